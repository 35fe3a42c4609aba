/** Rows and columns count from 0. The ends are past the last. */
export interface CellRange {
  /** Absent if the range names no row to start at. */
  readonly firstRow: number | undefined;
  readonly endRow: number;
  readonly firstColumn: number;
  readonly endColumn: number;
}

const OPEN: number = Number.POSITIVE_INFINITY;
const CORNER = String.raw`\$?([A-Z]{0,3})\$?([1-9]\d{0,6})?`;
const RANGE = new RegExp(`^(?=\\$?\\w)${CORNER}(?::(?=\\$?\\w)${CORNER})?$`);

export const WHOLE_SHEET: CellRange = { firstRow: undefined, endRow: OPEN, firstColumn: 0, endColumn: OPEN };

/** A is 1, and no letters are 0. */
function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}

export function parseRange(text: string): CellRange | undefined {
  const [whole, left = "", top, right = "", bottom] = RANGE.exec(text.trim().toUpperCase()) ?? [];
  const range = {
    firstRow: top === undefined ? undefined : Number(top) - 1,
    endRow: Number(bottom ?? OPEN),
    firstColumn: Math.max(columnNumber(left) - 1, 0),
    endColumn: columnNumber(right) || OPEN,
  };
  const isForward = (range.firstRow ?? 0) < range.endRow && range.firstColumn < range.endColumn;
  // Letters alone are more likely a name.
  return whole !== undefined && isForward && /[\d:]/.test(whole) ? range : undefined;
}
