// What a sheet shows in Excel, but does not hold.

import { cellRef, rangeRef } from "hucre/xlsx";
import { type Advice, advise } from "../reading/read-report.ts";
import type { CellRange } from "./range.ts";
import type { SheetContent } from "./workbook.ts";

/** `firstDataRow` counts from 0. */
export function sheetNotes({ details }: SheetContent, range: CellRange, firstDataRow: number): Advice[] {
  const isRead = (row: number, column: number): boolean =>
    row >= firstDataRow && row < range.endRow && column >= range.firstColumn && column < range.endColumn;
  const notes: Advice[] = [];
  for (const [place, { formula, value }] of details?.cells ?? []) {
    if (formula === undefined || value !== null) continue;
    const [row = 0, column = 0] = place.split(",").map(Number);
    if (!isRead(row, column)) continue;
    notes.push(
      advise`Its cell ${cellRef(row, column)} has a formula whose value was never saved, and is null. Open and save it in a spreadsheet.`,
    );
    break;
  }
  const merged = details?.merges?.find(
    ({ startRow, endRow, startCol }) => endRow > startRow && isRead(startRow, startCol),
  );
  if (merged !== undefined) {
    const { startRow, startCol, endRow, endCol } = merged;
    notes.push(
      advise`It has merged cells such as ${rangeRef(startRow, startCol, endRow, endCol)}, whose value is in their first row alone. updateBy with Fill repeats it.`,
    );
  }
  return notes;
}
