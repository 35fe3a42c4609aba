import type { Column } from "../../engine/columns/column.ts";
import { checkRowCount } from "../../engine/errors/limits.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import { totalOf } from "../../wasm/pool/arrays.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { pushRepeated } from "../../wasm/rows/id-runs.ts";
import { type PairList, packPairs } from "../../wasm/rows/pair-list.ts";
import { isEqual } from "../../wasm/rows/position-math.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { GroupRuns } from "../grouping/group-runs.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { distinctGroups, type GroupedRows } from "../grouping/grouped-update.ts";
import { Grouping } from "../grouping/grouping.ts";
import { StaticRuns } from "../grouping/static-runs.ts";

/** One of the two tables of a join that pairs rows. */
export class Side {
  readonly grouping: Grouping;
  readonly order: GroupRuns;
  readonly isTicking: boolean;
  /** The result's columns that show each column of this side. */
  readonly shown: (readonly [source: Column, result: Column])[] = [];

  constructor(
    private readonly context: OperatorContext,
    groups: Groups,
    table: TableNode,
    keys: readonly Column[],
    private readonly isLeft: boolean,
    readonly isOuter: boolean,
  ) {
    this.grouping = new Grouping(context, groups, table.rows, keys);
    this.order = table.isTicking ? new GroupedOrder(context, table.rows) : new StaticRuns(context.stateMemory, groups);
    this.isTicking = table.isTicking;
  }

  /** Appends the pairs that rows of this side make with the rows that the other side has at this moment. */
  pushPairs(pairs: PairList, rows: GroupedRows, other: Side): void {
    if (rows.rows.size === 0) return;
    let total = pairs.size;
    rows.groups.forEachBatch((groups) => {
      total += totalOf(other.order.bounds(groups).lengths);
    });
    pairs.reserve(checkRowCount(total) - pairs.size);
    const own = this.context.createList();
    const partners = this.context.createList();
    rows.forEachBatch((ids, groups) => {
      const { starts, lengths } = other.order.bounds(groups);
      pushRepeated(own, ids, lengths);
      other.order.pushRuns(partners, starts, lengths);
    });
    if (this.isLeft) pairs.pushAll(own, partners);
    else pairs.pushAll(partners, own);
  }

  /** Appends rows of this side paired with null, if it is outer. */
  pushLonely(pairs: PairList, rows: Rows): void {
    if (!this.isOuter) return;
    rows.forEachBatch((ids) => {
      const nulls = Vector.nulls(ids.wasm, Storage.Id, ids.count);
      pairs.push(this.isLeft ? packPairs(ids, nulls) : packPairs(nulls, ids));
    });
  }

  /** Appends, paired with null, this side's rows in those groups of `changed` in which the other side has none. */
  pushLonelyGroups(pairs: PairList, changed: GroupedRows, other: Side): void {
    if (!this.isOuter) return;
    const { cycleMemory } = this.context;
    distinctGroups(cycleMemory, changed).forEachBatch((groups) =>
      this.pushLonely(pairs, this.order.members(cycleMemory, groups.filter(other.lacks(groups))).ids),
    );
  }

  lacks(groups: Batch): Vector {
    return isEqual(this.order.bounds(groups).lengths, 0);
  }
}
