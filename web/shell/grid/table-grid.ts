import "./table-grid.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { Viewport, ViewportContent } from "../../worker/protocol.ts";
import { messageText } from "../console/message-text.ts";
import { LightElement } from "../light-element.ts";
import type { ScriptRun, ViewportListener } from "../run/script-run.ts";
import { ColumnLayout, type GridColumn, type PlacedColumn } from "./column-layout.ts";
import { GridCursor, HEADER_ROW } from "./grid-cursor.ts";
import type { GridOptions, GridTable, SortRequest } from "./grid-options.ts";
import { type Drawing, ROW_HEIGHTS, renderHeader, renderRow } from "./grid-rows.ts";
import { RowScroller } from "./row-scroller.ts";

/** Viewports start on a multiple of this, with at least as many rows to spare on each side. */
const ROW_BLOCK: number = 24;

/** Columns are drawn this many pixels beyond each side of the view. */
const COLUMN_MARGIN: number = 1_200;

/** Moving a scrollbar cancels a fling, so it is settled only after this long at rest. */
const REST_MS: number = 150;

/** Frozen columns leave at least this many pixels for the others to scroll in. */
const LEAST_SCROLLING_WIDTH: number = 80;

export type { GridOptions, GridTable };

function characterWidthIn(element: HTMLElement): number {
  const context = new OffscreenCanvas(0, 0).getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(element);
  if (context === null) {
    return Number.parseFloat(fontSize);
  }
  context.font = `${fontSize} ${fontFamily}`;
  return context.measureText("0").width;
}

/** A virtual grid over one table. It draws, and subscribes to, only what is in or near its view. */
export class TableGrid extends LightElement {
  static override properties: PropertyDeclarations = {
    panel: { attribute: false },
    options: { attribute: false },
    stopped: { type: Boolean },
  };

  /** Set once: another run gets another grid. */
  declare run: ScriptRun;
  declare panel: GridTable;
  declare options: GridOptions | undefined;
  declare stopped: boolean;

  readonly #scrollbox: Ref<HTMLElement> = createRef();
  readonly #scroller: RowScroller = new RowScroller();
  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.#measure());
  readonly #cursor: GridCursor = new GridCursor((press) => this.emit("press", press));
  #layout: ColumnLayout = new ColumnLayout([], false, 0);
  #content: ViewportContent | null = null;
  /** Outlasts the content when the columns change, and so the scroll position does too. */
  #size: number = 0;
  #rowHeight: number = ROW_HEIGHTS.regular;
  #subscribed: Viewport | null = null;
  /** The view's size, header included. It is zero while the grid is hidden. */
  #view: { width: number; height: number } = { width: 0, height: 0 };
  #scrollLeft: number = 0;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  readonly #receive: ViewportListener = (content) => {
    this.#cursor.follow(this.#content, content);
    this.#content = content;
    this.#size = content.size;
    this.#layout.fit(content);
    this.requestUpdate();
  };

  readonly #onVisibilityChange: () => void = () => this.#subscribe();

  /** The columns that are not hidden, in the order in which they are shown. */
  get shownColumns(): readonly GridColumn[] {
    return this.panel.columns;
  }

  scrollToTop(): void {
    this.#scrollTo(0);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observeSize();
    document.addEventListener("visibilitychange", this.#onVisibilityChange);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener("visibilitychange", this.#onVisibilityChange);
    this.#resizeObserver.disconnect();
    // A grid that is only being moved comes back as a hidden one does.
    this.#view = { width: 0, height: 0 };
    this.#subscribe();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("panel") && JSON.stringify(changed.get("panel")) !== JSON.stringify(this.panel)) {
      this.run.unsubscribe(changed.get("panel")?.name ?? "", this.#receive);
      this.#layout = new ColumnLayout(this.panel.columns, this.panel.ticking, characterWidthIn(this));
      this.#content = null;
      this.#subscribed = null;
    }
    // Before the range changes, or a scroll whose event is still to come would be read against the new one.
    this.#followScrollbar();
    const topRow = this.#scroller.offset / this.#rowHeight;
    const oldRowHeight = this.#rowHeight;
    this.#rowHeight = this.options?.rowHeight ?? ROW_HEIGHTS.regular;
    this.style.setProperty("--row-height", `${this.#rowHeight}px`);
    if (this.#view.height > 0) {
      this.#scroller.resize(this.#size * this.#rowHeight, this.#rowsHeight);
    }
    if (this.#rowHeight !== oldRowHeight) {
      this.#scroller.moveTo(Math.round(topRow * this.#rowHeight));
    }
  }

  protected override render(): TemplateResult {
    const content = this.#content;
    const { label = this.panel.name, isPressable = false, selection } = this.options ?? {};
    const frozen = this.#frozenColumns;
    const cursor = isPressable ? this.#cursor : null;
    const drawing = { columns: [...frozen, ...this.#scrollingColumns], frozenCount: frozen.length, cursor, selection };
    return html`
      <div
        class="scrollbox ${isPressable ? "pressable" : ""}"
        role="grid"
        tabindex="0"
        aria-label=${label}
        aria-readonly="true"
        aria-rowcount=${content === null ? -1 : content.size + 1}
        aria-colcount=${this.panel.columns.length}
        aria-multiselectable=${selection === undefined ? nothing : "true"}
        aria-activedescendant=${cursor?.id ?? nothing}
        @pointerdown=${(event: MouseEvent) => cursor?.aim(event, content)}
        @click=${(event: MouseEvent) => this.#onClick(event)}
        @scroll=${() => this.requestUpdate()}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        ${ref(this.#scrollbox)}
      >
        <div class="track" style="height:calc(100% + ${this.#scroller.travel}px);width:${this.#layout.width}px">
          <div class="window" style="height:${this.#view.height}px">
            ${renderHeader(drawing)} ${content === null ? nothing : this.#renderRows(drawing, content)}
          </div>
        </div>
      </div>
      ${this.#renderProblem()}
      ${this.#renderFooter()}
    `;
  }

  protected override firstUpdated(): void {
    this.#observeSize();
  }

  protected override updated(): void {
    if (this.#restTimer === undefined) {
      this.#settleScrollbar();
    }
    this.#subscribe();
  }

  get #rowsHeight(): number {
    return Math.max(0, this.#view.height - this.#rowHeight);
  }

  get #frozenColumns(): PlacedColumn[] {
    return this.#layout.leading(this.options?.frozenCount ?? 0, this.#view.width - LEAST_SCROLLING_WIDTH);
  }

  get #scrollingColumns(): PlacedColumn[] {
    const frozenCount = this.#frozenColumns.length;
    return this.#layout
      .between(this.#scrollLeft - COLUMN_MARGIN, this.#scrollLeft + this.#view.width + COLUMN_MARGIN)
      .filter(({ index }) => index >= frozenCount);
  }

  #renderRows(drawing: Drawing, content: ViewportContent): TemplateResult {
    // After a jump, the rows at hand stay up until the new ones arrive, so that the grid never flashes empty.
    const endRow = content.firstRow + (content.cells[0]?.length ?? 0);
    const nearest = Math.min(this.#scroller.offset, endRow * this.#rowHeight - this.#rowsHeight);
    const offset = Math.max(nearest, content.firstRow * this.#rowHeight);
    const first = Math.floor(offset / this.#rowHeight);
    const end = Math.min(endRow, Math.ceil((offset + this.#rowsHeight) / this.#rowHeight));
    const rows = Array.from({ length: end - first }, (_, position) => renderRow(first + position, drawing, content));
    return html`<div role="rowgroup" style="translate:0 ${first * this.#rowHeight - offset}px">${rows}</div>`;
  }

  #renderProblem(): unknown {
    const { error, isReleased } = this.#content ?? {};
    if (!error) {
      return nothing;
    }
    return isReleased
      ? html`<div class="failure released" role="status" tabindex="0">${messageText(error)}</div>`
      : html`<div class="failure" role="alert" tabindex="0">${messageText(error)}</div>`;
  }

  #renderFooter(): TemplateResult {
    const content = this.#content;
    if (content?.isReleased) {
      return html`<div class="footer"><span>Released</span></div>`;
    }
    if (content?.error) {
      return html`<div class="footer"><span class="state failed">Failed</span></div>`;
    }
    const count = content && `${content.size.toLocaleString("en-US")} ${content.size === 1 ? "row" : "rows"}`;
    const liveness = this.panel.ticking ? html`<span class="state live">Live</span>` : html`<span>Static</span>`;
    return html`
      <div class="footer">
        <span>${count}${count && this.panel.columns.length === 0 ? ", no columns" : nothing}</span>
        ${this.options?.renderTools?.()}
        ${this.stopped ? html`<span>Frozen until the next run</span>` : liveness}
      </div>
    `;
  }

  #observeSize(): void {
    if (this.#scrollbox.value !== undefined) {
      this.#resizeObserver.observe(this.#scrollbox.value);
    }
  }

  #measure(): void {
    const scrollbox = this.#scrollbox.value;
    const wasHidden = this.#view.height === 0;
    this.#view = { width: scrollbox?.clientWidth ?? 0, height: scrollbox?.clientHeight ?? 0 };
    if (wasHidden) {
      // A hidden element may have lost its scroll position.
      this.#settleScrollbar();
    }
    this.requestUpdate();
  }

  /** The scrolling element, unless it is hidden and so has no position to read or set. */
  get #visibleScrollbox(): HTMLElement | undefined {
    const scrollbox = this.#scrollbox.value;
    return this.#view.height > 0 && scrollbox?.clientHeight ? scrollbox : undefined;
  }

  #followScrollbar(): void {
    const scrollbox = this.#visibleScrollbox;
    this.#scrollLeft = scrollbox?.scrollLeft ?? this.#scrollLeft;
    if (scrollbox !== undefined && this.#scroller.follow(scrollbox.scrollTop)) {
      clearTimeout(this.#restTimer);
      this.#restTimer = setTimeout(() => {
        this.#restTimer = undefined;
        this.requestUpdate();
      }, REST_MS);
    }
  }

  #settleScrollbar(): void {
    const scrollbox = this.#visibleScrollbox;
    if (scrollbox !== undefined) {
      this.#scroller.settle(scrollbox);
    }
  }

  #onClick(event: MouseEvent): void {
    const header = (event.target as Element).closest("[role=columnheader]");
    const column = header && this.panel.columns[Number(header.ariaColIndex) - 1];
    if (column && this.options?.isSortable) {
      this.emit<SortRequest>("sort", { column: column.name, additive: event.shiftKey });
    }
    if (this.options?.isPressable) {
      this.#cursor.click(event, this.#content);
      this.requestUpdate();
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    const pageRows = Math.max(1, Math.floor(this.#rowsHeight / this.#rowHeight));
    if (this.options?.isPressable) {
      if (this.#cursor.onKey(event, this.#content, this.panel.columns.length, pageRows)) {
        event.preventDefault();
        this.#revealCursor();
      }
      return;
    }
    const { offset } = this.#scroller;
    const page = pageRows * this.#rowHeight;
    const targets: Readonly<Record<string, number>> = {
      ArrowUp: event.metaKey ? 0 : offset - this.#rowHeight,
      ArrowDown: event.metaKey ? Infinity : offset + this.#rowHeight,
      PageUp: offset - page,
      PageDown: offset + page,
      Home: 0,
      End: Infinity,
    };
    const target = targets[event.key];
    if (target !== undefined) {
      event.preventDefault();
      this.#scrollTo(target);
    }
  }

  #scrollTo(offset: number): void {
    this.#scroller.moveTo(offset);
    this.#settleScrollbar();
    this.requestUpdate();
  }

  #revealCursor(): void {
    const { row, column } = this.#cursor;
    const top = row === HEADER_ROW ? 0 : row * this.#rowHeight;
    this.#scrollTo(Math.min(top, Math.max(this.#scroller.offset, top + this.#rowHeight - this.#rowsHeight)));
    const [scrollbox, placed, frozen] = [this.#visibleScrollbox, this.#layout.at(column), this.#frozenColumns];
    if (scrollbox !== undefined && placed !== undefined && column >= frozen.length) {
      const covered = frozen.reduce((total, { width }) => total + width, 0);
      const least = placed.left + placed.width - this.#view.width;
      scrollbox.scrollLeft = Math.min(placed.left - covered, Math.max(scrollbox.scrollLeft, least));
    }
  }

  #subscribe(): void {
    if (!this.isConnected || document.hidden || this.#view.height === 0) {
      this.#subscribed = null;
      this.run.unsubscribe(this.panel.name, this.#receive);
      return;
    }
    const block = Math.floor(this.#scroller.offset / this.#rowHeight / ROW_BLOCK);
    const columns = this.#scrollingColumns;
    const frozenCount = this.#frozenColumns.length;
    const viewport = {
      firstRow: Math.max(0, block - 1) * ROW_BLOCK,
      rowCount: Math.ceil(this.#rowsHeight / this.#rowHeight) + 3 * ROW_BLOCK,
      firstColumn: columns[0]?.index ?? frozenCount,
      columnCount: columns.length,
      frozenCount,
    };
    if (JSON.stringify(viewport) !== JSON.stringify(this.#subscribed)) {
      this.#subscribed = viewport;
      this.run.subscribe(this.panel.name, viewport, this.#receive);
    }
  }
}

customElements.define("tp-grid", TableGrid);
