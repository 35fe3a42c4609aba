// Follows a table, and gives its net change whenever asked. Until then it notes only which rows changed, so a slow
// reader costs no more than the table's size. A blink table's rows do not wait to be read, so those are copied.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { ColumnStore } from "../../engine/columns/column-store.ts";
import { checkRowCount } from "../../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../../engine/graph/table-update.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import { CellBuffer } from "../../wasm/vector/cell-buffer.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { PendingChanges } from "../parts/pending-changes.ts";
import type { ColumnDelta, Delta, TableImage } from "./delta.ts";
import { describeType } from "./type-description.ts";
import { ValueEncoder } from "./value-codec.ts";

function inColumn<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw new Error(`The column "${name}" cannot be mirrored: ${(cause as Error).message}`, { cause });
  }
}

function intsOf(rows: Rows, convert: (ids: Batch) => Vector = (ids) => ids): ArrayBuffer {
  const ints = CellBuffer.withRoom(rows.wasm, Storage.Id, rows.size);
  rows.forEachBatch((batch) => ints.push(convert(batch)));
  return ints.buffer;
}

function encodeColumn(column: Column, { added, modified, modifiedColumns }: TableUpdate): ColumnDelta {
  const isModified = modified.size > 0 && modifiedColumns.has(column);
  return withTemporaryMemory(added.wasm, (owner) => {
    const encoder = new ValueEncoder(owner, column.type, added.size + (isModified ? modified.size : 0));
    for (const rows of isModified ? [added, modified] : [added]) {
      rows.forEachBatch((batch) => encoder.push(column.read(batch, false)));
    }
    return { isModified, values: encoder.finish() };
  });
}

function encode(update: TableUpdate, columns: Columns, positions: ArrayBuffer | null): Delta {
  return {
    removed: intsOf(update.removed),
    added: intsOf(update.added),
    positions,
    modified: intsOf(update.modified),
    columns: Array.from(columns, ([name, column]) => inColumn(name, () => encodeColumn(column, update))),
  };
}

/** What has happened since the last delta. */
interface Backlog {
  accumulate(update: TableUpdate): void;
  toDelta(): Delta | null;
}

class ChangedRows implements Backlog {
  private readonly pending: PendingChanges;

  constructor(
    private readonly table: TableNode,
    private readonly memory: MemoryOwner,
  ) {
    this.pending = new PendingChanges(memory);
  }

  accumulate(update: TableUpdate): void {
    this.pending.accumulate(update);
  }

  toDelta(): Delta | null {
    if (isEmptyUpdate(this.pending)) return null;
    const { rows, columns } = this.table;
    const added = rows.sort(new IdList(this.memory).pushAll(this.pending.added));
    const needsPositions =
      rows.orderAddress !== 0 && added.size > 0 && rows.positionOf(added, 0) < rows.size - added.size;
    return encode(
      { ...this.pending, added },
      columns,
      needsPositions ? intsOf(added, (ids) => rows.positions(ids)) : null,
    );
  }
}

class BlinkedRows implements Backlog {
  private readonly store: ColumnStore;
  private size = 0;

  constructor(
    private readonly table: TableNode,
    memory: MemoryOwner,
    context: OperatorContext,
  ) {
    this.store = new ColumnStore(context, table.columns, memory);
  }

  accumulate({ added }: TableUpdate): void {
    const size = checkRowCount(this.size + added.size);
    this.store.insertAll(this.size, { rows: added, columns: this.table.columns });
    this.size = size;
  }

  toDelta(): Delta | null {
    const { noUpdate, wasm } = this.table.engine;
    if (this.size === 0) return null;
    return encode({ ...noUpdate, added: new IdRange(wasm, 0, this.size) }, this.store.columns, null);
  }
}

export class DeltaWriter implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns = new Map();
  readonly kind = "general";
  readonly sharesStorage = true;
  private readonly memory: MemoryOwner;
  private backlog: Backlog | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly table: TableNode,
  ) {
    this.rows = table.rows;
    this.memory = context.createMemory();
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { context, table, memory } = this;
    if (context.isInitial) return {};
    this.backlog ??= table.kind === "blink" ? new BlinkedRows(table, memory, context) : new ChangedRows(table, memory);
    this.backlog.accumulate(update);
    return {};
  }

  /** The change since the last call, or null if there is none. Call it between cycles. */
  take(): Delta | null {
    if (this.backlog === undefined) return null;
    const delta = this.backlog.toDelta();
    this.backlog = undefined;
    this.memory.clear();
    return delta;
  }
}

/** The table as it is now. */
export function imageOf(table: TableNode): TableImage {
  table.prepareToRead();
  const { rows, columns, kind, sortableColumns } = table;
  const types = new Map(Array.from(columns, ([name, { type }]) => [name, inColumn(name, () => describeType(type))]));
  return {
    shape: { kind, isInIdOrder: rows.orderAddress === 0, types, sortableColumns },
    rows: encode({ ...table.engine.noUpdate, added: rows }, columns, null),
  };
}

/** Starts to note the changes of a ticking table. */
export function writeDeltas(table: TableNode): TableNode<DeltaWriter> {
  return new TableNode(table.engine, { parents: [table] }, (context) => new DeltaWriter(context, table));
}
