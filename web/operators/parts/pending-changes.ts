import type { Column } from "../../engine/columns/column.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { unselected } from "../../wasm/vector/mask.ts";

/** The net effect of a table's updates over many cycles. Its sets are in id order, not the table's. */
export class PendingChanges {
  readonly added: IdSet;
  readonly removed: IdSet;
  readonly modified: IdSet;
  readonly modifiedColumns = new Set<Column>();

  constructor(memory: MemoryOwner) {
    this.added = new IdSet(memory);
    this.removed = new IdSet(memory);
    this.modified = new IdSet(memory);
  }

  accumulate(update: TableUpdate): void {
    const { added, removed, modified } = this;
    update.removed.forEachBatch((batch) => removed.add(batch.filter(unselected(added.contains(batch)))));
    added.remove(update.removed);
    modified.remove(update.removed);
    added.append(update.added);
    if (update.modified.size === 0) return;
    update.modified.forEachBatch((batch) => modified.add(batch.filter(unselected(added.contains(batch)))));
    for (const column of update.modifiedColumns) this.modifiedColumns.add(column);
  }
}
