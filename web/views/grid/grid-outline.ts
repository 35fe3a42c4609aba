// The rows of a summary, which open and close.

import "./grid-outline.css";
import type { GridModel } from "./grid-model.ts";
import type { CellOfOutline, OutlineOptions } from "./grid-options.ts";
import { type OutlineRow, outlineAt } from "./viewport-cells.ts";

/** A null that is no value of the data: a key below the row's level, or a total of no rows. */
export function isBlank({ keys, hasTotal }: OutlineOptions, { depth }: OutlineRow, column: string): boolean {
  const level = keys?.indexOf(column) ?? 0;
  return keys !== null && (level < 0 || (hasTotal && level >= depth - 1));
}

/** A press in the first column opens or closes its row, and a double one elsewhere leads to its source rows. */
export function pressOutline(grid: GridModel, row: number, position: number, isDouble: boolean): void {
  const [own, column] = [outlineAt(grid.content, row), grid.layout.shown[position]];
  if (own === undefined || column === undefined || grid.host.stopped) return;
  if (position === 0 && own.isExpanded !== null) grid.emit("toggle", own.id);
  else if (isDouble) grid.emit<CellOfOutline>("drill", { id: own.id, column: column.name });
}

/** In the first column, the right and left arrows open and close a row, and then lead on, or up to its parent. */
export function onOutlineKey(grid: GridModel, { key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  const { content, selection, view } = grid;
  const { row, column } = selection.cursor;
  const own = outlineAt(content, row);
  if (own === undefined || selection.isLost || shiftKey || ctrlKey || metaKey || altKey) return false;
  const isArrow = column === 0 && key === (own.isExpanded ? "ArrowLeft" : "ArrowRight") && own.isExpanded !== null;
  if (isArrow || key === "Enter" || key === " ") {
    pressOutline(grid, row, key === " " ? 0 : column, key === "Enter");
    return true;
  }
  if (column > 0 || key !== "ArrowLeft") return false;
  let above = row;
  while ((outlineAt(content, above)?.depth ?? 0) >= own.depth) above--;
  if (outlineAt(content, above) !== undefined) selection.moveTo({ row: above, column });
  view.reveal(selection.cursor);
  return true;
}
