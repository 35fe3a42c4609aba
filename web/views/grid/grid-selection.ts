import type { ViewportContent } from "../../models/grid/grid-data.ts";
import type { RowChoice, RowEnd } from "../../models/grid/row-tracker.ts";
import { LIMITS } from "../../models/limits.ts";
import { rowWithTag, tagAt } from "./viewport-cells.ts";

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

/** It has no tag in the header, or until its row has arrived. */
interface Corner extends CellPlace {
  readonly tag?: number | undefined;
}

export const ROW_LEFT: string = "The selected row has left the table.";

function endOf({ row, tag }: Corner): RowEnd {
  return tag === undefined ? { row: Math.max(0, row) } : { tag };
}

/**
 * The cursor, and the rectangle between it and the anchor. Rows that were all at hand when they were selected stay
 * selected wherever each one goes. A longer selection is whatever lies between its first row and its last.
 */
export class GridSelection {
  #cursor: Corner = { row: HEADER_ROW, column: 0 };
  #anchor: Corner = this.#cursor;
  /** The tags of the selected rows, by position. */
  #members: ReadonlyMap<number, number> | null = null;
  /** Whole columns, which take in rows as they arrive. They replace the rectangle until the cursor moves. */
  #columns: { readonly left: number; readonly right: number } | null = null;
  #isLost: boolean = false;
  #content: ViewportContent | null = null;
  #columnCount: number = 0;

  get cursor(): Corner {
    return this.#cursor;
  }

  /** Whether the selected rows have left. Nothing is then selected, and the cursor only marks where a move starts. */
  get isLost(): boolean {
    return this.#isLost;
  }

  /** The smallest rectangle around the selection. */
  get range(): CellRange | null {
    if (this.#rowCount === 0 || this.#columnCount === 0) {
      return null;
    }
    if (this.#columns !== null) {
      const right = Math.min(this.#columns.right, this.#columnCount - 1);
      return { top: 0, bottom: this.#rowCount - 1, left: Math.min(this.#columns.left, right), right };
    }
    const [from, to] = [this.#anchor, this.#cursor];
    if (to.row === HEADER_ROW || this.#isLost) {
      return null;
    }
    const rows = [...(this.#members?.keys() ?? [Math.max(0, from.row), to.row])];
    return {
      top: Math.min(...rows),
      bottom: Math.max(...rows),
      left: Math.min(from.column, to.column),
      right: Math.max(from.column, to.column),
    };
  }

  get rowCount(): number {
    const { range } = this;
    return range === null ? 0 : (this.#picked?.size ?? range.bottom - range.top + 1);
  }

  /** The selected rows as the worker finds them. Only for a selection that has a range. */
  get choice(): RowChoice {
    if (this.#columns !== null) return { from: { row: 0 }, to: { row: this.#rowCount - 1 } };
    return this.#members
      ? { tags: [...this.#members.values()] }
      : { from: endOf(this.#anchor), to: endOf(this.#cursor) };
  }

  /** The tags of the rows that it has to follow. */
  get pins(): number[] {
    const tags = [this.#cursor.tag, this.#anchor.tag, ...(this.#members?.values() ?? [])];
    return [...new Set(tags)].filter((tag) => tag !== undefined);
  }

  /** Whether a row of the range is selected. Ticks may have put others among those that are. */
  hasRow(row: number): boolean {
    return this.#picked?.has(row) ?? true;
  }

  endAt(row: number): RowEnd {
    return endOf(this.#cornerAt({ row, column: 0 }));
  }

  /** Stays on its columns when others come or go before them. */
  followColumns(placeOf: (position: number) => number): void {
    this.#cursor = { ...this.#cursor, column: placeOf(this.#cursor.column) };
    this.#anchor = { ...this.#anchor, column: placeOf(this.#anchor.column) };
  }

  resize(columnCount: number): void {
    this.#columnCount = columnCount;
    const inside = (corner: Corner): Corner => ({ ...corner, column: this.#inside(corner).column });
    this.#cursor = inside(this.#cursor);
    this.#anchor = inside(this.#anchor);
  }

  moveTo(place: CellPlace, isExtending: boolean = false): void {
    const keepsAnchor = isExtending && !this.#isLost;
    const cursor = this.#cornerAt(this.#inside(place));
    const keepsRows = keepsAnchor && cursor.row === this.#cursor.row;
    this.#cursor = cursor;
    this.#anchor = keepsAnchor ? this.#anchor : cursor;
    this.#members = keepsRows ? this.#members : this.#membersAtHand();
    this.#columns = null;
    this.#isLost = false;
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
    this.#anchor = { ...this.#anchor, column: this.#columnCount - 1 };
    this.moveTo({ row: this.#cursor.row, column: 0 }, true);
  }

  /** False for content that was made before the worker knew of the selection, and does not say where it has gone. */
  canFollow(content: ViewportContent): boolean {
    return this.pins.every((tag) => rowWithTag(content, tag) !== undefined);
  }

  /** Returns how many selected rows have left, apart from those that the user deleted. `shift` is that of the view. */
  follow(content: ViewportContent, shift: number): number {
    const [pins, before] = [this.pins, this.range];
    const left = content.places.filter(({ tag, row }) => row === null && pins.includes(tag));
    const stayed = [...(this.#members?.values() ?? [])].flatMap((tag) => {
      const row = rowWithTag(content, tag);
      return typeof row === "number" ? [[row, tag] as const] : [];
    });
    this.#content = content;
    if (this.#isLost) return 0;
    const follow = (corner: Corner, heir: readonly [number, number] | undefined): Corner | undefined => {
      if (corner.row === HEADER_ROW) return corner;
      if (corner.tag === undefined) {
        const place = this.#inside({ ...corner, row: Math.max(0, corner.row + shift) });
        return { ...place, tag: tagAt(content, place.row) };
      }
      const row = rowWithTag(content, corner.tag);
      return typeof row === "number" ? { ...corner, row } : heir && { ...corner, row: heir[0], tag: heir[1] };
    };
    const [anchor, cursor] = [follow(this.#anchor, stayed[0]), follow(this.#cursor, stayed.at(-1))];
    const surprises = this.#columns === null ? left.filter(({ isDeleted }) => !isDeleted).length : 0;
    if (anchor !== undefined && cursor !== undefined) {
      [this.#anchor, this.#cursor] = [anchor, cursor];
      this.#members = this.#members === null ? this.#membersAtHand() : new Map(stayed);
    } else {
      this.#lose(before, surprises > 0);
    }
    return surprises;
  }

  get #rowCount(): number {
    return this.#content?.size ?? 0;
  }

  get #picked(): ReadonlyMap<number, number> | null {
    return this.#columns === null ? this.#members : null;
  }

  /** After the user's own deletion the cursor takes the next row, as in a spreadsheet. */
  #lose(before: CellRange | null, isSurprise: boolean): void {
    const [{ row, column }, columns] = [this.#cursor, this.#columns];
    this.#members = null;
    this.#cursor = { row, column };
    this.#anchor = this.#cursor;
    this.#isLost = true;
    if (!isSurprise) this.moveTo({ row: before?.top ?? row, column });
    // Whole columns outlast the cursor's row, but not the deletion of every row.
    this.#columns = this.#rowCount === 0 ? null : columns;
  }

  #cornerAt({ row, column }: CellPlace): Corner {
    const known = [this.#cursor, this.#anchor].find((corner) => corner.row === row)?.tag;
    return { row, column, tag: tagAt(this.#content, row) ?? this.#members?.get(row) ?? known };
  }

  /** From the anchor to the cursor. */
  #membersAtHand(): Map<number, number> | null {
    const [from, to] = [Math.max(0, this.#anchor.row), this.#cursor.row];
    const count = Math.abs(to - from) + 1;
    if (to === HEADER_ROW || count > LIMITS.viewportRows) return null;
    const members = new Map<number, number>();
    for (let step = 0; step < count; step++) {
      const { row, tag } = this.#cornerAt({ row: from + step * Math.sign(to - from), column: 0 });
      if (tag === undefined) return null;
      members.set(row, tag);
    }
    return members;
  }

  #inside({ row, column }: CellPlace): CellPlace {
    return {
      row: Math.max(HEADER_ROW, Math.min(row, this.#rowCount - 1)),
      column: Math.max(0, Math.min(column, this.#columnCount - 1)),
    };
  }
}

/** `range` is the selection's, which a frame works out once. */
export function isSelected(selection: GridSelection, range: CellRange | null, { row, column }: CellPlace): boolean {
  const isInRange = range !== null && row >= range.top && row <= range.bottom;
  return isInRange && column >= range.left && column <= range.right && selection.hasRow(row);
}
