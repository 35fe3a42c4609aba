import { html, type ReactiveController, type ReactiveElement } from "lit";
import { RowScroller } from "../../grid/row-scroller.ts";

/** Rows are asked for in steps of this many, with as many again on each side. */
const STEP: number = 16;

export interface RowRange {
  readonly first: number;
  readonly count: number;
}

/**
 * Scrolls through more rows than are drawn. To the scrollbar every row has the least height, so one that wraps passes
 * faster, and the range ends where the last rows just fill the view.
 */
export class RowWindow implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #scroller: RowScroller = new RowScroller();
  readonly #observer: ResizeObserver = new ResizeObserver(() => this.#onResize());
  #observed: HTMLElement | null = null;
  #size: number = 0;
  #rowHeight: number = 1;
  #viewHeight: number = 0;
  #wraps: boolean = false;
  /** How many of the last rows fill the view, once they have been measured. */
  #lastRows: number | undefined;
  /** The row to keep in view, until the user scrolls. */
  #revealed: number | undefined;
  #needsSettling: boolean = false;
  /** Moving the scrollbar meanwhile would stop the wheel or the finger. */
  #isScrolling: boolean = false;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  get shown(): RowRange {
    const first = Math.floor(this.#scroller.offset / this.#rowHeight);
    return { first, count: Math.min(Math.ceil(this.#viewHeight / this.#rowHeight) + 1, this.#size - first) };
  }

  get wanted(): RowRange {
    const first = Math.max(0, (Math.floor(this.shown.first / STEP) - 1) * STEP);
    return { first, count: Math.ceil(this.#viewHeight / this.#rowHeight) + 3 * STEP };
  }

  get #scrollbar(): HTMLElement | null {
    return this.#host.querySelector(":scope > .list-rows");
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observe(null);
  }

  #observe(scrollbar: HTMLElement | null): void {
    if (scrollbar !== this.#observed) {
      this.#observed = scrollbar;
      this.#observer.disconnect();
      if (scrollbar !== null) this.#observer.observe(scrollbar);
    }
  }

  /** The view moves by `shift` rows with what it shows, unless it is at the top. */
  resize(size: number, rowHeight: number, wraps: boolean, shift: number = 0): void {
    const distance = this.#scroller.offset > 0 ? shift * rowHeight : 0;
    if (distance !== 0) {
      this.#revealed = undefined;
      this.#needsSettling ||= !this.#isScrolling;
    }
    this.#size = size;
    this.#rowHeight = rowHeight;
    this.#wraps = wraps;
    const lastRows = wraps ? this.#lastRows : undefined;
    this.#scroller.resize(size * rowHeight, lastRows === undefined ? this.#viewHeight : lastRows * rowHeight, distance);
  }

  reveal(row: number): void {
    this.#revealed = row;
    this.#bringIntoView(row, this.#viewHeight / this.#rowHeight);
  }

  onScroll(): void {
    if (this.#scroller.follow(this.#scrollbar?.scrollTop ?? 0)) {
      this.#isScrolling = true;
      this.#revealed = undefined;
      this.#host.requestUpdate();
    }
  }

  onScrollEnd(): void {
    this.#isScrolling = false;
    this.#settle();
  }

  #settle(): void {
    const scrollbar = this.#scrollbar;
    if (scrollbar !== null) {
      this.#scroller.settle(scrollbar);
    }
  }

  /** Takes the rows of `shown`. */
  render(rows: unknown): unknown {
    return html`<div style="height: ${this.#scroller.travel + this.#viewHeight}px">
      <div class="list-window" style="height: ${this.#viewHeight}px"><div>${rows}</div></div>
    </div>`;
  }

  hostUpdated(): void {
    const holder = this.#host.querySelector<HTMLElement>(":scope > .list-rows .list-window > div");
    this.#observe(holder !== null && this.#host.isConnected ? this.#scrollbar : null);
    if (holder === null) {
      return;
    }
    if (this.#needsSettling) {
      this.#needsSettling = false;
      this.#settle();
    }
    const heights = this.#wraps ? Array.from(holder.children, (row) => row.getBoundingClientRect().height) : [];
    const passed = (this.#scroller.offset / this.#rowHeight) % 1;
    holder.style.translate = `0 ${-Math.round(passed * (heights[0] ?? this.#rowHeight))}px`;
    if (this.#wraps) {
      this.#allowFor(heights);
    }
  }

  /** Takes the heights of the rows that are drawn. */
  #allowFor(heights: readonly number[]): void {
    const { first } = this.shown;
    if (this.#revealed !== undefined && this.#revealed >= first && this.#revealed < first + heights.length) {
      this.#bringIntoView(this.#revealed, this.#rowsFilling(heights.slice(0, this.#revealed - first + 1)));
    }
    const lastRows = first + heights.length === this.#size ? this.#rowsFilling(heights) : this.#lastRows;
    if (lastRows !== undefined && Math.abs(lastRows - (this.#lastRows ?? 0)) > 0.01) {
      const staysAtEnd = this.#scroller.isAtEnd && this.#scroller.offset > 0 && this.#revealed === undefined;
      this.#lastRows = lastRows;
      this.resize(this.#size, this.#rowHeight, true);
      this.#moveTo(staysAtEnd ? Number.POSITIVE_INFINITY : this.#scroller.offset);
      this.#host.requestUpdate();
    }
  }

  /** How many rows the view holds, counted back from the last of these. */
  #rowsFilling(heights: readonly number[]): number {
    let room = this.#viewHeight;
    for (const [count, height] of heights.toReversed().entries()) {
      if (height >= room) {
        return count + room / height;
      }
      room -= height;
    }
    return heights.length + room / this.#rowHeight;
  }

  #bringIntoView(row: number, rowsInView: number): void {
    const least = Math.ceil((row + 1 - rowsInView) * this.#rowHeight);
    this.#moveTo(Math.min(Math.max(this.#scroller.offset, least), row * this.#rowHeight));
  }

  #moveTo(offset: number): void {
    const before = this.#scroller.offset;
    this.#scroller.moveTo(offset);
    if (this.#scroller.offset !== before) {
      this.#needsSettling = true;
      this.#host.requestUpdate();
    }
  }

  #onResize(): void {
    // A hidden list keeps its place, which the browser's scrollbar forgets.
    this.#viewHeight = this.#scrollbar?.clientHeight || this.#viewHeight;
    this.#needsSettling = true;
    this.resize(this.#size, this.#rowHeight, this.#wraps);
    if (this.#revealed !== undefined) {
      this.reveal(this.#revealed);
    }
    this.#host.requestUpdate();
  }
}
