import { html, nothing, type TemplateResult } from "lit";
import type { ViewportContent } from "../../worker/protocol.ts";
import { colorDeclarations } from "./cell-colors.ts";
import { mayOverflow, type PlacedColumn, positionIn } from "./column-layout.ts";
import { type GridCursor, HEADER_ROW } from "./grid-cursor.ts";

/** The height of every row and of the header, in pixels, at each density. */
export const ROW_HEIGHTS = { compact: 20, regular: 26, spacious: 34 } as const;

/** What all the rows of one frame share. */
export interface Drawing {
  readonly columns: readonly PlacedColumn[];
  readonly frozenCount: number;
  readonly cursor: GridCursor | null;
  readonly selection: ReadonlySet<number> | undefined;
}

function cursorIdAt({ cursor }: Drawing, row: number, index: number): string | undefined {
  return cursor?.row === row && cursor.column === index ? cursor.id : undefined;
}

function classesAt(drawing: Drawing, row: number, index: number): string {
  const { frozenCount } = drawing;
  const pinning = index < frozenCount ? `pinned ${index === frozenCount - 1 ? "last-pinned" : ""}` : "";
  return cursorIdAt(drawing, row, index) === undefined ? pinning : `${pinning} cursor`;
}

export function renderHeader(drawing: Drawing): TemplateResult {
  const cells = drawing.columns.map(
    ({ name, label, type, index, left, width, alignment }) =>
      html`<div
        role="columnheader"
        id=${cursorIdAt(drawing, HEADER_ROW, index) ?? nothing}
        aria-colindex=${index + 1}
        class="${alignment} ${classesAt(drawing, HEADER_ROW, index)}"
        style="left:${left}px;width:${width}px"
        title="${name}: ${type}"
      >${label ?? name}</div>`,
  );
  return html`<div role="row" aria-rowindex="1" class="header">${cells}</div>`;
}

export function renderRow(row: number, drawing: Drawing, content: ViewportContent): TemplateResult {
  const key = content.notes?.rowKeys[row - content.firstRow] ?? -1;
  return html`<div
    role="row"
    aria-rowindex=${row + 2}
    aria-selected=${drawing.selection?.has(key) ?? nothing}
    class=${row % 2 === 1 ? "odd" : ""}
  >${drawing.columns.map((column) => renderCell(row, column, drawing, content))}</div>`;
}

function renderCell(row: number, column: PlacedColumn, drawing: Drawing, content: ViewportContent): TemplateResult {
  const { index, left, width } = column;
  const [across, down] = [positionIn(content, index), row - content.firstRow];
  // Undefined for a cell that has not arrived yet.
  const text = content.cells[across]?.[down];
  const style = content.styles[across]?.[down];
  const alignment = content.notes?.alignments[across]?.[down] ?? column.alignment;
  return html`<div
    role="gridcell"
    id=${cursorIdAt(drawing, row, index) ?? nothing}
    aria-colindex=${index + 1}
    class="${alignment} ${text === null ? "null" : ""} ${classesAt(drawing, row, index)}"
    style="left:${left}px;width:${width}px;${style === undefined ? "" : colorDeclarations(style)}"
    title=${text && mayOverflow(text) ? text : nothing}
  >${text === null ? "null" : text}</div>`;
}
