import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import type { Groups } from "../../wasm/aggregate/groups.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { differences, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { GroupedRows, GroupedUpdate } from "./grouped-update.ts";

const SMALLER_SEEKER = 2;

function admission(update: TableUpdate, groups: Rows): GroupedUpdate {
  const none = new GroupedRows(update.removed, update.removed);
  return new GroupedUpdate(update, none, new GroupedRows(update.added, groups), none);
}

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
    update.added.forEachBatch((ids) => list.push(this.admitBatch(ids, true)));
    return admission(update, list);
  }

  /** The groups of one such batch. Unless `isFresh`, some groups may be there already with no rows. */
  admitBatch(ids: Batch, isFresh: boolean): Batch {
    const { groups, keys } = this;
    if (keys.length === 0) {
      groups.setRows(groups.findOrInsert([], 1), 1);
      return Batch.from(Vector.filled(ids.wasm, Storage.Id, ids.count, 0));
    }
    const found = groups.admit(readColumns(keys, ids, false), ids.count);
    if (!isFresh) groups.setRows(found, 1);
    return found;
  }

  /**
   * The same for a static table that is only looked up in. If the table that looks is static too and far smaller, the
   * rows whose keys that lacks are left out.
   */
  admitFor(update: TableUpdate, seeker: Grouping | undefined): GroupedUpdate {
    if (seeker === undefined || seeker.source.size * SMALLER_SEEKER > this.source.size) return this.admit(update);
    seeker.admit({ ...update, added: seeker.source });
    const [rows, groups] = [this.context.createList(), this.context.createList()];
    update.added.forEachBatch((ids) => {
      const found = this.find(ids);
      const isSought = isPresent(found);
      rows.push(ids.filter(isSought));
      groups.push(found.filter(isSought));
    });
    return admission({ ...update, added: rows }, groups);
  }

  /**
   * As `admit`, but it lists the rows in the order that is quickest to read. Groups must still be numbered by first
   * appearance, so the table's own order is read too, as far as it takes to meet every key.
   */
  admitInAnyOrder(update: TableUpdate): GroupedUpdate {
    const { source, groups } = this;
    const list = this.context.createList();
    list.reserve(source.size);
    const numbered = this.context.createList();
    const appendIfKnown = (ids: Batch): boolean =>
      source.wasm.scratch.scoped(() => groups.appendIfKnown(readColumns(this.keys, ids, false), ids.count, list));
    if (this.keys.length === 0) return this.admit({ ...update, added: source.inAnyOrder });
    source.inAnyOrder.forEachBatch((ids) => {
      while (!appendIfKnown(ids)) {
        source
          .slice(numbered.size, Math.min(numbered.size + BATCH_SIZE, source.size))
          .forEachBatch((next) => numbered.push(this.admitBatch(next, true)));
      }
    });
    return admission({ ...update, added: source.inAnyOrder }, list);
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
