import { html, nothing, type TemplateResult } from "lit";
import type { CellStyle, ViewportContent } from "../../worker/protocol.ts";
import { colorDeclarations } from "./cell-colors.ts";
import { mayOverflow, type PlacedColumn } from "./column-layout.ts";

/** The height of every row and of the header, in pixels. */
export const ROW_HEIGHT: number = 26;

export function renderHeader(columns: readonly PlacedColumn[]): TemplateResult {
  const cells = columns.map(
    ({ name, type, index, left, width, numeric }) =>
      html`<div
        role="columnheader"
        aria-colindex=${index + 1}
        class=${numeric ? "numeric" : ""}
        style="left:${left}px;width:${width}px"
        title="${name}: ${type}"
      >${name}</div>`,
  );
  return html`<div role="row" aria-rowindex="1" class="header">${cells}</div>`;
}

export function renderRow(row: number, columns: readonly PlacedColumn[], content: ViewportContent): TemplateResult {
  const cells = columns.map((column) => {
    const [across, down] = [column.index - content.firstColumn, row - content.firstRow];
    return renderCell(column, content.cells[across]?.[down], content.styles[across]?.[down]);
  });
  return html`<div role="row" aria-rowindex=${row + 2} class=${row % 2 === 1 ? "odd" : ""}>${cells}</div>`;
}

/** `text` is undefined for a cell that has not arrived yet. */
function renderCell(
  { index, left, width, numeric }: PlacedColumn,
  text: string | null | undefined,
  style: CellStyle | undefined,
): TemplateResult {
  return html`<div
    role="gridcell"
    aria-colindex=${index + 1}
    class="${numeric ? "numeric" : ""} ${text === null ? "null" : ""}"
    style="left:${left}px;width:${width}px;${style === undefined ? "" : colorDeclarations(style)}"
    title=${text && mayOverflow(text) ? text : nothing}
  >${text === null ? "null" : text}</div>`;
}
