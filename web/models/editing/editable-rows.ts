// Which tables a grid can edit. The code that edits them loads with the first edit.

import type { Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { cellText } from "../../api/values/cell-text.ts";
import type { Columns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type InputOperator, isInputNode } from "../../sources/input-table.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { gridExtras, rowsOf } from "../grid/viewport.ts";

export type InputNode = TableNode<InputOperator>;

/** Values by column. */
export type Row = Readonly<Record<string, unknown>>;

const ROW_NAME_LENGTH: number = 1_000;

/** What a viewport of an input table adds. */
export interface EditableRows {
  /** Empty if the table is append-only. */
  readonly keyColumns: readonly string[];
  /** For each row of a keyed table, its key as text. */
  readonly rowNames: readonly string[];
  readonly isStored: boolean;
}

/**
 * The input table that this one is, or only sorts, filters or formats. The two then share their row ids. A `ui.table` may
 * also hide columns of it, other than keys.
 */
export function inputBehind(table: Table): InputNode | undefined {
  const shown = readableNodeOf(table);
  let node: TableNode | undefined = shown;
  while (node?.operator.sharesStorage) node = node.standsFor ?? node.parents[0];
  if (node === undefined || !isInputNode(node)) return undefined;
  const columns = visibleColumns(shown.columns);
  const [hidden = [], { keys }] = [gridExtras.get(table)?.hidden, node.operator];
  const wanted = [...node.columns].filter(([name]) => keys.has(name) || !hidden.includes(name));
  const isSame = wanted.every(([name, column]) => columns.get(name) === column);
  return isSame && columns.size === wanted.length ? node : undefined;
}

export function readRows(columns: Columns, rows: Rows): Row[] {
  const values = Array.from(columns, ([name, column]) => [name, readValues(column, rows, false)] as const);
  return Array.from({ length: rows.size }, (_, at) => Object.fromEntries(values.map(([name, all]) => [name, all[at]])));
}

export function nameOf(keys: Columns, row: Row): string {
  return Array.from(keys, ([name, { type }]) => cellText(type, row[name]))
    .join(", ")
    .slice(0, ROW_NAME_LENGTH);
}

/** Undefined unless the table can be edited. */
export function readEditableRows(table: Table, firstRow: number, rowCount: number): EditableRows | undefined {
  const input = inputBehind(table)?.operator;
  if (input === undefined) return undefined;
  const { keys, isStored } = input;
  const rowNames = readRows(keys, rowsOf(table, firstRow, rowCount)).map((row) => nameOf(keys, row));
  return { keyColumns: [...keys.keys()], rowNames, isStored };
}
