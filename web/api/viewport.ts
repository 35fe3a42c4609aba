// What a grid needs from a table. Scripts do not see this.

import { columnNamed } from "../engine/column.ts";
import { readValues } from "../engine/read-values.ts";
import { cellText } from "./cell-text.ts";
import type { Table } from "./table.ts";
import { nodeOf, readableNodeOf } from "./table-handle.ts";

/** Changes whenever the table's rows, values or error do. */
export function versionOf(table: Table): number {
  return nodeOf(table).version;
}

/** The text of a range of rows, as one array for each column. The range is cut to the table's size. */
export function readCells(
  table: Table,
  firstRow: number,
  rowCount: number,
  columnNames: readonly string[],
): (string | null)[][] {
  const node = readableNodeOf(table);
  const rows = node.rows.slice(Math.max(firstRow, 0), Math.min(firstRow + rowCount, node.rows.size));
  return columnNames.map((name) => {
    const column = columnNamed(node.columns, name);
    return readValues(column, rows, false).map((value) => (value === null ? null : cellText(column.type, value)));
  });
}
