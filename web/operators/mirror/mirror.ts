// A copy of another runtime's table, with the same ids. Cost: O(log size) for each changed row.

import type { Column } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { BlinkRows } from "../../sources/blink-rows.ts";
import { withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { CellBuffer, forEachVector } from "../../wasm/vector/cell-buffer.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { ColumnDelta, Delta, TableShape } from "./delta.ts";
import { describedType } from "./type-description.ts";
import { ValueDecoder } from "./value-codec.ts";

type RowChanges = Omit<TableUpdate, "modifiedColumns">;

export interface DeltaFeed {
  /** The delta to apply in this cycle, if any. The first has all the rows. It throws to fail the mirror. */
  next(): Delta | null;
  /** Says that the mirror will ask for no more. */
  close(): void;
}

export class Mirror implements Operator {
  readonly rows: RowSet;
  readonly columns: ReadonlyMap<string, StoredColumn>;
  readonly kind: TableKind;
  readonly sortableColumns: ReadonlySet<string> | undefined;
  readonly sharesStorage = false;
  readonly polls = true;
  private readonly blinkRows: BlinkRows | undefined;

  constructor(
    private readonly context: OperatorContext,
    { kind, isInIdOrder, types, sortableColumns }: TableShape,
    private readonly feed: DeltaFeed,
  ) {
    const { memory, isTicking } = context;
    this.kind = kind;
    this.sortableColumns = sortableColumns;
    this.blinkRows = kind === "blink" ? new BlinkRows(context) : undefined;
    this.rows = this.blinkRows?.rows ?? (isInIdOrder ? new IdSet(memory) : new Sequence(memory, isTicking));
    this.columns = new Map(Array.from(types, ([name, type]) => [name, context.createColumn(describedType(type))]));
  }

  apply(): Partial<TableUpdate> {
    const delta = this.feed.next();
    const changes = this.changeRows(delta);
    const modifiedColumns = new Set<Column>();
    for (const [index, column] of [...this.columns.values()].entries()) {
      changes.removed.forEachBatch((batch) => column.remove(batch));
      const columnDelta = delta?.columns[index];
      if (columnDelta !== undefined) this.write(column, columnDelta, changes);
      if (columnDelta?.isModified) modifiedColumns.add(column);
    }
    // The values came in the order of the delta's ids, so this has to wait until they are written.
    const modified = this.rows.sort(this.context.createList().pushAll(changes.modified));
    return { ...changes, modified, modifiedColumns };
  }

  dispose(): void {
    this.feed.close();
  }

  private changeRows(delta: Delta | null): RowChanges {
    const { rows, blinkRows } = this;
    const { noUpdate } = this.context.engine;
    if (blinkRows !== undefined) {
      return { ...noUpdate, ...blinkRows.replace(delta === null ? 0 : this.intsIn(delta.added).size) };
    }
    if (delta === null) return noUpdate;
    const removed = rows.sort(this.listOf(delta.removed));
    rows.remove(removed);
    const added = this.listOf(delta.added);
    if (delta.positions !== null && rows instanceof Sequence) {
      const positions = this.intsIn(delta.positions);
      added.forEachBatch((batch, position) => rows.insertAt(batch, positions.read(position, batch.count)));
    } else {
      rows.append(added);
    }
    return { removed, added, modified: this.listOf(delta.modified) };
  }

  private write(column: StoredColumn, { values, isModified }: ColumnDelta, { added, modified }: RowChanges): void {
    withTemporaryMemory(this.context.wasm, (owner) => {
      const decoder = new ValueDecoder(owner, column.type, values);
      added.forEachBatch((batch, position) => column.insert(batch, decoder.read(position, batch.count)));
      if (!isModified) return;
      modified.forEachBatch((batch, position) =>
        column.overwrite(batch, decoder.read(added.size + position, batch.count)),
      );
    });
  }

  private intsIn(buffer: ArrayBuffer): CellBuffer {
    return new CellBuffer(this.context.wasm, Storage.Id, buffer);
  }

  private listOf(ids: ArrayBuffer): IdList {
    const list = this.context.createList();
    forEachVector(this.context.wasm, this.intsIn(ids), (vector) => list.push(vector));
    return list;
  }
}
