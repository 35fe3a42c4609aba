import "./table-grid.css";
import { html, nothing, type PropertyDeclarations, type PropertyValues, type TemplateResult } from "lit";
import { createRef, type Ref, ref } from "lit/directives/ref.js";
import type { Panel, Viewport, ViewportContent } from "../../worker/protocol.ts";
import { messageText } from "../console/message-text.ts";
import { LightElement } from "../light-element.ts";
import type { ScriptRun, ViewportListener } from "../run/script-run.ts";
import { ColumnLayout, type PlacedColumn } from "./column-layout.ts";
import { ROW_HEIGHT, renderHeader, renderRow } from "./grid-rows.ts";
import { RowScroller } from "./row-scroller.ts";

/** Viewports start on a multiple of this, with at least as many rows to spare on each side. */
const ROW_BLOCK: number = 24;

/** Columns are drawn this many pixels beyond each side of the view. */
const COLUMN_MARGIN: number = 1_200;

/** Moving a scrollbar cancels a fling, so it is settled only after this long at rest. */
const REST_MS: number = 150;

function characterWidthIn(element: HTMLElement): number {
  const context = new OffscreenCanvas(0, 0).getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(element);
  if (context === null) {
    return Number.parseFloat(fontSize);
  }
  context.font = `${fontSize} ${fontFamily}`;
  return context.measureText("0").width;
}

/** A virtual grid over one table variable. It draws, and subscribes to, only what is in or near its view. */
export class TableGrid extends LightElement {
  static override properties: PropertyDeclarations = { panel: { attribute: false }, stopped: { type: Boolean } };

  /** Set once: another run gets another grid. */
  declare run: ScriptRun;
  declare panel: Panel;
  declare stopped: boolean;

  readonly #scrollbox: Ref<HTMLElement> = createRef();
  readonly #scroller: RowScroller = new RowScroller();
  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.#measure());
  #layout: ColumnLayout = new ColumnLayout([], false, 0);
  #content: ViewportContent | null = null;
  #subscribed: Viewport | null = null;
  /** The view's size, header included. It is zero while the grid is hidden. */
  #view: { width: number; height: number } = { width: 0, height: 0 };
  #scrollLeft: number = 0;
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  readonly #receive: ViewportListener = (content) => {
    this.#content = content;
    this.#layout.fit(content);
    this.requestUpdate();
  };

  readonly #onVisibilityChange: () => void = () => this.#subscribe();

  override connectedCallback(): void {
    super.connectedCallback();
    document.addEventListener("visibilitychange", this.#onVisibilityChange);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    document.removeEventListener("visibilitychange", this.#onVisibilityChange);
    this.#resizeObserver.disconnect();
    this.#subscribe();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("panel") && JSON.stringify(changed.get("panel")) !== JSON.stringify(this.panel)) {
      this.#layout = new ColumnLayout(this.panel.columns, this.panel.ticking, characterWidthIn(this));
      this.#content = null;
      this.#subscribed = null;
    }
    // Before the range changes, or a scroll whose event is still to come would be read against the new one.
    this.#followScrollbar();
    if (this.#view.height > 0) {
      this.#scroller.resize((this.#content?.size ?? 0) * ROW_HEIGHT, this.#rowsHeight);
    }
  }

  protected override render(): TemplateResult {
    const content = this.#content;
    const columns = this.#drawnColumns;
    return html`
      <div
        class="scrollbox"
        role="grid"
        tabindex="0"
        aria-label=${this.panel.name}
        aria-readonly="true"
        aria-rowcount=${content === null ? -1 : content.size + 1}
        aria-colcount=${this.panel.columns.length}
        style="--row-height:${ROW_HEIGHT}px"
        @scroll=${() => this.requestUpdate()}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        ${ref(this.#scrollbox)}
      >
        <div class="track" style="height:calc(100% + ${this.#scroller.travel}px);width:${this.#layout.width}px">
          <div class="window" style="height:${this.#view.height}px">
            ${renderHeader(columns)} ${content === null ? nothing : this.#renderRows(columns, content)}
          </div>
        </div>
      </div>
      ${content?.error ? html`<div class="failure" role="alert" tabindex="0">${messageText(content.error)}</div>` : nothing}
      ${this.#renderFooter()}
    `;
  }

  protected override firstUpdated(): void {
    if (this.#scrollbox.value !== undefined) {
      this.#resizeObserver.observe(this.#scrollbox.value);
    }
  }

  protected override updated(): void {
    if (this.#restTimer === undefined) {
      this.#settleScrollbar();
    }
    this.#subscribe();
  }

  get #rowsHeight(): number {
    return Math.max(0, this.#view.height - ROW_HEIGHT);
  }

  get #drawnColumns(): PlacedColumn[] {
    return this.#layout.between(this.#scrollLeft - COLUMN_MARGIN, this.#scrollLeft + this.#view.width + COLUMN_MARGIN);
  }

  #renderRows(columns: readonly PlacedColumn[], content: ViewportContent): TemplateResult {
    // After a jump, the rows at hand stay up until the new ones arrive, so that the grid never flashes empty.
    const endRow = content.firstRow + (content.cells[0]?.length ?? 0);
    const nearest = Math.min(this.#scroller.offset, endRow * ROW_HEIGHT - this.#rowsHeight);
    const offset = Math.max(nearest, content.firstRow * ROW_HEIGHT);
    const first = Math.floor(offset / ROW_HEIGHT);
    const end = Math.min(endRow, Math.ceil((offset + this.#rowsHeight) / ROW_HEIGHT));
    const rows = Array.from({ length: end - first }, (_, position) => renderRow(first + position, columns, content));
    return html`<div role="rowgroup" style="translate:0 ${first * ROW_HEIGHT - offset}px">${rows}</div>`;
  }

  #renderFooter(): TemplateResult {
    const content = this.#content;
    if (content?.error) {
      return html`<div class="footer"><span class="state failed">Failed</span></div>`;
    }
    const count = content && `${content.size.toLocaleString("en-US")} ${content.size === 1 ? "row" : "rows"}`;
    const liveness = this.panel.ticking ? html`<span class="state live">Live</span>` : html`<span>Static</span>`;
    return html`
      <div class="footer">
        <span>${count}${count && this.panel.columns.length === 0 ? ", no columns" : nothing}</span>
        ${this.stopped ? html`<span>Frozen until the next run</span>` : liveness}
      </div>
    `;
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

  #onKeyDown(event: KeyboardEvent): void {
    const { offset } = this.#scroller;
    const page = Math.max(1, Math.floor(this.#rowsHeight / ROW_HEIGHT)) * ROW_HEIGHT;
    const targets: Readonly<Record<string, number>> = {
      ArrowUp: event.metaKey ? 0 : offset - ROW_HEIGHT,
      ArrowDown: event.metaKey ? Infinity : offset + ROW_HEIGHT,
      PageUp: offset - page,
      PageDown: offset + page,
      Home: 0,
      End: Infinity,
    };
    const target = targets[event.key];
    if (target !== undefined) {
      event.preventDefault();
      this.#scroller.moveTo(target);
      this.#settleScrollbar();
      this.requestUpdate();
    }
  }

  #subscribe(): void {
    if (!this.isConnected || document.hidden || this.#view.height === 0) {
      this.#subscribed = null;
      this.run.unsubscribe(this.panel.name, this.#receive);
      return;
    }
    const block = Math.floor(this.#scroller.offset / ROW_HEIGHT / ROW_BLOCK);
    const columns = this.#drawnColumns;
    const viewport = {
      firstRow: Math.max(0, block - 1) * ROW_BLOCK,
      rowCount: Math.ceil(this.#rowsHeight / ROW_HEIGHT) + 3 * ROW_BLOCK,
      firstColumn: columns[0]?.index ?? 0,
      columnCount: columns.length,
    };
    if (JSON.stringify(viewport) !== JSON.stringify(this.#subscribed)) {
      this.#subscribed = viewport;
      this.run.subscribe(this.panel.name, viewport, this.#receive);
    }
  }
}

customElements.define("tp-grid", TableGrid);
