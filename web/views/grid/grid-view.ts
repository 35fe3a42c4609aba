import type { Viewport, ViewportContent } from "../../models/grid/grid-data.ts";
import type { LeadRow } from "../../models/grid/row-tracker.ts";
import type { ColumnLayout, PlacedColumn } from "./column-layout.ts";
import { type CellPlace, HEADER_ROW } from "./grid-selection.ts";
import { RowScroller } from "./row-scroller.ts";

/** The height of every row and of the header, in pixels, at each density. */
export const ROW_HEIGHTS = { compact: 20, regular: 26, spacious: 34 } as const;

const FILTER_HEIGHT: number = 30;

/** Viewports start on a multiple of this, with at least as many rows to spare on each side. */
const ROW_BLOCK: number = 24;

/** Columns are drawn this many pixels beyond each side of the view. */
const COLUMN_MARGIN: number = 1_200;

/** Moving a scrollbar cancels a fling, so it is settled only after this long at rest. */
const REST_MS: number = 150;

/** Frozen columns leave at least this many pixels for the others to scroll in. */
const LEAST_SCROLLING_WIDTH: number = 80;

/** Which part of the table is in view. It keeps that in step with the scrolling element. */
export class GridView {
  /** With the header. Both are zero while the grid is hidden. */
  width: number = 0;
  height: number = 0;
  rowHeight: number = ROW_HEIGHTS.regular;
  filterHeight: number = 0;
  /** Of the rows of figures between the header and the table's rows. */
  totalsHeight: number = 0;
  scrollLeft: number = 0;
  followsTail: boolean = false;
  /** At the very top the view shows whatever rows come, unless the user has pointed at one. */
  holdsTop: boolean = false;
  scrollbox: HTMLElement | undefined;

  readonly #layout: ColumnLayout;
  readonly #redraw: () => void;
  readonly #scroller: RowScroller = new RowScroller();
  /** That of the latest content, and how much of it the offset has still to take in. */
  #drift: number | undefined;
  #shift: number = 0;
  #lead: LeadRow | null = null;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(layout: ColumnLayout, redraw: () => void) {
    this.#layout = layout;
    this.#redraw = redraw;
  }

  get travel(): number {
    return this.#scroller.travel;
  }

  get groupsHeight(): number {
    return this.#layout.groupLevels * this.rowHeight;
  }

  get headerHeight(): number {
    return this.groupsHeight + this.rowHeight + this.filterHeight + this.totalsHeight;
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.#rowsHeight / this.rowHeight));
  }

  /** The frozen columns that there is room for. */
  get pinned(): PlacedColumn[] {
    return this.#layout.frozenWithin(this.width - LEAST_SCROLLING_WIDTH);
  }

  /** The columns to draw. */
  get columns(): PlacedColumn[] {
    const { pinned } = this;
    const near = this.#layout.between(this.scrollLeft - COLUMN_MARGIN, this.scrollLeft + this.width + COLUMN_MARGIN);
    return [...pinned, ...near.filter(({ position }) => position >= pinned.length)];
  }

  /** While the view holds on to its rows, this stays the same however they move. */
  viewportFor(isTicking: boolean, cursor: { readonly row: number; readonly tag?: number | undefined }): Viewport {
    const isHeld = isTicking && this.#isHeld;
    const drift = isHeld ? (this.#drift ?? 0) : 0;
    const top = this.#scroller.offset / this.rowHeight;
    const { row, tag } = cursor;
    if (!isHeld || tag === undefined || row + 1 <= top || row > top + this.pageRows) this.#lead = null;
    // Worked out only once for a row, or content that was on its way would start an echo between page and worker.
    else if (this.#lead?.tag !== tag) this.#lead = { tag, row: row - drift };
    const firstRow = (Math.floor((top - drift) / ROW_BLOCK) - 1) * ROW_BLOCK;
    return {
      firstRow: isHeld ? firstRow : Math.max(0, this.followsTail ? 0 : firstRow),
      rowCount: Math.ceil(this.#rowsHeight / this.rowHeight) + 3 * ROW_BLOCK,
      columns: this.columns.map(({ name }) => name),
      followsTail: this.followsTail,
      hold: isHeld ? { lead: this.#lead } : undefined,
    };
  }

  /** Takes the drift of new content, or with undefined forgets it. Returns how many rows the view moves down. */
  followDrift(drift: number | undefined): number {
    const shift = this.#isHeld && drift !== undefined ? drift - (this.#drift ?? 0) : 0;
    this.#drift = drift;
    this.#shift += shift;
    return shift;
  }

  /** Call it before each drawing. */
  update(size: number, rowHeight: number, hasFilters: boolean, topTotals: number): void {
    // Before the range changes, or a scroll whose event is still to come would be read against the new one.
    this.#followScrollbar();
    const topRow = this.#scroller.offset / this.rowHeight;
    const isRescaled = rowHeight !== this.rowHeight;
    this.rowHeight = rowHeight;
    this.filterHeight = hasFilters ? FILTER_HEIGHT : 0;
    this.totalsHeight = topTotals * rowHeight;
    if (this.height > 0) {
      this.#scroller.resize(size * rowHeight, this.#rowsHeight, this.#shift * rowHeight);
      this.#shift = 0;
    }
    if (this.followsTail || isRescaled) {
      this.#scroller.moveTo(this.followsTail ? Infinity : Math.round(topRow * rowHeight));
    }
  }

  /** Call it after each drawing. */
  updated(): void {
    if (this.#restTimer === undefined) {
      this.#settleScrollbar();
    }
  }

  measure(): void {
    const wasHidden = this.height === 0;
    this.width = this.scrollbox?.clientWidth ?? 0;
    this.height = this.scrollbox?.clientHeight ?? 0;
    if (wasHidden) {
      // A hidden element may have lost its scroll position.
      this.#settleScrollbar();
      this.#visibleScrollbox?.scrollTo({ left: this.scrollLeft });
    }
    this.#redraw();
  }

  /** The rows to draw, and how far above the top of the rows the first one starts. */
  rowsOf({ firstRow, rowKeys }: ViewportContent, isFrozen: boolean): { first: number; end: number; lift: number } {
    // After a jump, the rows at hand stay up until the new ones arrive, so that the grid never flashes empty.
    // A script that is stopped or stuck sends none, and a server takes its time, so those at hand would pass for others.
    const endRow = firstRow + rowKeys.length;
    const nearest = Math.min(this.#scroller.offset, endRow * this.rowHeight - this.#rowsHeight);
    const offset = isFrozen ? this.#scroller.offset : Math.max(nearest, firstRow * this.rowHeight);
    const first = Math.max(firstRow, Math.floor(offset / this.rowHeight));
    const end = Math.max(first, Math.min(endRow, Math.ceil((offset + this.#rowsHeight) / this.rowHeight)));
    return { first, end, lift: end > first ? offset - first * this.rowHeight : 0 };
  }

  /** Whether any cell in view is not in the content. */
  lacksCells({ firstRow, rowKeys, size, columns }: ViewportContent): boolean {
    const top = this.#scroller.offset / this.rowHeight;
    const inView = this.#layout.between(this.scrollLeft, this.scrollLeft + this.width);
    const lacksRows = top < firstRow || Math.min(size, top + this.pageRows) > firstRow + rowKeys.length;
    return size > 0 && (lacksRows || inView.some(({ name }) => !columns.includes(name)));
  }

  /** In pixels from the view's top. */
  topOf(row: number): number {
    return row === HEADER_ROW ? this.groupsHeight : this.headerHeight + row * this.rowHeight - this.#scroller.offset;
  }

  /** In pixels from the view's left. */
  leftOf({ position, left }: PlacedColumn): number {
    return position < this.pinned.length ? left : left - this.scrollLeft;
  }

  /** The cell at a point of the window, or the one that would be there if the view reached that far. */
  placeAt(clientX: number, clientY: number): CellPlace {
    const box = this.scrollbox?.getBoundingClientRect() ?? new DOMRect();
    const [x, y] = [clientX - box.left, clientY - box.top];
    const across = x >= 0 && x < this.#pinnedWidth ? x : x + this.scrollLeft;
    const column = this.#layout.shown.findLast(({ left }) => left <= across)?.position ?? 0;
    return { row: Math.max(0, Math.floor((y - this.topOf(0)) / this.rowHeight)), column };
  }

  scrollTo(offset: number): void {
    this.followsTail = false;
    this.holdsTop = false;
    this.#scroller.moveTo(offset);
    this.#settleScrollbar();
    this.#redraw();
  }

  revealRow(row: number): void {
    const top = row * this.rowHeight;
    const { holdsTop } = this;
    this.scrollTo(Math.min(top, Math.max(this.#scroller.offset, top + this.rowHeight - this.#rowsHeight)));
    this.holdsTop = holdsTop;
  }

  revealColumn(position: number): void {
    const [scrollbox, column] = [this.#visibleScrollbox, this.#layout.shown[position]];
    if (scrollbox !== undefined && column !== undefined && position >= this.pinned.length) {
      const least = column.left + column.width - this.width;
      scrollbox.scrollLeft = Math.min(column.left - this.#pinnedWidth, Math.max(scrollbox.scrollLeft, least));
    }
    this.#redraw();
  }

  /** The header is always in view, so it moves no rows. */
  reveal({ row, column }: CellPlace): void {
    if (row !== HEADER_ROW) {
      this.revealRow(row);
    }
    this.revealColumn(column);
  }

  get #isHeld(): boolean {
    return this.#drift !== undefined && !this.followsTail && (this.#scroller.offset > 0 || this.holdsTop);
  }

  get #rowsHeight(): number {
    return Math.max(0, this.height - this.headerHeight);
  }

  get #pinnedWidth(): number {
    return this.pinned.reduce((total, { width }) => total + width, 0);
  }

  /** The scrolling element, unless it is hidden and so has no position to read or set. */
  get #visibleScrollbox(): HTMLElement | undefined {
    return this.height > 0 && this.scrollbox?.clientHeight ? this.scrollbox : undefined;
  }

  #followScrollbar(): void {
    const scrollbox = this.#visibleScrollbox;
    this.scrollLeft = scrollbox?.scrollLeft ?? this.scrollLeft;
    if (scrollbox !== undefined && this.#scroller.follow(scrollbox.scrollTop)) {
      this.followsTail &&= this.#scroller.isAtEnd;
      this.holdsTop = false;
      // Rows that came since the last drawing must not push the view off the top again.
      if (this.#scroller.offset === 0) this.#shift = 0;
      clearTimeout(this.#restTimer);
      this.#restTimer = setTimeout(() => {
        this.#restTimer = undefined;
        this.#redraw();
      }, REST_MS);
    }
  }

  #settleScrollbar(): void {
    const scrollbox = this.#visibleScrollbox;
    if (scrollbox !== undefined) {
      this.#scroller.settle(scrollbox);
    }
  }
}
