import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdRange, type Rows } from "../../wasm/rows/rows.ts";
import { BATCH_SIZE } from "../../wasm/vector/storage.ts";
import { checkRowsFit, rowBytesOf } from "../errors/limits.ts";
import type { IdAllocator } from "../graph/id-allocator.ts";
import type { OperatorContext } from "../graph/operator.ts";
import type { Column, Columns } from "./column.ts";
import type { StoredColumn } from "./stored-column.ts";

/** Rows with named columns: a table, or values on their way into one. */
export interface TableData {
  readonly rows: Rows;
  readonly columns: Columns;
}

/** A node's own copy of another table's columns. Every source must have the same names and types. */
export class ColumnStore {
  readonly columns: ReadonlyMap<string, StoredColumn>;

  constructor(context: OperatorContext, schema: Columns, memory: MemoryOwner = context.memory) {
    this.columns = new Map(Array.from(schema, ([name, { type }]) => [name, context.createColumn(type, memory)]));
  }

  /** Copies rows of `source` to ids that hold nothing. A column that it lacks stays null. */
  insert(ids: Batch, source: Columns, sourceIds: Batch): void {
    for (const [name, column] of this.columns) {
      const original = source.get(name);
      if (original !== undefined) ids.wasm.scratch.scoped(() => column.insert(ids, original.read(sourceIds, false)));
    }
  }

  /** Throws if so many rows could never be stored. */
  checkFits(count: number): void {
    checkRowsFit(count, rowBytesOf(this.columns.values()));
  }

  /** Copies all of `data` to the unused ids from `firstId` on, and returns them. If that throws, they stay unused. */
  insertAll(firstId: number, data: TableData): IdRange {
    this.checkFits(data.rows.size);
    const ids = new IdRange(data.rows.wasm, firstId, data.rows.size);
    let begun = 0;
    try {
      data.rows.forEachBatch((batch, position) => {
        begun += batch.count;
        this.insert(ids.read(position, batch.count), data.columns, batch);
      });
    } catch (error) {
      this.discard(firstId, firstId + begun);
      throw error;
    }
    return ids;
  }

  /** Copies all of `data` to ids from an allocator, which it appends to `ids` and returns. */
  insertAnywhere(allocator: IdAllocator, data: TableData, ids: IdList): IdList {
    this.checkFits(data.rows.size);
    data.rows.forEachBatch((batch) => {
      const own = allocator.take(batch.count);
      this.insert(own, data.columns, batch);
      ids.push(own);
    });
    return ids;
  }

  /** Copies rows of `source` over what the ids hold, in every column or only in those that are `modified` there. */
  overwrite(ids: Batch, source: Columns, sourceIds: Batch, modified?: ReadonlySet<Column>): void {
    for (const [name, column] of this.columns) {
      const original = source.get(name) as Column;
      if (modified !== undefined && !modified.has(original)) continue;
      ids.wasm.scratch.scoped(() => column.overwrite(ids, original.read(sourceIds, false)));
    }
  }

  remove(rows: Rows): void {
    rows.forEachBatch((batch) => {
      for (const column of this.columns.values()) column.remove(batch);
    });
  }

  /** The copies of the columns that are `modified` in `source`. */
  copiesOf(source: Columns, modified: ReadonlySet<Column>): Column[] {
    return [...this.columns].filter(([name]) => modified.has(source.get(name) as Column)).map(([, copy]) => copy);
  }

  /** Whole pages go first, because memory may be full, and a page that only shrinks needs room to move to. */
  private discard(start: number, end: number): void {
    const boundary = Math.min(Math.ceil(start / BATCH_SIZE) * BATCH_SIZE, end);
    for (const column of this.columns.values()) column.discard(boundary, end);
    for (const column of this.columns.values()) column.discard(start, boundary);
  }
}
