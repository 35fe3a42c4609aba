// A copy of a source that catches up whenever a trigger ticks. Between triggers it only notes which rows changed, so
// a snapshot copies just those. The copy uses the source's ids. A stamp is one value for the whole table, unless the
// snapshot is incremental.

import type { Column, Columns } from "../engine/columns/column.ts";
import { ColumnStore } from "../engine/columns/column-store.ts";
import { visibleColumns } from "../engine/columns/format-column.ts";
import type { StoredColumn } from "../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/graph/table-update.ts";
import type { DataType } from "../engine/types/data-type.ts";
import type { MemoryOwner } from "../wasm/memory/memory-owner.ts";
import { Batch } from "../wasm/rows/batch.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { countSelected } from "../wasm/vector/mask.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { pairedColumns } from "./parts/column-pair.ts";
import { PendingChanges } from "./parts/pending-changes.ts";
import { SnapshotHistory } from "./snapshot-history.ts";

export interface SnapshotOptions {
  /** Pairs that name columns of the trigger. By default, all of them. */
  readonly stampCols?: readonly string[] | undefined;
  /** Whether to take a first snapshot at once. */
  readonly initial?: boolean;
  /** Whether only the rows that changed get the new stamps. */
  readonly incremental?: boolean;
  readonly history?: boolean;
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
  private readonly stamps: ReadonlyMap<string, Stamp>;
  /** Each row's own stamps, in an incremental snapshot. */
  private readonly stampStore: ColumnStore | undefined;
  private readonly pendingMemory: MemoryOwner;
  private pending: PendingChanges;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: TableNode,
    private readonly trigger: TableNode,
    stamps: Columns,
    private readonly options: SnapshotOptions,
  ) {
    this.stamps = new Map(Array.from(stamps, ([name, column]) => [name, new Stamp(context, column)]));
    this.stampStore = options.incremental ? new ColumnStore(context, stamps) : undefined;
    this.rows = source.rows.createSubset(context.memory, context.isTicking);
    this.store = new ColumnStore(context, source.columns);
    this.columns = new Map<string, Column>([...this.store.columns, ...(this.stampStore?.columns ?? this.stamps)]);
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
    const { context, rows, store, stamps, stampStore, source, pending } = this;
    const removed = rows.sort(context.createList().pushAll(pending.removed));
    rows.remove(removed);
    store.remove(removed);
    stampStore?.remove(removed);

    const restamped = [...stamps.values()].filter((stamp) => stamp.refresh(this.trigger.rows));
    pending.modified.forEachBatch((batch) => {
      store.overwrite(batch, source.columns, batch, pending.modifiedColumns);
      stampStore?.overwrite(batch, stamps, batch);
    });
    const modifiedColumns = new Set([
      ...store.copiesOf(source.columns, pending.modifiedColumns),
      ...(stampStore?.columns.values() ?? restamped),
    ]);
    const modified = context.createList();
    if (stampStore === undefined && restamped.length > 0) modified.pushAll(rows);
    else rows.sort(modified.pushAll(pending.modified));

    const added = source.rows.sort(context.createList().pushAll(pending.added));
    added.forEachBatch((batch) => {
      store.insert(batch, source.columns, batch);
      stampStore?.insert(batch, stamps, batch);
    });
    rows.insertFrom(source.rows, added);
    return { added, removed, modified, modifiedColumns };
  }
}

function stampsOf(source: TableNode, trigger: TableNode, pairs: readonly string[]): Columns {
  const stamps = pairs.length === 0 ? visibleColumns(trigger.columns) : pairedColumns(trigger.columns, pairs);
  const clash = [...stamps.keys()].find((name) => source.columns.has(name));
  if (clash === undefined) return stamps;
  throw new Error(
    `The source and the trigger both have a column "${clash}". Rename the stamp: { stampCols: ["Snap${clash} = ${clash}"] }.`,
  );
}

export function snapshotWhen(source: TableNode, trigger: TableNode, options: SnapshotOptions): TableNode {
  if (options.history && (options.initial || options.incremental))
    throw new Error("history cannot be combined with initial or incremental.");
  const stamps = stampsOf(source, trigger, options.stampCols ?? []);
  return new TableNode<Operator>(
    source.engine,
    { parents: [source, trigger], isTicking: trigger.isTicking },
    (context) =>
      options.history
        ? new SnapshotHistory(context, source, trigger, stamps)
        : new SnapshotWhen(context, source, trigger, stamps, options),
  );
}
