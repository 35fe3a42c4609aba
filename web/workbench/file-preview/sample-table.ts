import { html, type TemplateResult } from "lit";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import { counted } from "../../views/elements/count-text.ts";
import type { RowSample } from "./read-rows.ts";

export function sizeOf({ rowCount, columnCount, columns }: RowSample, isWhole: boolean): string {
  const width = `${counted(columnCount, "column")}${columns.length < columnCount ? `, of which ${columns.length} show` : ""}`;
  return isWhole ? `${counted(rowCount, "row")} and ${width}.` : `${width}. The guesses are from the file's start.`;
}

export function renderRows(
  { columns, cells }: RowSample,
  renderType: (column: ColumnHeader) => unknown,
  isStale: boolean,
): TemplateResult {
  const rows = (cells[0] ?? []).map((_, row) => html`<tr>${cells.map((column) => html`<td>${column[row]}</td>`)}</tr>`);
  return html`<table class=${isStale ? "stale" : ""}>
    <thead><tr>${columns.map((column) => html`<th scope="col">${column.name}${renderType(column)}</th>`)}</tr></thead>
    <tbody>${rows}</tbody>
  </table>`;
}
