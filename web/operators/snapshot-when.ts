// A copy of a source that catches up whenever a trigger ticks. Between triggers it only notes which rows changed, so
// a snapshot copies just those. The copy uses the source's ids, and a stamp is one value for the whole table.

import type { Column, Columns } from "../engine/column.ts";
import { ColumnStore } from "../engine/column-store.ts";
import type { DataType } from "../engine/data-type.ts";
import { visibleColumns } from "../engine/format-column.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import type { StoredColumn } from "../engine/stored-column.ts";
import { TableNode } from "../engine/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/table-update.ts";
import { Batch } from "../wasm/batch.ts";
import { countSelected } from "../wasm/mask.ts";
import type { MemoryOwner } from "../wasm/memory-owner.ts";
import type { RowSet } from "../wasm/row-set.ts";
import { Vector } from "../wasm/vector.ts";
import { pairedColumns } from "./column-pair.ts";
import { PendingChanges } from "./pending-changes.ts";

export interface SnapshotOptions {
  /** Pairs that name columns of the trigger. By default, all of them. */
  readonly stampCols?: readonly string[] | undefined;
  /** Whether to take a first snapshot at once. */
  readonly initial: boolean;
}

/** A column with one value for every row: that of a column of the trigger, in its last row. */
class Stamp implements Column {
  readonly readCost = 1;
  readonly type: DataType;
  private readonly value: StoredColumn;

  constructor(
    context: OperatorContext,
    private readonly source: Column,
  ) {
    this.type = source.type;
    this.value = context.createColumn(source.type);
    this.value.insert(Batch.range(context.wasm, 0, 1), Vector.nulls(context.wasm, source.type.storage, 1));
  }

  read({ wasm, count }: Batch, previous: boolean): Vector {
    return Vector.filled(wasm, this.type.storage, count, this.value.read(Batch.range(wasm, 0, 1), previous).at(0));
  }

  /** Returns whether the value changed. */
  refresh(trigger: RowSet): boolean {
    const { wasm, size } = trigger;
    const only = Batch.range(wasm, 0, 1);
    const latest =
      size === 0 ? Vector.nulls(wasm, this.type.storage, 1) : this.source.read(trigger.read(size - 1, 1), false);
    return countSelected(this.value.refresh(only, latest)) > 0;
  }
}

class SnapshotWhen implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  private readonly store: ColumnStore;
  private readonly stamps = new Map<string, Stamp>();
  private readonly pendingMemory: MemoryOwner;
  private pending: PendingChanges;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: TableNode,
    private readonly trigger: TableNode,
    private readonly options: SnapshotOptions,
  ) {
    const { stampCols = [] } = options;
    for (const [name, column] of stampCols.length === 0
      ? visibleColumns(trigger.columns)
      : pairedColumns(trigger.columns, stampCols)) {
      if (source.columns.has(name)) {
        throw new Error(
          `The source and the trigger both have a column "${name}". Rename the stamp: { stampCols: ["Snap${name} = ${name}"] }.`,
        );
      }
      this.stamps.set(name, new Stamp(context, column));
    }
    this.rows = source.rows.createSubset(context.memory, context.isTicking);
    this.store = new ColumnStore(context, source.columns);
    this.columns = new Map<string, Column>([...this.store.columns, ...this.stamps]);
    this.pendingMemory = context.createMemory();
    this.pending = new PendingChanges(this.pendingMemory);
  }

  apply([sourceUpdate, triggerUpdate]: readonly [TableUpdate, TableUpdate]): Partial<TableUpdate> {
    this.pending.accumulate(sourceUpdate);
    const isDue = this.context.isInitial ? this.options.initial : !isEmptyUpdate(triggerUpdate);
    if (!isDue) return {};
    const update = this.catchUp();
    this.pendingMemory.clear();
    this.pending = new PendingChanges(this.pendingMemory);
    return update;
  }

  private catchUp(): TableUpdate {
    const { context, rows, store, source, pending } = this;
    const removed = rows.sort(context.createList().pushAll(pending.removed));
    rows.remove(removed);
    store.remove(removed);

    pending.modified.forEachBatch((batch) => store.overwrite(batch, source.columns, batch, pending.modifiedColumns));
    const restamped = [...this.stamps.values()].filter((stamp) => stamp.refresh(this.trigger.rows));
    const modifiedColumns = new Set([...store.copiesOf(source.columns, pending.modifiedColumns), ...restamped]);
    const modified = context.createList();
    if (restamped.length > 0) modified.pushAll(rows);
    else rows.sort(modified.pushAll(pending.modified));

    const added = source.rows.sort(context.createList().pushAll(pending.added));
    added.forEachBatch((batch) => store.insert(batch, source.columns, batch));
    rows.insertFrom(source.rows, added);
    return { added, removed, modified, modifiedColumns };
  }
}

export function snapshotWhen(source: TableNode, trigger: TableNode, options: SnapshotOptions): TableNode {
  return new TableNode(
    source.engine,
    { parents: [source, trigger], isTicking: trigger.isTicking },
    (context) => new SnapshotWhen(context, source, trigger, options),
  );
}
