import type { ViewportContent } from "../../worker/protocol.ts";
import { keyAt, rowWithKey } from "./viewport-cells.ts";

export const HEADER_ROW: number = -1;

/** `column` counts the columns as they are shown. */
export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

/** Both ends are included. */
export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export function isInRange(range: CellRange | null, { row, column }: CellPlace): boolean {
  return range !== null && row >= range.top && row <= range.bottom && column >= range.left && column <= range.right;
}

export function rowCountOf({ top, bottom }: CellRange): number {
  return bottom - top + 1;
}

/** The cursor, and the rectangle between it and the anchor. */
export class GridSelection {
  #cursor: CellPlace = { row: HEADER_ROW, column: 0 };
  #anchor: CellPlace = this.#cursor;
  /** Whole columns, which take in rows as they arrive. They replace the rectangle until the cursor moves. */
  #columns: { readonly left: number; readonly right: number } | null = null;
  #rowCount: number = 0;
  #columnCount: number = 0;

  get cursor(): CellPlace {
    return this.#cursor;
  }

  get isWholeColumns(): boolean {
    return this.#columns !== null;
  }

  get range(): CellRange | null {
    if (this.#rowCount === 0 || this.#columnCount === 0) {
      return null;
    }
    if (this.#columns !== null) {
      const right = Math.min(this.#columns.right, this.#columnCount - 1);
      return { top: 0, bottom: this.#rowCount - 1, left: Math.min(this.#columns.left, right), right };
    }
    const [from, to] = [this.#anchor, this.#cursor];
    if (to.row === HEADER_ROW) {
      return null;
    }
    return {
      top: Math.max(0, Math.min(from.row, to.row)),
      bottom: Math.max(from.row, to.row),
      left: Math.min(from.column, to.column),
      right: Math.max(from.column, to.column),
    };
  }

  resize(rowCount: number, columnCount: number): void {
    this.#rowCount = rowCount;
    this.#columnCount = columnCount;
    // An empty table keeps its selection, since a blink table soon has rows again.
    const lastRow = rowCount === 0 ? Infinity : rowCount - 1;
    this.#cursor = this.#inside(this.#cursor, lastRow);
    this.#anchor = this.#inside(this.#anchor, lastRow);
  }

  moveTo(place: CellPlace, isExtending: boolean = false): void {
    this.#cursor = this.#inside(place);
    this.#anchor = isExtending ? this.#anchor : this.#cursor;
    this.#columns = null;
  }

  moveBy(down: number, across: number, isExtending: boolean): void {
    const { row, column } = this.#cursor;
    // A jump stops at the first row, and only a step from there reaches the header.
    const reachesHeader = row === HEADER_ROW || (row === 0 && down === -1 && !isExtending);
    this.moveTo({ row: Math.max(row + down, reachesHeader ? HEADER_ROW : 0), column: column + across }, isExtending);
  }

  selectColumns(left: number, right: number): void {
    this.#columns = { left, right };
  }

  selectRows(): void {
    this.#anchor = { row: this.#anchor.row, column: this.#columnCount - 1 };
    this.moveTo({ row: this.#cursor.row, column: 0 }, true);
  }

  /** When a tick moves the cursor's row within the viewport, the whole rectangle goes with it. */
  follow(before: ViewportContent, after: ViewportContent): void {
    const shiftOf = ({ row }: CellPlace): number | undefined => {
      const moved = rowWithKey(after, keyAt(before, row));
      return moved === undefined ? undefined : moved - row;
    };
    const shift = shiftOf(this.#cursor) ?? shiftOf(this.#anchor) ?? 0;
    const shifted = ({ row, column }: CellPlace): CellPlace => ({
      row: row === HEADER_ROW ? row : Math.max(0, row + shift),
      column,
    });
    this.#cursor = shifted(this.#cursor);
    this.#anchor = shifted(this.#anchor);
  }

  #inside({ row, column }: CellPlace, lastRow: number = this.#rowCount - 1): CellPlace {
    return {
      row: Math.max(HEADER_ROW, Math.min(row, lastRow)),
      column: Math.max(0, Math.min(column, this.#columnCount - 1)),
    };
  }
}
