import { type Column, readColumns } from "../../engine/column.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import { modifiesAny, type TableUpdate } from "../../engine/table-update.ts";
import type { Batch } from "../../wasm/batch.ts";
import type { Groups } from "../../wasm/groups.ts";
import { differences, unselected } from "../../wasm/mask.ts";
import type { RowSet } from "../../wasm/row-set.ts";
import type { Rows } from "../../wasm/rows.ts";
import type { Vector } from "../../wasm/vector.ts";
import { GroupedRows, GroupedUpdate } from "./grouped-update.ts";

/** Finds the groups of a table's changed rows, and counts them there. Several tables may share one `Groups`. */
export class Grouping {
  constructor(
    private readonly context: OperatorContext,
    private readonly groups: Groups,
    private readonly source: RowSet,
    private readonly keys: readonly Column[],
  ) {}

  /** The groups of rows by their current keys, or null. */
  find(ids: Batch): Batch {
    return this.groups.find(readColumns(this.keys, ids, false), ids.count);
  }

  follow(update: TableUpdate): GroupedUpdate {
    const { cycleMemory } = this.context;
    const removed = this.count(update.removed, true, -1);
    if (!modifiesAny(update, this.keys)) {
      const modified = this.count(update.modified, false, 0);
      return new GroupedUpdate(update, removed, this.count(update.added, false, 1), modified);
    }

    const before = this.count(update.modified, true, -1);
    const after = this.count(update.modified, false, 1);
    const moves = (ids: Batch): Vector => differences(this.lookUp(ids, true), this.lookUp(ids, false));
    const entered = after.filter(cycleMemory, moves);
    const added = this.count(update.added, false, 1);
    const arrived = entered.concat(cycleMemory, added);
    return new GroupedUpdate(
      update,
      removed.concat(cycleMemory, before.filter(cycleMemory, moves)),
      entered.rows.size === 0 ? added : arrived.sortedBy(cycleMemory, (ids) => this.source.positions(ids)),
      after.filter(cycleMemory, (ids) => unselected(moves(ids))),
    );
  }

  private lookUp(ids: Batch, previous: boolean): Batch {
    return this.groups.findOrInsert(readColumns(this.keys, ids, previous), ids.count);
  }

  /** Finds the rows' groups, by their current or previous keys, and changes those groups' counts. */
  private count(rows: Rows, previous: boolean, change: number): GroupedRows {
    const list = this.context.createList();
    list.reserve(rows.size);
    rows.forEachBatch((batch) => {
      const found = this.lookUp(batch, previous);
      this.groups.addRows(found, change);
      list.push(found);
    });
    return new GroupedRows(rows, list);
  }
}
