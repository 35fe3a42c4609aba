// What a user does to an input table in a grid. Scripts do not see this.

import type { Columns } from "../engine/column.ts";
import type { TableData } from "../engine/column-store.ts";
import { visibleColumns } from "../engine/format-column.ts";
import { readValues } from "../engine/read-values.ts";
import type { TableNode } from "../engine/table-node.ts";
import { type InputOperator, isInputNode } from "../sources/input-table.ts";
import { IdRange, type Rows } from "../wasm/rows.ts";
import { cellText } from "./cell-text.ts";
import { tableDataOf } from "./row-data.ts";
import type { Table } from "./table.ts";
import { readableNodeOf } from "./table-handle.ts";
import { BadValue, typedValue } from "./typed-value.ts";
import { positionIn, rowsOf } from "./viewport.ts";

type InputNode = TableNode<InputOperator>;
type Values = Readonly<Record<string, unknown[]>>;

const MOST_DELETED_ROWS: number = 10_000;
const ROW_NAME_LENGTH: number = 1_000;

/** What a viewport of an input table adds. */
export interface EditableRows {
  /** Empty if the table is append-only. */
  readonly keyColumns: readonly string[];
  /** For each row of a keyed table, its key as text. */
  readonly rowNames: readonly string[];
}

/** A table reuses the key of a row that has left, so the name must agree too. */
export interface SeenRow {
  readonly key: number;
  readonly name: string;
}

export type Edit =
  | {
      readonly kind: "set";
      readonly row: SeenRow;
      readonly column: string;
      readonly text: string;
      readonly timeZone: string;
    }
  /** `texts` are by column. */
  | { readonly kind: "add"; readonly texts: ReadonlyMap<string, string>; readonly timeZone: string }
  | { readonly kind: "delete"; readonly rows: readonly SeenRow[] }
  /** For rows that the page has not all seen. The table must still have `size` rows. */
  | { readonly kind: "deleteRange"; readonly firstRow: number; readonly rowCount: number; readonly size: number }
  /** Brings back the rows that were deleted last. */
  | { readonly kind: "restore" };

/** The input table that this one is, or only sorts, filters or formats. The two then share their row ids. */
function inputBehind(table: Table): InputNode | undefined {
  const shown = readableNodeOf(table);
  let node: TableNode | undefined = shown;
  while (node?.operator.sharesStorage) node = node.operator.standsFor ?? node.parents[0];
  if (node === undefined || !isInputNode(node)) return undefined;
  const columns = visibleColumns(shown.columns);
  const isSame = [...node.columns].every(([name, column]) => columns.get(name) === column);
  return isSame && columns.size === node.columns.size ? node : undefined;
}

function valuesOf(columns: Columns, rows: readonly Rows[]): Values {
  return Object.fromEntries(
    Array.from(columns, ([name, column]) => [name, rows.flatMap((part) => readValues(column, part, false))]),
  );
}

function namesOf(keys: Columns, values: Values): string[] {
  const texts = Array.from(keys, ([name, { type }]) => (values[name] ?? []).map((value) => cellText(type, value)));
  return (texts[0] ?? []).map((_, row) =>
    texts
      .map((column) => column[row])
      .join(", ")
      .slice(0, ROW_NAME_LENGTH),
  );
}

/** Undefined unless the table can be edited. */
export function readEditableRows(table: Table, firstRow: number, rowCount: number): EditableRows | undefined {
  const keys = inputBehind(table)?.operator.keys;
  const rows = rowsOf(table, firstRow, rowCount);
  return keys && { keyColumns: [...keys.keys()], rowNames: namesOf(keys, valuesOf(keys, [rows])) };
}

function rowStillThere(input: InputNode, { key, name }: SeenRow): Rows {
  const { keys } = input.operator;
  const row = new IdRange(input.engine.wasm, key, 1);
  if (positionIn(input.rows, key) !== null && namesOf(keys, valuesOf(keys, [row]))[0] === name) return row;
  throw new Error(`The row with the key ${name} is no longer in the table.`);
}

function dataOf({ engine }: InputNode, values: Values, columns: Columns): TableData {
  return tableDataOf(engine, values, columns, "skip");
}

/** `add` alone would silently replace a row that has the key. */
function addNew(input: InputNode, values: Values): void {
  const { operator, columns } = input;
  const taken = operator.find(dataOf(input, values, operator.keys)).findIndex((id) => id !== null);
  if (taken >= 0) {
    const [column = ""] = operator.keys.keys();
    throw new BadValue(column, `There is already a row with the key ${namesOf(operator.keys, values)[taken]}.`);
  }
  operator.add(dataOf(input, values, columns));
}

function typedValues(input: InputNode, texts: Iterable<readonly [string, string]>, timeZone: string): Values {
  const entries = Array.from(texts, ([name, text]) => {
    const type = input.columns.get(name)?.type;
    if (type === undefined) throw new BadValue(name, "The table no longer has this column.");
    const value = typedValue(name, type, text, timeZone, input.engine.wasm.pool);
    if (value === null && input.operator.keys.has(name)) throw new BadValue(name, "A key needs a value.");
    return [name, [value]];
  });
  return Object.fromEntries(entries);
}

function setCell(input: InputNode, { row, column, text, timeZone }: Extract<Edit, { kind: "set" }>): void {
  const { operator, columns } = input;
  if (operator.keys.size === 0) throw new Error("The rows of an append-only table cannot be changed.");
  const before = valuesOf(columns, [rowStillThere(input, row)]);
  const after = { ...before, ...typedValues(input, [[column, text]], timeZone) };
  const [oldKey, newKey] = [dataOf(input, before, operator.keys), dataOf(input, after, operator.keys)];
  if (operator.keys.has(column) && operator.find(newKey)[0] !== row.key) {
    addNew(input, after);
    operator.delete(oldKey);
  } else {
    operator.add(dataOf(input, after, columns));
  }
}

function nextCycleOf(node: TableNode): Promise<void> {
  const { cycle } = node.graph;
  return new Promise((resolve) => {
    const stop = node.engine.onCycleEnd(() => {
      if (node.graph.cycle === cycle && node.isLive) return;
      stop();
      resolve();
    });
  });
}

/** Makes edits in order. One that throws has changed nothing. */
export class GridEditor {
  readonly #deleted: WeakMap<InputNode, Values> = new WeakMap();
  #queue: Promise<unknown> = Promise.resolve();

  apply(table: Table, edit: Edit): Promise<void> {
    const done = this.#queue.then(async () => {
      const input = inputBehind(table);
      if (input === undefined) throw new Error("Only an input table can be edited.");
      // An edit starts from the rows as they show, so it would undo one that is still waiting.
      if (input.operator.hasWaitingEdits) await nextCycleOf(input);
      input.prepareToRead();
      input.engine.call(() => input.whileRetained(() => this.#make(table, input, edit)));
    });
    this.#queue = done.catch(() => {});
    return done;
  }

  #make(table: Table, input: InputNode, edit: Edit): void {
    switch (edit.kind) {
      case "set":
        setCell(input, edit);
        break;
      case "add": {
        const texts = Array.from(input.columns.keys(), (name) => [name, edit.texts.get(name) ?? ""] as const);
        addNew(input, typedValues(input, texts, edit.timeZone));
        break;
      }
      case "delete":
        this.#delete(
          input,
          edit.rows.map((row) => rowStillThere(input, row)),
        );
        break;
      case "deleteRange":
        if (table.size !== edit.size) throw new Error("The table has changed, so nothing was deleted. Try again.");
        if (edit.rowCount > MOST_DELETED_ROWS) {
          throw new RangeError(`At most ${MOST_DELETED_ROWS.toLocaleString("en-US")} rows can be deleted at once.`);
        }
        this.#delete(input, [rowsOf(table, edit.firstRow, edit.rowCount)]);
        break;
      case "restore": {
        const values = this.#deleted.get(input);
        if (values === undefined) throw new Error("There are no deleted rows to bring back.");
        addNew(input, values);
        this.#deleted.delete(input);
      }
    }
  }

  #delete(input: InputNode, rows: readonly Rows[]): void {
    const values = valuesOf(input.columns, rows);
    input.operator.delete(dataOf(input, values, input.operator.keys));
    this.#deleted.set(input, values);
  }
}
