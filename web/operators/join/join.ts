// join and the outer joins: a row for each pair of a left and a right row with equal keys. An outer side's row that
// has no partner is paired with null. Every column is a view. Cost: O(log size) for each changed row of the result.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAppendOnly, type TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { PairList } from "../../wasm/rows/pair-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { blend, both, isPresent, unselected } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { distinctGroups, type GroupedUpdate } from "../grouping/grouped-update.ts";
import type { Pair } from "../parts/column-pair.ts";
import { PairRows } from "../parts/pair-rows.ts";
import { addedColumns, exactMatches, keysOf, type Match, pairsToAdd } from "./join-columns.ts";
import { Side } from "./join-side.ts";
import { sharedKeyOf } from "./key-types.ts";
import { Probe } from "./probe.ts";

export type JoinKind = "inner" | "left" | "full";

interface Turn {
  readonly side: Side;
  readonly other: Side;
  readonly update: GroupedUpdate;
  readonly otherUpdate: GroupedUpdate;
}

/** For a key that the result takes from either side. */
function sharing(match: Match): Match {
  const { name, left, right, type } = match;
  return { ...match, leftParts: [sharedKeyOf(name, left, type)], rightParts: [sharedKeyOf(name, right, type)] };
}

class Join implements Operator {
  readonly rows: RowSet;
  readonly columns = new Map<string, Column>();
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly groups: Groups;
  private readonly pairs: PairRows;
  private readonly left: Side;
  private readonly right: Side;
  private readonly probe: Probe | undefined;

  constructor(
    private readonly context: OperatorContext,
    left: TableNode,
    right: TableNode,
    matches: readonly Match[],
    added: Columns,
    joinKind: JoinKind,
  ) {
    const onlyAppends = !context.isTicking || (isAppendOnly(left.kind) && !right.isTicking && joinKind !== "full");
    this.kind = onlyAppends ? "appendOnly" : "general";
    this.pairs = new PairRows(context, [left.rows, right.rows], onlyAppends);
    this.rows = this.pairs.rows;
    const isShared = ({ name, source }: Match): boolean => joinKind === "full" && name === source;
    const keys = keysOf(matches.map((match) => (isShared(match) ? sharing(match) : match)));
    this.groups = new Groups(
      context.stateMemory,
      keys.left.map((key) => key.type.storage),
    );
    this.left = new Side(context, this.groups, left, keys.left, true, joinKind !== "inner");
    this.right = new Side(context, this.groups, right, keys.right, false, joinKind === "full");
    if (onlyAppends) this.probe = new Probe(context, this.groups, this.left, this.right, this.pairs);

    for (const [name, source] of left.columns) {
      const shared = matches.find((match) => match.name === name && isShared(match));
      this.show(
        name,
        this.left,
        source,
        shared === undefined ? this.pairs.redirect(0, source) : this.eitherSide(shared),
      );
    }
    for (const [name, source] of added) this.show(name, this.right, source, this.pairs.redirect(1, source));
  }

  apply([leftUpdate, rightUpdate]: readonly [TableUpdate, TableUpdate]): Partial<TableUpdate> {
    if (this.probe !== undefined) return { added: this.probe.apply(leftUpdate, rightUpdate) };
    const { left, right } = this;
    const [ofLeft, ofRight] = [left.grouping.follow(leftUpdate), right.grouping.follow(rightUpdate)];
    const turns = [
      { side: right, other: left, update: ofRight, otherUpdate: ofLeft },
      { side: left, other: right, update: ofLeft, otherUpdate: ofRight },
    ];
    const removed = this.remove(turns);
    const modifications = this.modify(turns);
    const added = this.add(turns);
    this.groups.endCycle(!this.context.isTicking);
    return { ...modifications, added, removed };
  }

  private remove(turns: readonly Turn[]): Rows {
    const leaving = new PairList(this.context.cycleMemory);
    for (const { side, other, update } of turns) {
      side.pushPairs(leaving, update.departed, other);
      side.pushLonely(leaving, update.departed.rows);
      side.order.remove(update.departed.rows);
    }
    for (const { side, other, update } of turns) other.pushLonelyGroups(leaving, update.arrived, side);
    return this.pairs.remove(leaving);
  }

  /** Between the removals and the additions, only rows that stay are present. */
  private modify(turns: readonly Turn[]): Pick<TableUpdate, "modified" | "modifiedColumns"> {
    const changed = new PairList(this.context.cycleMemory);
    const modifiedColumns = new Set<Column>();
    for (const { side, other, update } of turns) {
      const shown = side.shown.filter(([source]) => modifiesAny(update.update, [source]));
      if (shown.length === 0) continue;
      for (const [, column] of shown) modifiedColumns.add(column);
      side.pushPairs(changed, update.modified, other);
      side.pushLonely(changed, update.modified.rows);
    }
    return { modified: this.pairs.findSorted(changed), modifiedColumns };
  }

  private add(turns: readonly Turn[]): Rows {
    const { cycleMemory } = this.context;
    const entering = new PairList(cycleMemory);
    for (const { side, other, update } of turns) {
      side.pushPairs(entering, update.arrived, other);
      // Nothing looks a row up once a static side has arrived, unless that side is outer.
      if (other.isTicking || other.isOuter || side === this.right) side.order.add(update.arrived);
    }
    for (const { side, other, update, otherUpdate } of turns) {
      if (!side.isOuter) continue;
      // A group that has just lost its last partner is listed whole, so its new rows must not be listed again.
      const lost = distinctGroups(cycleMemory, otherUpdate.departed);
      const lonely = update.arrived.filter(cycleMemory, (_, groups) =>
        both(other.lacks(groups), unselected(lost.contains(groups))),
      );
      side.pushLonely(entering, lonely.rows);
      side.pushLonelyGroups(entering, otherUpdate.departed, other);
    }
    return this.pairs.add(entering);
  }

  private show(name: string, side: Side, source: Column, column: Column): void {
    side.shown.push([source, column]);
    this.columns.set(name, column);
  }

  /** A key with one name on both sides, which a row with no left partner takes from the right. */
  private eitherSide({ left, right, type }: Match): Column {
    const [fromLeft, fromRight] = [this.pairs.redirect(0, left), this.pairs.redirect(1, right)];
    const read = (ids: Batch, previous: boolean): Vector =>
      blend(
        isPresent(fromLeft.redirection.read(ids, previous)),
        fromLeft.read(ids, previous).cast(type.storage),
        fromRight.read(ids, previous).cast(type.storage),
      );
    const column = { type, readCost: fromLeft.readCost + fromRight.readCost, read };
    this.right.shown.push([right, column]);
    return column;
  }
}

export function join(
  left: TableNode,
  right: TableNode,
  on: readonly Pair[],
  adds: readonly Pair[],
  kind: JoinKind,
): TableNode {
  const matches = exactMatches(left, right, on);
  const added = addedColumns(left.columns, right, pairsToAdd(right, matches, adds));
  return new TableNode(
    left.engine,
    { parents: [left, right] },
    (context) => new Join(context, left, right, matches, added, kind),
  );
}
