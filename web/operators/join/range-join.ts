// For each left row, vectors of the right rows whose values lie in its range. Both tables are static. The vectors are
// views of runs in one sorted list of the right's rows. Cost: a sort of the right, and O(log size) for each left row.

import { type Column, type Columns, orderedColumn } from "../../engine/column.ts";
import { INT } from "../../engine/data-type.ts";
import type { Operator, OperatorContext } from "../../engine/operator.ts";
import type { StoredColumn } from "../../engine/stored-column.ts";
import { TableNode } from "../../engine/table-node.ts";
import type { TableUpdate } from "../../engine/table-update.ts";
import type { Batch } from "../../wasm/batch.ts";
import { Groups } from "../../wasm/groups.ts";
import { IdList } from "../../wasm/id-list.ts";
import { blend, both, differences, either, isPresent, keepOnly, unselected } from "../../wasm/mask.ts";
import { greatest, isEqual, least, minus } from "../../wasm/position-math.ts";
import type { RowSet } from "../../wasm/row-set.ts";
import { Comparison } from "../../wasm/storage.ts";
import type { Vector } from "../../wasm/vector.ts";
import { compare } from "../../wasm/vector-math.ts";
import { pairedColumns } from "../column-pair.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { Grouping } from "../grouping/grouping.ts";
import { type RunReader, vectorColumn } from "../grouping/vectors.ts";
import { isNumber, whereNeitherNullNorNaN } from "../value-masks.ts";
import { describeKey } from "./describe-key.ts";
import { exactMatches, type Match, matchOf } from "./join-columns.ts";

const RANGE = /^\s*(<-)?([^<>=]+)(<=?)([^<>=]+)(<=?)([^<>=]+?)(->)?\s*$/;

interface Bound {
  readonly column: Column;
  readonly isInclusive: boolean;
  /** Whether the nearest row beyond it is taken too, when none equals it. */
  readonly reaches: boolean;
}

interface Range {
  readonly start: Bound;
  readonly end: Bound;
  readonly value: Match;
}

function rangeOf(left: TableNode, right: TableNode, text: string | undefined): Range {
  const [, before, low = "", lowOperator, value = "", highOperator, high = "", after] = RANGE.exec(text ?? "") ?? [];
  if (lowOperator === undefined)
    throw new Error(`The last match must be a range such as "Start <= Value < End", but is "${text ?? ""}".`);
  if (low.trim() === high.trim())
    throw new Error(`A range needs different columns for its start and its end, but has "${low.trim()}" for both.`);
  const boundOf = (name: string, operator: string | undefined, arrow: string | undefined): Bound => {
    if (arrow !== undefined && operator !== "<=") throw new Error(`In a range, ${arrow} needs <= on its side.`);
    matchOf(left, right, { name: name.trim(), source: value.trim() });
    return {
      column: orderedColumn(left.columns, name.trim()),
      isInclusive: operator === "<=",
      reaches: arrow !== undefined,
    };
  };
  const start = boundOf(low, lowOperator, before);
  return {
    start,
    end: boundOf(high, highOperator, after),
    value: matchOf(left, right, { name: low.trim(), source: value.trim() }),
  };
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
    const groups = new Groups(
      context.stateMemory,
      matches.map((match) => match.left.type.storage),
    );
    this.leftGrouping = new Grouping(
      context,
      groups,
      left.rows,
      matches.map((match) => match.left),
    );
    this.rightGrouping = new Grouping(
      context,
      groups,
      right.rows,
      matches.map((match) => match.right),
    );
    const { right: value } = range.value;
    this.order = new GroupedOrder(context, right.rows, {
      keys: [value],
      filter: whereNeitherNullNorNaN(value),
      memory: context.memory,
    });
    this.starts = context.createColumn(INT);
    this.lengths = context.createColumn(INT);
    const readRuns: RunReader = (owner, ids) => {
      const lengths = this.lengths.read(ids, false);
      return { ids: this.order.tree.pushRuns(new IdList(owner), this.starts.read(ids, false), lengths), lengths };
    };
    this.rows = left.rows;
    this.columns = new Map([
      ...left.columns,
      ...Array.from(outputs, ([name, column]) => [name, vectorColumn(column, readRuns)] as const),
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
    const lows = start.column.read(ids, false);
    const highs = end.column.read(ids, false);
    const starts = blend(
      isPresent(lows),
      greatest(this.placeOf(groups, lows, start, false), bounds.starts),
      bounds.starts,
    );
    const ends = blend(isPresent(highs), least(this.placeOf(groups, highs, end, true), bounds.ends), bounds.ends);

    const inOrder = compare(
      start.isInclusive && end.isInclusive ? Comparison.LessOrEqual : Comparison.Less,
      lows,
      highs,
    );
    const isOpen = unselected(both(isPresent(lows), isPresent(highs)));
    const isValid = both(both(isNumber(lows), isNumber(highs)), either(isOpen, inOrder));
    this.starts.insert(ids, starts);
    this.lengths.insert(ids, keepOnly(isValid, greatest(minus(ends, starts), 0)));
  }

  private placeOf(groups: Batch, values: Vector, { isInclusive, reaches }: Bound, isEnd: boolean): Vector {
    const { tree } = this.order;
    const place = tree.countBelow([groups, values], isInclusive === isEnd);
    if (!reaches) return place;
    const hasNoEqual = isEqual(place, tree.countBelow([groups, values], !isEnd));
    return blend(hasNoEqual, place.shifted(isEnd ? 1 : -1), place);
  }
}

/** `outputs` are pairs that name the right columns to gather. */
export function rangeJoin(
  left: TableNode,
  right: TableNode,
  on: readonly string[],
  outputs: readonly string[],
): TableNode {
  if (left.isTicking || right.isTicking) throw new Error("rangeJoin needs static tables. Take a snapshot() first.");
  const range = rangeOf(left, right, on.at(-1));
  const matches = exactMatches(left, right, on.slice(0, -1));
  const columns = pairedColumns(right.columns, outputs);
  return new TableNode(
    left.engine,
    { parents: [left, right] },
    (context) => new RangeJoin(context, left, right, matches, range, columns),
  );
}
