// Tables that a script edits. An edit is checked and copied when it is made, and shows in the next cycle.

import { type Column, type Columns, pickColumns, readColumns, schemaDifference } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import type { Engine } from "../engine/engine.ts";
import { checkRowCount, whileGrowing } from "../engine/errors/limits.ts";
import { KeyedRows } from "../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { IdRange, type Rows } from "../wasm/rows/rows.ts";
import { countSelected, differences } from "../wasm/vector/mask.ts";
import { Staging } from "./staging.ts";

export interface InputOperator extends Operator {
  /** Empty for an append-only table. */
  readonly keys: Columns;
  add(data: TableData): void;
  delete(data: TableData): void;
  /** Whether the next cycle could change or remove a row that shows now. */
  readonly hasWaitingEdits: boolean;
  /** For each key, the id of the row that has it now, or null. */
  find(keys: TableData): (number | null)[];
}

/** A column that changes at all mostly does so in these. */
const FIRST_COMPARED_ROWS = 16;

function checkSchema(expected: Columns, data: TableData, action: string): void {
  const difference = schemaDifference(expected, data.columns);
  if (difference !== null)
    throw new Error(`${action} needs the columns ${[...expected.keys()].join(", ")}, but ${difference}.`);
}

/** New rows go straight to their final ids, where nothing sees them until a cycle adds those ids. */
class AppendOnlyInput implements InputOperator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly keys: Columns = new Map();
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  readonly polls = true;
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
    throw new Error("Rows cannot be deleted from an append-only input table. Give inputTable the option keyCols.");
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

class KeyedInput implements InputOperator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly keys: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  readonly polls = true;
  private readonly keyed: KeyedRows;
  private readonly store: ColumnStore;
  private readonly staging: Staging;
  private readonly edits: Edit[] = [];

  constructor(
    context: OperatorContext,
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
    this.edits.push({ isDeletion: false, staged: this.staging.add(data) });
  }

  delete(data: TableData): void {
    checkSchema(this.keys, data, "delete");
    this.edits.push({ isDeletion: true, staged: this.staging.add(data) });
  }

  get hasWaitingEdits(): boolean {
    return this.edits.length > 0;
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
    if (this.edits.length === 0) return {};
    const { groups } = this.keyed;
    const stagedKeys = [...pickColumns(this.staging.columns, this.keyNames).values()];
    for (const { isDeletion, staged } of this.edits.splice(0)) {
      staged.forEachBatch((batch) => {
        const keys = readColumns(stagedKeys, batch, false);
        const ids = isDeletion ? groups.find(keys, batch.count) : groups.findOrInsert(keys, batch.count);
        groups.setRows(ids, isDeletion ? 0 : 1);
        if (!isDeletion) this.store.overwrite(ids, this.staging.columns, batch);
      });
    }
    this.staging.clear();

    const { added, removed, kept, fleeting } = this.keyed.commit();
    this.store.remove(removed);
    this.store.remove(fleeting);
    return { added, removed, modified: kept, modifiedColumns: this.changedColumns(kept) };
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
  return node.operator instanceof AppendOnlyInput || node.operator instanceof KeyedInput;
}

export function inputTable(engine: Engine, initial: TableData, keyNames: readonly string[]): TableNode<InputOperator> {
  return new TableNode<InputOperator>(engine, { isTicking: true }, (context) =>
    keyNames.length === 0 ? new AppendOnlyInput(context, initial) : new KeyedInput(context, initial, keyNames),
  );
}
