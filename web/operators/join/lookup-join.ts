// The joins that give each left row at most one right row. The result has the left's own rows and columns, and sees
// the right's through one stored column of right ids. A matcher says which row that is.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { RedirectedColumn } from "../../engine/columns/redirected-column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { countSelected, either } from "../../wasm/vector/mask.ts";
import type { GroupRuns } from "../grouping/group-runs.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import type { GroupedUpdate } from "../grouping/grouped-update.ts";
import { Grouping } from "../grouping/grouping.ts";
import { StaticRuns } from "../grouping/static-runs.ts";
import { keysOf, type Match } from "./join-columns.ts";

/** Both tables' rows by key and then by stamp. The left's are kept only if the right ticks. */
export interface JoinIndex {
  readonly context: OperatorContext;
  readonly groups: Groups;
  readonly left: GroupedOrder;
  readonly right: GroupRuns;
}

export interface RightChanges {
  readonly update: GroupedUpdate;
  /** The right columns whose modification matters. */
  readonly inputs: readonly Column[];
  /** The right rows that may have other values under the same id. */
  readonly rewritten: IdSet;
}

export type MatchVisitor = (leftIds: Batch, rightIds: Batch) => void;

export interface Matcher {
  /** Takes in the right's changes, which the index has. Returns the left rows that they may concern. */
  follow(changes: RightChanges): Rows;
  /** Visits the left rows in order, with the right row of each, or null. */
  match(rows: Rows, groupsOf: (leftIds: Batch) => Batch, visit: MatchVisitor): void;
}

export interface LookupOptions {
  readonly matches: readonly Match[];
  /** The columns that order each key's rows, in an as-of join. */
  readonly stamp?: Match;
  readonly added: Columns;
  readonly keepsBlink: boolean;
  readonly createMatcher: (index: JoinIndex) => Matcher;
}

export class LookupJoin implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly index: JoinIndex;
  private readonly leftGrouping: Grouping;
  private readonly rightGrouping: Grouping;
  private readonly leftInputs: readonly Column[];
  private readonly stampParts: readonly Column[];
  private readonly matcher: Matcher;
  private readonly redirection: StoredColumn;
  private readonly added: readonly RedirectedColumn[];

  constructor(
    private readonly context: OperatorContext,
    left: TableNode,
    private readonly right: TableNode,
    { matches, stamp, added, keepsBlink, createMatcher }: LookupOptions,
  ) {
    const { left: leftKeys, right: rightKeys } = keysOf(matches);
    const groups = new Groups(
      context.stateMemory,
      leftKeys.map((key) => key.type.storage),
    );
    this.stampParts = stamp?.rightParts ?? [];
    this.index = {
      context,
      groups,
      left: new GroupedOrder(context, left.rows, { keys: stamp?.leftParts ?? [] }),
      right:
        right.isTicking || stamp
          ? new GroupedOrder(context, right.rows, { keys: this.stampParts })
          : new StaticRuns(context.stateMemory, groups),
    };
    this.leftGrouping = new Grouping(context, groups, left.rows, leftKeys);
    this.rightGrouping = new Grouping(context, groups, right.rows, rightKeys);
    this.leftInputs = [...leftKeys, ...this.index.left.inputs];
    this.matcher = createMatcher(this.index);

    this.rows = left.rows;
    this.redirection = context.createColumn(ROW_ID);
    const redirected = new Map(
      Array.from(added, ([name, column]) => [name, new RedirectedColumn(this.redirection, column)]),
    );
    this.added = [...redirected.values()];
    this.columns = new Map([...left.columns, ...redirected]);
    this.kind = (left.kind === "blink" ? keepsBlink : !right.isTicking) ? left.kind : "general";
  }

  apply([left, right]: readonly [TableUpdate, TableUpdate]): TableUpdate {
    const { context, index, redirection } = this;
    if (this.right.isTicking) index.left.follow(this.leftGrouping.follow(left));
    const changes = this.followRight(right);
    const suspects = new IdSet(context.cycleMemory);
    suspects.append(this.matcher.follow(changes));

    left.removed.forEachBatch((ids) => redirection.remove(ids));
    this.match(context.isInitial ? this.rows.inAnyOrder : left.added, (ids, matches) =>
      redirection.insert(ids, matches),
    );
    if (modifiesAny(left, this.leftInputs)) suspects.append(left.modified);
    if (suspects.size > 0) suspects.remove(left.added);
    const update = suspects.size === 0 ? left : this.rematch(suspects, left, changes);
    if (context.isTicking) index.groups.endCycle();
    return update;
  }

  private followRight(right: TableUpdate): RightChanges {
    const { context, rightGrouping } = this;
    const isFixed = context.isInitial && !this.right.isTicking;
    const update = isFixed
      ? rightGrouping.admitFor(right, context.isTicking ? undefined : this.leftGrouping)
      : rightGrouping.follow(right);
    this.index.right.follow(update);
    const inputs = [...this.stampParts, ...this.added.map((column) => column.target)];
    const rewritten = new IdSet(this.context.cycleMemory);
    if (!this.context.isInitial) {
      for (const { rows } of update.incoming(inputs)) rewritten.append(rows);
    }
    return { update, inputs, rewritten };
  }

  private match(rows: Rows, visit: MatchVisitor): void {
    this.matcher.match(rows, (ids) => this.leftGrouping.find(ids), visit);
  }

  private rematch(suspects: Rows, left: TableUpdate, { update, rewritten }: RightChanges): TableUpdate {
    const modified = new IdSet(this.context.cycleMemory);
    modified.append(left.modified);
    let hasOtherRows = update.departed.rows.size > 0;
    this.match(suspects, (ids, matches) => {
      const repointed = this.redirection.refresh(ids, matches);
      hasOtherRows ||= countSelected(repointed) > 0;
      modified.add(ids.filter(either(repointed, rewritten.contains(matches))));
    });
    const changed = this.added.filter((column) => hasOtherRows || modifiesAny(update.update, [column.target]));
    return {
      ...left,
      modified: this.rows.sort(this.context.createList().pushAll(modified)),
      modifiedColumns: new Set([...left.modifiedColumns, ...changed]),
    };
  }
}
