// The right rows of a range join, sorted by key and value, and the search for each left row's run of them.

import { type Column, orderedColumn, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { DataType } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { greatest, isEqual, least, minus } from "../../wasm/rows/position-math.ts";
import { blend, both, either, isPresent, keepOnly, unselected } from "../../wasm/vector/mask.ts";
import { Comparison } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { Grouping } from "../grouping/grouping.ts";
import { isNumber, whereNeitherNullNorNaN } from "../parts/value-masks.ts";
import { describeKey } from "./describe-key.ts";
import { keysOf, type Match, matchOf } from "./join-columns.ts";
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

export interface Range {
  readonly start: Bound;
  readonly end: Bound;
  readonly value: Match;
  readonly valueParts: readonly Column[];
}

export function rangeOf(left: TableNode, right: TableNode, { start, value, end }: RangeMatch): Range {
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

export class RangeSearch {
  readonly groups: Groups;
  readonly leftGrouping: Grouping;
  readonly rightGrouping: Grouping;
  readonly leftKeys: readonly Column[];
  readonly order: GroupedOrder;

  constructor(
    context: OperatorContext,
    left: TableNode,
    right: TableNode,
    private readonly matches: readonly Match[],
    readonly range: Range,
  ) {
    const keys = keysOf(matches);
    this.leftKeys = keys.left;
    this.groups = new Groups(
      context.stateMemory,
      keys.left.map((key) => key.type.storage),
    );
    this.leftGrouping = new Grouping(context, this.groups, left.rows, keys.left);
    this.rightGrouping = new Grouping(context, this.groups, right.rows, keys.right);
    this.order = new GroupedOrder(context, right.rows, {
      keys: range.valueParts,
      filter: whereNeitherNullNorNaN(range.value.right),
      memory: context.memory,
    });
  }

  /** Throws if there are any such right rows. */
  refuseMisplaced(ids: Batch): void {
    if (ids.count === 0) return;
    const key = describeKey(
      this.matches.map(({ source, right }) => [source, right] as const),
      ids,
    );
    throw new Error(
      `The right table must ascend by "${this.range.value.source}" within each key, and does not for the key ${key}.`,
    );
  }

  /** Where each left row's range lies in the order. An invalid one has a null length. */
  locate(ids: Batch): { readonly starts: Vector; readonly lengths: Vector } {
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
    return { starts, lengths: keepOnly(isValid, greatest(minus(ends, starts), 0)) };
  }

  private placeOf(groups: Batch, values: readonly Vector[], { isInclusive, reaches }: Bound, isEnd: boolean): Vector {
    const { tree } = this.order;
    const place = tree.countBelow([groups, ...values], isInclusive === isEnd);
    if (!reaches) return place;
    const hasNoEqual = isEqual(place, tree.countBelow([groups, ...values], !isEnd));
    return blend(hasNoEqual, place.shifted(isEnd ? 1 : -1), place);
  }
}
