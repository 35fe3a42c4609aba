// Tables that a script edits. An edit is checked and copied when it is made, and shows in the next cycle.

import { type Column, type Columns, pickColumns, readColumns, schemaDifference } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import type { Engine } from "../engine/engine.ts";
import { checkRowCount, whileGrowing } from "../engine/errors/limits.ts";
import { KeyedRows } from "../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../wasm/rows/rows.ts";
import { countSelected, differences } from "../wasm/vector/mask.ts";
import { Staging } from "./staging.ts";

/** A source that takes rows at any time, and shows them in its next cycle. */
export interface RowSink extends Operator {
  /** If this throws, none of the rows counts. */
  add(data: TableData): void;
  /** Removes every row that it has or was given. An append-only table cannot. */
  clear?(): void;
}

export interface InputOperator extends RowSink {
  readonly isStored: boolean;
  /** Empty for an append-only table. */
  readonly keys: Columns;
  delete(data: TableData): void;
  /** Whether the next cycle could change or remove a row that shows now. */
  readonly hasWaitingEdits: boolean;
  /** For each key, the id of the row that has it now, or null. */
  find(keys: TableData): (number | null)[];
}

/** A column that changes at all mostly does so in these. */
const FIRST_COMPARED_ROWS = 16;

export function checkSchema(expected: Columns, data: TableData, action: string): void {
  const difference = schemaDifference(expected, data.columns);
  if (difference !== null)
    throw new Error(`${action} needs the columns ${[...expected.keys()].join(", ")}, but ${difference}.`);
}

/** New rows go straight to their final ids, where nothing sees them until a cycle adds those ids. */
export class AppendOnlyInput implements InputOperator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly keys: Columns = new Map();
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  readonly polls = true;
  readonly isStored = false;
  readonly hasWaitingEdits = false;
  private readonly store: ColumnStore;
  private written = 0;

  constructor(context: OperatorContext, initial: TableData) {
    this.rows = new IdSet(context.memory);
    this.store = new ColumnStore(context, initial.columns);
    this.columns = this.store.columns;
    this.add(initial);
  }

  add(data: TableData): void {
    checkSchema(this.columns, data, "add");
    whileGrowing(() => {
      checkRowCount(this.written + data.rows.size);
      this.written += this.store.insertAll(this.written, data).size;
    });
  }

  delete(): void {
    throw new Error("Rows cannot be deleted from an append-only input table. Give it the option keyCols.");
  }

  find(): null[] {
    return [];
  }

  apply(): Partial<TableUpdate> {
    const added = new IdRange(this.rows.wasm, this.rows.size, this.written - this.rows.size);
    this.rows.append(added);
    return { added };
  }
}

interface Edit {
  readonly isDeletion: boolean;
  /** Where its rows wait in the staging store. */
  readonly staged: IdRange;
}

export class KeyedInput implements InputOperator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly keys: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  readonly polls = true;
  readonly isStored = false;
  protected readonly keyed: KeyedRows;
  private readonly store: ColumnStore;
  private readonly staging: Staging;
  private edits: Edit[] = [];
  private isCleared = false;

  constructor(
    private readonly context: OperatorContext,
    initial: TableData,
    private readonly keyNames: readonly string[],
  ) {
    this.store = new ColumnStore(context, initial.columns);
    this.columns = this.store.columns;
    this.staging = new Staging(context, this.columns);
    this.keys = pickColumns(this.columns, keyNames);
    this.keyed = new KeyedRows(context, this.keys, true);
    this.rows = this.keyed.rows;
    this.add(initial);
  }

  add(data: TableData): void {
    checkSchema(this.columns, data, "add");
    this.stage(data, false);
  }

  delete(data: TableData): void {
    checkSchema(this.keys, data, "delete");
    this.stage(data, true);
  }

  clear(): void {
    this.staging.clear();
    this.edits = [];
    this.isCleared = true;
  }

  get hasWaitingEdits(): boolean {
    return this.edits.length > 0 || this.isCleared;
  }

  find(data: TableData): (number | null)[] {
    const keys = [...pickColumns(data.columns, this.keyNames).values()];
    const found: (number | null)[] = [];
    data.rows.forEachBatch((batch) => {
      const ids = this.keyed.groups.find(readColumns(keys, batch, false), batch.count);
      const isPresent = this.rows.contains(ids);
      found.push(...Array.from({ length: batch.count }, (_, row) => (isPresent.at(row) === 0 ? null : ids.at(row))));
    });
    return found;
  }

  apply(): Partial<TableUpdate> {
    if (!this.hasWaitingEdits) return {};
    if (this.isCleared) this.rows.forEachBatch((ids) => this.keyed.groups.setRows(ids, 0));
    for (const { isDeletion, staged } of this.edits)
      this.write({ rows: staged, columns: this.staging.columns }, isDeletion);
    this.clear();
    this.isCleared = false;
    return this.commit();
  }

  /** Makes an edit at once. Only a table that is being built or run may. */
  write({ rows, columns }: TableData, isDeletion: boolean): void {
    const { groups } = this.keyed;
    const keyColumns = [...pickColumns(columns, this.keyNames).values()];
    rows.forEachBatch((batch) => {
      const keys = readColumns(keyColumns, batch, false);
      const ids = isDeletion ? groups.find(keys, batch.count) : groups.findOrInsert(keys, batch.count);
      groups.setRows(ids, isDeletion ? 0 : 1);
      if (isDeletion) return;
      // Nobody reads the previous values of a first update.
      if (this.context.isInitial) this.store.insert(ids, columns, batch);
      else this.store.overwrite(ids, columns, batch);
      this.onWritten?.(ids);
    });
  }

  protected onWritten?(ids: Batch): void;

  /** Ends a cycle's writes. */
  commit(): Partial<TableUpdate> {
    const { added, removed, kept, fleeting } = this.keyed.commit();
    this.store.remove(removed);
    this.store.remove(fleeting);
    return { added, removed, modified: kept, modifiedColumns: this.changedColumns(kept) };
  }

  private stage(data: TableData, isDeletion: boolean): void {
    const { wasm, first, size } = this.staging.add(data);
    const start = this.edits.at(-1)?.isDeletion === isDeletion ? (this.edits.pop() as Edit).staged.first : first;
    this.edits.push({ isDeletion, staged: new IdRange(wasm, start, first + size - start) });
  }

  /** Rows that were written again unchanged still count as modified, so that the table can serve as a trigger. */
  private changedColumns(kept: Rows): ReadonlySet<Column> {
    const differs = (column: Column, rows: Rows): boolean => {
      let isFound = false;
      rows.forEachBatch((batch) => {
        isFound ||= countSelected(differences(column.read(batch, true), column.read(batch, false))) > 0;
      });
      return isFound;
    };
    const first = kept.slice(0, Math.min(kept.size, FIRST_COMPARED_ROWS));
    const changed = new Set<Column>();
    for (const column of this.columns.values()) {
      if (differs(column, first) || differs(column, kept.slice(first.size, kept.size))) changed.add(column);
    }
    return changed.size > 0 ? changed : new Set(this.columns.values());
  }
}

export function isInputNode(node: TableNode): node is TableNode<InputOperator> {
  return "isStored" in node.operator;
}

export function inputTable(engine: Engine, initial: TableData, keyNames: readonly string[]): TableNode<InputOperator> {
  return new TableNode<InputOperator>(engine, { isTicking: true }, (context) =>
    keyNames.length === 0 ? new AppendOnlyInput(context, initial) : new KeyedInput(context, initial, keyNames),
  );
}
