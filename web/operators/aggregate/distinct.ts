// The aggregations of a group's distinct values. Each pair of a group and a value has a count of rows, and the pairs
// are kept sorted, so memory follows the distinct values. Cost: a hash lookup for each changed row, and O(log size)
// for each value that comes or goes. A static table's values are gathered by group and hashed there, with no tree.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, encodeValue, LONG, vectorOf } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Buckets } from "../../wasm/keys/buckets.ts";
import { decodeWords } from "../../wasm/keys/key-layout.ts";
import { valuesAt } from "../../wasm/math/list-access.ts";
import { Sorting, sortLists } from "../../wasm/math/list-order.ts";
import { Lists } from "../../wasm/math/lists.ts";
import { assemble } from "../../wasm/pool/arrays.ts";
import { draftValues, withDrafts } from "../../wasm/pool/drafts.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { pushCounting } from "../../wasm/rows/id-runs.ts";
import type { IdSet } from "../../wasm/rows/id-set.ts";
import { isAbove } from "../../wasm/rows/position-math.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { blend, isPresent, keepOnly } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { GroupChange, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { distinctGroups, GroupedRows, type GroupedUpdate } from "../grouping/grouped-update.ts";
import { whereNeitherNullNorNaN } from "../parts/value-masks.ts";
import { type Aggregation, type AggSpec, eachColumn, StoredAggregator } from "./aggregator.ts";
import { wordsByGroup } from "./static-values.ts";

const GROUP_PART = 0;
const VALUE_PART = 1;

/** The distinct values of some groups. */
interface Distinct {
  /** Their number, or null for a group that has none. */
  readonly counts: Vector;
  /** One of each group's values, or null. */
  any(): Vector;
  /** Each group's values as an ascending array, or null. */
  arrays(): Vector;
}

interface DistinctValues {
  /** It may return the groups that gained or lost a value. */
  follow(update: GroupedUpdate): IdSet | undefined;
  /** A static table's groups can be read only once. */
  of(groups: Batch): Distinct;
}

function countsOf(lengths: Vector): Vector {
  return keepOnly(isAbove(lengths, 0), lengths);
}

function staticValues(aggregation: Aggregation, column: Column, includesNulls: boolean): DistinctValues {
  const { context } = aggregation;
  const { storage } = column.type;
  let words: Buckets;
  const valuesIn = (positions: Batch): Vector => decodeWords(storage, valuesAt(words.cells, positions));
  return {
    follow: (update) => {
      words = wordsByGroup(aggregation, update, column, includesNulls ? undefined : whereNeitherNullNorNaN(column));
      return undefined;
    },
    of: (groups) => {
      const bounds = words.bounds(groups);
      const counts = countsOf(words.keepDistinct(bounds));
      const arrays = (): Vector => {
        const elements = draftValues(storage, pushCounting(context.createList(), bounds.starts, counts), valuesIn);
        return sortLists(new Lists(storage, Lists.spansOf(storage, elements, counts)), Sorting.Values);
      };
      const any = (): Vector =>
        keepOnly(isPresent(counts), valuesIn(Batch.from(keepOnly(isPresent(counts), bounds.starts))));
      return { counts, any, arrays: () => withDrafts(groups.wasm, arrays) };
    },
  };
}

class TickingValues implements DistinctValues {
  private readonly order: GroupedOrder;
  private readonly pairs: Groups;

  constructor(
    private readonly aggregation: Aggregation,
    private readonly column: Column,
    private readonly includesNulls: boolean,
  ) {
    const { context } = aggregation;
    this.pairs = new Groups(context.stateMemory, [Storage.Id, column.type.storage]);
    const values = {
      type: column.type,
      readCost: 1,
      read: (pairs: Batch): Vector => this.pairs.readKey(VALUE_PART, pairs),
    };
    // No two pairs tie, so the order that would settle a tie is never asked.
    this.order = new GroupedOrder(context, aggregation.source.rows, { keys: [values] });
  }

  of(groups: Batch): Distinct {
    const { order } = this;
    const { context } = this.aggregation;
    const { starts, lengths } = order.bounds(groups);
    const counts = countsOf(lengths);
    const arrays = (): Vector => {
      const elements = new VectorList(context.cycleMemory, this.column.type.storage);
      const positions = pushCounting(context.createList(), starts, counts);
      positions.forEachBatch((batch) => elements.push(order.tree.keysAt(VALUE_PART, batch)));
      return assemble(elements, counts);
    };
    return { counts, any: () => order.tree.keysAt(VALUE_PART, order.edge(groups, false)), arrays };
  }

  follow(update: GroupedUpdate): IdSet {
    const { cycleMemory } = this.aggregation.context;
    for (const rows of update.outgoing([this.column])) this.count(rows, -1);
    for (const rows of update.incoming([this.column])) this.count(rows, 1);
    const lost = this.withGroups(this.pairs.list(cycleMemory, GroupChange.Removed));
    const gained = this.withGroups(this.pairs.list(cycleMemory, GroupChange.Added));
    this.order.remove(lost.rows);
    this.order.add(gained);
    this.pairs.endCycle();
    return distinctGroups(cycleMemory, lost, gained);
  }

  private count(all: GroupedRows, change: number): void {
    const { column, pairs } = this;
    const previous = change < 0;
    const isValue = whereNeitherNullNorNaN(column);
    const rows = this.includesNulls
      ? all
      : all.filter(this.aggregation.context.cycleMemory, (ids) => isValue.read(ids, previous));
    rows.forEachBatch((ids, groups) =>
      pairs.addRows(pairs.findOrInsert([groups, column.read(ids, previous)], ids.count), change),
    );
  }

  private withGroups(pairs: Rows): GroupedRows {
    const groups = this.aggregation.context.createList();
    pairs.forEachBatch((batch) => groups.push(this.pairs.readKey(GROUP_PART, batch)));
    return new GroupedRows(pairs, groups);
  }
}

function overDistinctValues(
  includesNulls: boolean,
  create: (aggregation: Aggregation, type: DataType) => readonly [DataType, read: (values: Distinct) => Vector],
): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const { context } = aggregation;
    const [type, read] = create(aggregation, column.type);
    const values = context.isTicking
      ? new TickingValues(aggregation, column, includesNulls)
      : staticValues(aggregation, column, includesNulls);
    return new StoredAggregator(context, {
      types: [[name, type]],
      ignoresOrder: !context.isTicking,
      follow: (update) => values.follow(update),
      read: (groups) => [read(values.of(groups))],
    });
  });
}

export function countDistinct(includesNulls: boolean): AggSpec {
  return overDistinctValues(includesNulls, () => [LONG, ({ counts }) => counts.cast(Storage.Int64)]);
}

export function distinct(includesNulls: boolean): AggSpec {
  return overDistinctValues(includesNulls, (_, type) => [vectorOf(type), (values) => values.arrays()]);
}

/** A group's only distinct value, or the sentinel if it has several. */
export function unique(includesNulls: boolean, sentinel: unknown): AggSpec {
  return overDistinctValues(includesNulls, ({ context: { wasm, memory } }, type) => {
    const cell = encodeValue(type, sentinel, wasm.pool);
    if (type.storage === Storage.Code) memory.holdCode(() => cell as PoolCode);
    return [
      type,
      ({ counts, any }) => blend(isAbove(counts, 1), Vector.filled(wasm, type.storage, counts.count, cell), any()),
    ];
  });
}
