import "./grid-header.css";
import { html, nothing, type TemplateResult } from "lit";
import type { ViewportContent } from "../../models/grid/grid-data.ts";
import type { ColumnTotal } from "../../models/query/summary-view.ts";
import { repeat } from "../elements/repeat.ts";
import { colorDeclarations } from "./cell-colors.ts";
import type { CellFlashes } from "./cell-flashes.ts";
import type { CellMarks } from "./cell-marks/cell-marks.ts";
import { renderGroups } from "./column-groups.ts";
import { charactersOf, type PlacedColumn } from "./column-layout.ts";
import type { GridModel } from "./grid-model.ts";
import { isBlank } from "./grid-outline.ts";
import { type CellRange, HEADER_ROW, isSelected } from "./grid-selection.ts";
import { indentOf, keyAt, type OutlineRow, outlineAt } from "./viewport-cells.ts";

/** What all the rows of one frame share. */
export interface Drawing {
  readonly grid: GridModel;
  readonly columns: readonly PlacedColumn[];
  readonly pinnedCount: number;
  readonly range: CellRange | null;
  readonly cursorId: string;
  readonly flashes: CellFlashes;
  readonly now: number;
  readonly marks: CellMarks | undefined;
}

function isCursor({ grid }: Drawing, row: number, { position }: PlacedColumn): boolean {
  const { cursor, isLost } = grid.selection;
  return !isLost && cursor.row === row && cursor.column === position;
}

function pinningOf({ pinnedCount }: Drawing, { position }: PlacedColumn): string {
  return position < pinnedCount ? `pinned ${position === pinnedCount - 1 ? "last-pinned" : ""}` : "";
}

function classesAt(drawing: Drawing, row: number, column: PlacedColumn): string {
  return `${pinningOf(drawing, column)} ${isCursor(drawing, row, column) ? "cursor" : ""}`;
}

/** The handles are for a pointer alone. The keyboard has keys for both. */
function renderColumnHeader(drawing: Drawing, column: PlacedColumn): TemplateResult {
  const { name, label, type, position, left, width, alignment } = column;
  const { sorts = [] } = drawing.grid.options;
  const rank = sorts.findIndex((sort) => sort.column === name);
  const direction = sorts[rank]?.descending ? "descending" : "ascending";
  const isKey = drawing.grid.content?.editable?.keyColumns.includes(name) ?? false;
  return html`<div
    role="columnheader"
    id=${isCursor(drawing, HEADER_ROW, column) ? drawing.cursorId : nothing}
    aria-colindex=${position + 1}
    aria-sort=${rank < 0 ? nothing : direction}
    class="${alignment} ${isKey ? "key" : ""} ${classesAt(drawing, HEADER_ROW, column)}"
    style="left:${left}px;width:${width}px"
    title="${name}: ${type}${isKey ? ", a key" : ""}"
  ><span class="label">${label ?? name}</span>${
    rank < 0
      ? nothing
      : html`<span class="arrow" aria-hidden="true" data-rank=${sorts.length > 1 ? rank + 1 : ""}></span>`
  }<span class="menu-handle" aria-hidden="true"></span><span class="resize-handle" aria-hidden="true"></span></div>`;
}

export function renderHeader(drawing: Drawing): TemplateResult {
  const cells = drawing.columns.map((column) => renderColumnHeader(drawing, column));
  const { layout, view } = drawing.grid;
  return html`${renderGroups(layout, view)}<div role="row" aria-rowindex=${layout.groupLevels + 1} class="header">${cells}</div>`;
}

/** The boxes lie over a gap under the header, since a grid may hold only rows. */
export function renderFilters(drawing: Drawing): unknown {
  const { view, options } = drawing.grid;
  const { renderFilter } = options;
  if (renderFilter === undefined) {
    return nothing;
  }
  const renderBox = (column: PlacedColumn): TemplateResult =>
    html`<div
      class=${pinningOf(drawing, column)}
      style="left:${view.leftOf(column)}px;width:${column.width}px"
      @focusin=${() => view.revealColumn(column.position)}
    >${renderFilter(column)}</div>`;
  return html`<div class="filter-row" role="group" aria-label="Quick filters" style="width:${view.width}px;margin-top:${view.groupsHeight}px">
    ${repeat(drawing.columns, ({ name }) => name, renderBox)}
  </div>`;
}

function renderFigures(drawing: Drawing, totals: readonly ColumnTotal[], label: string): TemplateResult {
  const { view } = drawing.grid;
  const renderTotal = (column: PlacedColumn): TemplateResult => {
    const { measure, text } = totals.find((total) => total.column === column.name) ?? {};
    return html`<div
      class="${column.alignment} ${pinningOf(drawing, column)}"
      style="left:${view.leftOf(column)}px;width:${column.width}px"
      title=${measure === undefined ? nothing : `${measure} of ${column.name}`}
    >${measure && html`<small>${measure}</small> <b>${text ?? "null"}</b>`}</div>`;
  };
  return html`<div class="totals-row" role="group" aria-label=${label}>${drawing.columns.map(renderTotal)}</div>`;
}

/** Those at the top lie over a gap under the header, as the filters do. */
export function renderTotals(drawing: Drawing): unknown {
  const { view, options } = drawing.grid;
  const rows = options.aggregations?.map((row) => renderFigures(drawing, row, row[0]?.measure ?? "Aggregation"));
  return html`${
    view.totalsHeight > 0
      ? html`<div class="top-totals" style="top:${view.headerHeight - view.totalsHeight}px;width:${view.width}px">${rows}</div>`
      : rows
  }${options.totals ? renderFigures(drawing, options.totals, "Totals") : nothing}`;
}

function renderCell(drawing: Drawing, content: ViewportContent, row: number, column: PlacedColumn): TemplateResult {
  const { name, position, left, width, room } = column;
  const [across, down] = [content.columns.indexOf(name), row - content.firstRow];
  // Undefined for a cell that has not arrived yet.
  const text = content.cells[across]?.[down];
  const exact = content.exact[across]?.[down] ?? text;
  const plainStyle = content.styles[across]?.[down];
  const style = drawing.marks?.styleAt(name, down, plainStyle) ?? plainStyle;
  const alignment = content.notes?.alignments[across]?.[down] ?? column.alignment;
  const [{ outline }, own] = [drawing.grid.options, outlineAt(content, row)];
  const indent = own !== undefined && position === 0 ? indentOf(own.depth) : 0;
  const shown = text === null && outline && own && isBlank(outline, own, name) ? "" : text;
  const flash = drawing.marks?.has(name) ? "" : drawing.flashes.classesAt(keyAt(content, row), name, drawing.now);
  return html`<div
    role="gridcell"
    id=${isCursor(drawing, row, column) ? drawing.cursorId : nothing}
    aria-colindex=${position + 1}
    aria-selected=${isSelected(drawing.grid.selection, drawing.range, { row, column: position })}
    class="${indent > 0 ? "branch" : alignment} ${column.isTotal ? "total" : ""} ${shown === null ? "null" : ""} ${classesAt(drawing, row, column)} ${flash}"
    style="left:${left}px;width:${width}px;${indent > 0 ? `--indent:${indent};` : ""}${style === undefined ? "" : colorDeclarations(style)}"
    title=${exact && (exact !== text || charactersOf(exact) + indent > room) ? exact : nothing}
  >${drawing.marks?.renderAt(column, down, shown) ?? (shown === null ? "null" : shown)}</div>`;
}

export function renderRows(drawing: Drawing, content: ViewportContent): TemplateResult {
  const { first, end, lift } = drawing.grid.view.rowsOf(content, drawing.grid.isFrozen || content.remote !== undefined);
  const { outline } = drawing.grid.options;
  const renderRow = (row: number, own?: OutlineRow): TemplateResult =>
    html`<div
      role="row"
      aria-level=${own?.depth ?? nothing}
      aria-expanded=${own?.isExpanded ?? nothing}
      aria-rowindex=${row + 2 + drawing.grid.layout.groupLevels}
      aria-selected=${drawing.grid.options.selection?.has(keyAt(content, row) ?? -1) ?? nothing}
      class="${row % 2 === 1 ? "odd" : ""} ${outline?.hasTotal ? "of-totals" : ""} ${own?.depth === 1 ? "top" : ""}"
    >${drawing.columns.map((column) => renderCell(drawing, content, row, column))}</div>`;
  const rows = Array.from({ length: drawing.columns.length === 0 ? 0 : end - first }, (_, down) =>
    renderRow(first + down, outline && outlineAt(content, first + down)),
  );
  return html`<div role="rowgroup" style="translate:0 ${-lift}px">${rows}</div>`;
}
