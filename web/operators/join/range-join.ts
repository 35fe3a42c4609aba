// For each left row, vectors of the right rows whose values lie in its range. Both tables are static. The vectors are
// views of runs in one sorted list of the right's rows. Cost: a sort of the right, and O(log size) for each left row.

import { type Column, type Columns, orderedColumn, readColumns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { type DataType, INT } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { greatest, isEqual, least, minus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { blend, both, differences, either, isPresent, keepOnly, unselected } from "../../wasm/vector/mask.ts";
import { Comparison } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { Grouping } from "../grouping/grouping.ts";
import { type VectorRuns, vectorColumn } from "../grouping/vectors.ts";
import type { Pair } from "../parts/column-pair.ts";
import { pairedColumns } from "../parts/column-pair.ts";
import { isNumber, whereNeitherNullNorNaN } from "../parts/value-masks.ts";
import { describeKey } from "./describe-key.ts";
import { exactMatches, keysOf, type Match, matchOf } from "./join-columns.ts";
import { commonTypeOf, keyPartsOf } from "./key-types.ts";

/** A left column at which a range starts or ends. */
export interface RangeEnd {
  readonly name: string;
  readonly isInclusive: boolean;
  /** Whether the nearest row beyond it is taken too, when none equals it. */
  readonly reaches: boolean;
}

/** The last match of a range join. `value` names a right column. */
export interface RangeMatch {
  readonly start: RangeEnd;
  readonly value: string;
  readonly end: RangeEnd;
}

interface Bound extends RangeEnd {
  readonly parts: readonly Column[];
}

interface Range {
  readonly start: Bound;
  readonly end: Bound;
  readonly value: Match;
  readonly valueParts: readonly Column[];
}

function rangeOf(left: TableNode, right: TableNode, { start, value, end }: RangeMatch): Range {
  const [from, to] = [start, end].map(({ name }) => matchOf(left, right, { name, source: value })) as [Match, Match];
  const all = [from.left, to.left, from.right];
  const type = commonTypeOf([from.type, to.type]) as DataType;
  const boundOf = (side: RangeEnd): Bound => ({
    ...side,
    parts: keyPartsOf(orderedColumn(left.columns, side.name), all, type),
  });
  return {
    start: boundOf(start),
    end: boundOf(end),
    value: from,
    valueParts: keyPartsOf(from.right, all, type),
  };
}

/** Compares keys part by part. */
function precedes(lows: readonly Vector[], highs: readonly Vector[], mayEqual: boolean): Vector {
  const [[low, ...lowRests], [high, ...highRests]] = [lows, highs] as [[Vector, ...Vector[]], [Vector, ...Vector[]]];
  const verdicts = compare(mayEqual ? Comparison.LessOrEqual : Comparison.Less, low, high);
  if (lowRests.length === 0) return verdicts;
  return blend(compare(Comparison.Equal, low, high), precedes(lowRests, highRests, mayEqual), verdicts);
}

class RangeJoin implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "static";
  readonly sharesStorage = true;
  private readonly leftGrouping: Grouping;
  private readonly rightGrouping: Grouping;
  private readonly order: GroupedOrder;
  private readonly starts: StoredColumn;
  private readonly lengths: StoredColumn;

  constructor(
    private readonly context: OperatorContext,
    left: TableNode,
    private readonly right: TableNode,
    private readonly matches: readonly Match[],
    private readonly range: Range,
    outputs: Columns,
  ) {
    const keys = keysOf(matches);
    const groups = new Groups(
      context.stateMemory,
      keys.left.map((key) => key.type.storage),
    );
    this.leftGrouping = new Grouping(context, groups, left.rows, keys.left);
    this.rightGrouping = new Grouping(context, groups, right.rows, keys.right);
    const { right: value } = range.value;
    this.order = new GroupedOrder(context, right.rows, {
      keys: range.valueParts,
      filter: whereNeitherNullNorNaN(value),
      memory: context.memory,
    });
    this.starts = context.createColumn(INT);
    this.lengths = context.createColumn(INT);
    const vectors: VectorRuns = {
      runs: this.order,
      locate: (ids) => ({ starts: this.starts.read(ids, false), lengths: this.lengths.read(ids, false) }),
    };
    this.rows = left.rows;
    this.columns = new Map([
      ...left.columns,
      ...Array.from(outputs, ([name, column]) => [name, vectorColumn(column, vectors)] as const),
    ]);
  }

  apply([left, right]: readonly [TableUpdate, TableUpdate]): TableUpdate {
    const { context, order, range } = this;
    const { arrived } = this.rightGrouping.follow(right);
    order.add(arrived);
    const unsorted = new GroupedOrder(context, this.right.rows, { filter: whereNeitherNullNorNaN(range.value.right) });
    unsorted.add(arrived);
    order.tree.forEachBatch((ids, position) => {
      const misplaced = ids.filter(differences(ids, unsorted.tree.read(position, ids.count)));
      if (misplaced.count === 0) return;
      const key = describeKey(
        this.matches.map(({ source, right }) => [source, right] as const),
        misplaced,
      );
      throw new Error(
        `The right table must ascend by "${range.value.source}" within each key, and does not for the key ${key}.`,
      );
    });
    left.added.forEachBatch((ids) => this.locate(ids));
    return left;
  }

  private locate(ids: Batch): void {
    const { start, end } = this.range;
    const groups = this.leftGrouping.find(ids);
    const bounds = this.order.bounds(groups);
    const lowParts = readColumns(start.parts, ids, false);
    const highParts = readColumns(end.parts, ids, false);
    const [lows, highs] = [lowParts[0], highParts[0]] as [Vector, Vector];
    const starts = blend(
      isPresent(lows),
      greatest(this.placeOf(groups, lowParts, start, false), bounds.starts),
      bounds.starts,
    );
    const ends = blend(isPresent(highs), least(this.placeOf(groups, highParts, end, true), bounds.ends), bounds.ends);

    const inOrder = precedes(lowParts, highParts, start.isInclusive && end.isInclusive);
    const isOpen = unselected(both(isPresent(lows), isPresent(highs)));
    const isValid = both(both(isNumber(lows), isNumber(highs)), either(isOpen, inOrder));
    this.starts.insert(ids, starts);
    this.lengths.insert(ids, keepOnly(isValid, greatest(minus(ends, starts), 0)));
  }

  private placeOf(groups: Batch, values: readonly Vector[], { isInclusive, reaches }: Bound, isEnd: boolean): Vector {
    const { tree } = this.order;
    const place = tree.countBelow([groups, ...values], isInclusive === isEnd);
    if (!reaches) return place;
    const hasNoEqual = isEqual(place, tree.countBelow([groups, ...values], !isEnd));
    return blend(hasNoEqual, place.shifted(isEnd ? 1 : -1), place);
  }
}

/** `outputs` are pairs that name the right columns to gather. */
export function rangeJoin(
  left: TableNode,
  right: TableNode,
  on: readonly Pair[],
  rangeMatch: RangeMatch,
  outputs: readonly string[],
): TableNode {
  if (left.isTicking || right.isTicking) throw new Error("rangeJoin needs static tables. Take a snapshot() first.");
  const range = rangeOf(left, right, rangeMatch);
  const matches = exactMatches(left, right, on);
  const columns = pairedColumns(right.columns, outputs);
  return new TableNode(
    left.engine,
    { parents: [left, right] },
    (context) => new RangeJoin(context, left, right, matches, range, columns),
  );
}
