import { type Column, readColumns } from "../../engine/column.ts";
import type { OperatorContext } from "../../engine/operator.ts";
import { modifiesAny, type TableUpdate } from "../../engine/table-update.ts";
import type { Batch } from "../../wasm/batch.ts";
import { Groups } from "../../wasm/groups.ts";
import { differences, unselected } from "../../wasm/mask.ts";
import { withTemporaryMemory } from "../../wasm/memory-owner.ts";
import type { RowSet } from "../../wasm/row-set.ts";
import type { Rows } from "../../wasm/rows.ts";
import { BATCH_SIZE } from "../../wasm/storage.ts";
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
    const moves = ({ count }: Batch, _: Batch, position: number): Vector =>
      differences(before.groups.read(position, count), after.groups.read(position, count));
    const entered = after.filter(cycleMemory, moves);
    const added = this.count(update.added, false, 1);
    const arrived = entered.concat(cycleMemory, added);
    const isMixed = entered.rows.size > 0 && added.rows.size > 0;
    return new GroupedUpdate(
      update,
      removed.concat(cycleMemory, before.filter(cycleMemory, moves)),
      isMixed ? arrived.sortedBy(cycleMemory, (ids) => this.source.positions(ids)) : arrived,
      after.filter(cycleMemory, (ids, groups, position) => unselected(moves(ids, groups, position))),
    );
  }

  /**
   * The first update of a table that never loses a row, into groups that have none yet. It only matters there that a
   * group has rows, so they are not counted.
   */
  admit(update: TableUpdate): GroupedUpdate {
    const list = this.context.createList();
    list.reserve(update.added.size);
    update.added.forEachBatch((ids) => this.groups.admit(readColumns(this.keys, ids, false), ids.count, list));
    const none = new GroupedRows(update.removed, update.removed);
    return new GroupedUpdate(update, none, new GroupedRows(update.added, list), none);
  }

  /** Inserts the groups in order of first appearance, reading in that order only until the last has appeared. */
  numberGroups(): void {
    const { source, groups } = this;
    const total = withTemporaryMemory(source.wasm, (memory) => {
      const counted = new Groups(
        memory,
        this.keys.map((key) => key.type.storage),
      );
      source.inAnyOrder.forEachBatch((ids) => counted.findOrInsert(readColumns(this.keys, ids, false), ids.count));
      return counted.inserted;
    });
    const unused = this.context.createList();
    for (let start = 0; groups.inserted < total; start += BATCH_SIZE) {
      source
        .slice(start, Math.min(start + BATCH_SIZE, source.size))
        .forEachBatch((ids) => groups.admit(readColumns(this.keys, ids, false), ids.count, unused));
    }
  }

  /** Finds the rows' groups, by their current or previous keys, and changes those groups' counts. */
  private count(rows: Rows, previous: boolean, change: number): GroupedRows {
    const list = this.context.createList();
    list.reserve(rows.size);
    rows.forEachBatch((batch) => {
      const found = this.groups.findOrInsert(readColumns(this.keys, batch, previous), batch.count);
      this.groups.addRows(found, change);
      list.push(found);
    });
    return new GroupedRows(rows, list);
  }
}
