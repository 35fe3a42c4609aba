// aj and raj. Both sides are kept sorted by key and stamp. A left row costs O(log size). A changed right row costs
// that plus the left rows whose stamps lie between its own and the next right row's.

import { orderedColumn, readColumns } from "../../engine/columns/column.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { unionOfRanges } from "../../wasm/rows/id-runs.ts";
import { isBelow } from "../../wasm/rows/position-math.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import type { Sequence } from "../../wasm/rows/sequence.ts";
import { blend, isPresent, keepOnly } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { GroupedOrder } from "../grouping/grouped-order.ts";
import type { Pair } from "../parts/column-pair.ts";
import { addedColumns, exactMatches, type Match, matchOf, pairsToAdd } from "./join-columns.ts";
import { type JoinIndex, LookupJoin, type Matcher, type MatchVisitor, type RightChanges } from "./lookup-join.ts";

const FIRST_STAMP_PART = 1;

interface Stamp extends Match {
  /** Whether the right stamp is at or before the left's, as in aj. */
  readonly looksBack: boolean;
  readonly isStrict: boolean;
}

class StampMatcher implements Matcher {
  /** Rows with stamps are always in a tree. */
  private get rightTree(): Sequence {
    return (this.index.right as GroupedOrder).tree;
  }

  constructor(
    private readonly index: JoinIndex,
    private readonly stamp: Stamp,
  ) {}

  follow({ update, inputs }: RightChanges): Rows {
    const { context, left } = this.index;
    const suspects = context.createList();
    if (context.isInitial) return suspects;
    const starts = context.createList();
    const ends = context.createList();
    const pushRanges = (ids: Batch, groups: Batch, previous: boolean): void => {
      const [start, end] = this.reachOf(groups, readColumns(this.stamp.rightParts, ids, previous));
      starts.push(start);
      ends.push(end);
    };
    for (const rows of update.outgoing([this.stamp.right]))
      rows.forEachBatch((ids, groups) => pushRanges(ids, groups, true));
    for (const rows of update.incoming(inputs)) rows.forEachBatch((ids, groups) => pushRanges(ids, groups, false));
    unionOfRanges(starts, ends).forEachBatch((positions) => suspects.push(left.tree.idsAt(positions)));
    return suspects;
  }

  /** Sorts the rows as the right's are, so that one walk along the tree finds all their matches. */
  match(rows: Rows, groupsOf: (leftIds: Batch) => Batch, visit: MatchVisitor): void {
    const { looksBack, isStrict, leftParts } = this.stamp;
    const tree = this.rightTree;
    const { cycleMemory, wasm } = this.index.context;
    const sought = new KeyedList(cycleMemory, tree.layout, new IdRange(wasm, 0, rows.size), ({ count }, position) => {
      const ids = rows.read(position, count);
      return [groupsOf(ids), ...readColumns(leftParts, ids, false)];
    });
    const found = tree.nearest(cycleMemory, sought, looksBack, isStrict);
    rows.forEachBatch((ids, position) => visit(ids, found.read(position, ids.count)));
  }

  /** The position of the nearest right row before or after each stamp, or null. */
  private nearest(groups: Batch, stamps: readonly Vector[], isBefore: boolean, isStrict: boolean): Vector {
    const tree = this.rightTree;
    const place = tree.countBelow([groups, ...stamps], isBefore !== isStrict);
    if (isBefore) return keepOnly(isBelow(tree.countBelow([groups], false), place), place.shifted(-1));
    return keepOnly(isBelow(place, tree.countBelow([groups], true)), place);
  }

  /** The positions of the left rows that a right row with each stamp could match. */
  private reachOf(groups: Batch, stamps: readonly Vector[]): readonly [start: Vector, end: Vector] {
    const { left } = this.index;
    const { looksBack, isStrict } = this.stamp;
    const inclusive = looksBack === isStrict;
    const next = this.nearest(groups, stamps, !looksBack, true);
    const near = left.tree.countBelow([groups, ...stamps], inclusive);
    const far = blend(
      isPresent(next),
      left.tree.countBelow(
        [groups, ...stamps.map((_, part) => this.rightTree.keysAt(FIRST_STAMP_PART + part, next))],
        inclusive,
      ),
      left.tree.countBelow([groups], looksBack),
    );
    return looksBack ? [near, far] : [far, near];
  }
}

/** The last match of an as-of join. */
export interface StampPair extends Pair {
  readonly looksBack: boolean;
  readonly isStrict: boolean;
}

function stampOf(left: TableNode, right: TableNode, { name, source, looksBack, isStrict }: StampPair): Stamp {
  const match = matchOf(left, right, { name, source });
  orderedColumn(left.columns, name);
  return { ...match, looksBack, isStrict };
}

/** The right's matched columns that the left lacks come first, whether they are listed or not. */
function withMatchedFirst(left: TableNode, matches: readonly Pair[], listed: readonly Pair[]): Pair[] {
  const sources = new Set(matches.map((match) => match.source).filter((source) => !left.columns.has(source)));
  const first = Array.from(
    sources,
    (source) => listed.find((pair) => pair.source === source) ?? { name: source, source },
  );
  return [...first, ...listed.filter((pair) => !first.includes(pair))];
}

export function asOfJoin(
  left: TableNode,
  right: TableNode,
  on: readonly Pair[],
  adds: readonly Pair[],
  stampPair: StampPair,
): TableNode {
  const stamp = stampOf(left, right, stampPair);
  const matches = exactMatches(left, right, on);
  const all = [...matches, stamp];
  const added = addedColumns(left.columns, right, withMatchedFirst(left, all, pairsToAdd(right, all, adds)));
  const options = {
    matches,
    stamp,
    added,
    keepsBlink: false,
    createMatcher: (index: JoinIndex): Matcher => new StampMatcher(index, stamp),
  };
  return new TableNode(
    left.engine,
    { parents: [left, right] },
    (context) => new LookupJoin(context, left, right, options),
  );
}
