// The aggregations of a group's distinct values. Each pair of a group and a value has a count of rows, and the pairs
// are kept sorted, so memory follows the distinct values. Cost: a hash lookup for each changed row, and O(log size)
// for each value that comes or goes.

import type { Column } from "../../engine/columns/column.ts";
import { type DataType, encodeValue, LONG, vectorOf } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { assemble } from "../../wasm/pool/arrays.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { pushCounting } from "../../wasm/rows/id-runs.ts";
import type { IdSet } from "../../wasm/rows/id-set.ts";
import { isAbove } from "../../wasm/rows/position-math.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { blend, keepOnly } from "../../wasm/vector/mask.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { GroupChange, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { distinctGroups, GroupedRows, type GroupedUpdate } from "../grouping/grouped-update.ts";
import { whereNeitherNullNorNaN } from "../parts/value-masks.ts";
import { type Aggregation, type Aggregator, type AggSpec, eachColumn, StoredAggregator } from "./aggregator.ts";

const GROUP_PART = 0;
const VALUE_PART = 1;

class DistinctValues {
  readonly order: GroupedOrder;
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

  aggregator(name: string, type: DataType, read: (groups: Batch) => Vector): Aggregator {
    return new StoredAggregator(this.aggregation.context, {
      types: [[name, type]],
      follow: (update) => this.follow(update),
      read: (groups) => [read(groups)],
    });
  }

  /** Each group's number of distinct values, or null if it has none. */
  counts(groups: Batch): Vector {
    const { lengths } = this.order.bounds(groups);
    return keepOnly(isAbove(lengths, 0), lengths);
  }

  /** Returns the groups that gained or lost a value. */
  private follow(update: GroupedUpdate): IdSet {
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

export function countDistinct(includesNulls: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const values = new DistinctValues(aggregation, column, includesNulls);
    return values.aggregator(name, LONG, (groups) => values.counts(groups).cast(Storage.Int64));
  });
}

export function distinct(includesNulls: boolean): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const { context } = aggregation;
    const values = new DistinctValues(aggregation, column, includesNulls);
    return values.aggregator(name, vectorOf(column.type), (groups) => {
      const lengths = values.counts(groups);
      const elements = new VectorList(context.cycleMemory, column.type.storage);
      const positions = pushCounting(context.createList(), values.order.bounds(groups).starts, lengths);
      positions.forEachBatch((batch) => elements.push(values.order.tree.keysAt(VALUE_PART, batch)));
      return assemble(elements, lengths);
    });
  });
}

/** A group's only distinct value, or the sentinel if it has several. */
export function unique(includesNulls: boolean, sentinel: unknown): AggSpec {
  return eachColumn((aggregation, name, column) => {
    const { type } = column;
    const { wasm, memory } = aggregation.context;
    const cell = encodeValue(type, sentinel, wasm.pool);
    if (type.storage === Storage.Code) memory.holdCode(() => cell as PoolCode);
    const values = new DistinctValues(aggregation, column, includesNulls);
    return values.aggregator(name, type, (groups) => {
      const only = values.order.tree.keysAt(VALUE_PART, values.order.edge(groups, false));
      return blend(isAbove(values.counts(groups), 1), Vector.filled(wasm, type.storage, groups.count, cell), only);
    });
  });
}
