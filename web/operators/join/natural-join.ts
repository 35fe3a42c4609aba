// naturalJoin and exactJoin. Each key's right row is kept, so a left row costs a hash lookup. A changed right row
// costs O(log size), plus the left rows that it changes.

import { TableNode } from "../../engine/graph/table-node.ts";
import { GroupIds } from "../../wasm/aggregate/group-state.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { isAbove, isEqual } from "../../wasm/rows/position-math.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import { blend, countSelected, differences, either } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { distinctGroups } from "../grouping/grouped-update.ts";
import type { Pair } from "../parts/column-pair.ts";
import { describeKey } from "./describe-key.ts";
import { addedColumns, exactMatches, type Match, pairsToAdd } from "./join-columns.ts";
import {
  type JoinIndex,
  LookupJoin,
  type LookupOptions,
  type Matcher,
  type MatchVisitor,
  type RightChanges,
} from "./lookup-join.ts";

/** What to do about a left row with several right rows, and for "exactlyOne" also with none. */
export type DuplicateRule = "error" | "first" | "last" | "exactlyOne";

const NO_ROW = -1;
const SEVERAL_ROWS = -2;

class KeyMatcher implements Matcher {
  private readonly rightIds: GroupIds;
  private hasHadSeveral = false;

  constructor(
    private readonly index: JoinIndex,
    private readonly matches: readonly Match[],
    private readonly rule: DuplicateRule,
  ) {
    this.rightIds = new GroupIds(index.context.stateMemory, index.groups);
  }

  follow({ update, inputs, rewritten }: RightChanges): Rows {
    const { context, left } = this.index;
    const suspects = context.createList();
    if (context.isInitial) {
      new IdRange(context.wasm, 0, this.index.groups.inserted).forEachBatch((groups) =>
        this.rightIds.write(groups, this.choose(groups)),
      );
      return suspects;
    }
    distinctGroups(context.cycleMemory, update.departed, ...update.incoming(inputs)).forEachBatch((groups) => {
      const ids = this.choose(groups);
      const changed = either(differences(ids, this.rightIds.read(groups)), rewritten.contains(ids));
      this.rightIds.write(groups, ids);
      const { starts, lengths } = left.bounds(groups.filter(changed));
      left.tree.pushRuns(suspects, starts, lengths);
    });
    return suspects;
  }

  match(rows: Rows, groupsOf: (leftIds: Batch) => Batch, visit: MatchVisitor): void {
    rows.forEachBatch((ids) => visit(ids, this.matchBatch(ids, groupsOf(ids))));
  }

  private matchBatch(leftIds: Batch, groups: Batch): Batch {
    const ids = this.rightIds.read(groups);
    if (this.rule === "first" || this.rule === "last") return ids;
    if (this.hasHadSeveral) this.refuse(leftIds.filter(isEqual(ids, SEVERAL_ROWS)), "more than one row");
    if (this.rule === "exactlyOne") this.refuse(leftIds.filter(isEqual(ids, NO_ROW)), "no row");
    return ids;
  }

  private choose(groups: Batch): Batch {
    const { right } = this.index;
    const ids = right.idsAt(right.edge(groups, this.rule === "last"));
    if (this.rule === "first" || this.rule === "last") return ids;
    const several = Vector.filled(ids.wasm, Storage.Id, ids.count, SEVERAL_ROWS);
    const hasSeveral = isAbove(right.bounds(groups).lengths, 1);
    this.hasHadSeveral ||= countSelected(hasSeveral) > 0;
    return Batch.from(blend(hasSeveral, several, ids));
  }

  private refuse(leftIds: Batch, problem: string): void {
    if (leftIds.count === 0) return;
    const key = describeKey(
      this.matches.map(({ name, left }) => [name, left] as const),
      leftIds,
    );
    throw new Error(`The right table has ${problem} for the key ${key}.`);
  }
}

export function lookupByKey(
  left: TableNode,
  right: TableNode,
  rule: DuplicateRule,
  { matches, added }: Pick<LookupOptions, "matches" | "added">,
): TableNode {
  const options = {
    matches,
    added,
    keepsBlink: true,
    createMatcher: (index: JoinIndex): Matcher => new KeyMatcher(index, matches, rule),
  };
  return new TableNode(
    left.engine,
    { parents: [left, right] },
    (context) => new LookupJoin(context, left, right, options),
  );
}

export function naturalJoin(
  left: TableNode,
  right: TableNode,
  on: readonly Pair[],
  adds: readonly Pair[],
  rule: DuplicateRule,
): TableNode {
  const matches = exactMatches(left, right, on);
  return lookupByKey(left, right, rule, {
    matches,
    added: addedColumns(left.columns, right, pairsToAdd(right, matches, adds)),
  });
}
