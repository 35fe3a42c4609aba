import { THEME_EVENTS } from "../elements/theme.ts";
import { HEADER_ROW } from "./grid-selection.ts";
import "./table-grid.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { ViewportContent } from "../../models/grid/grid-data.ts";
import type { ViewportListener, ViewportSource } from "../../models/sources.ts";
import { LightElement } from "../elements/light-element.ts";
import { AGE_STEP_MS } from "../elements/liveness.ts";
import { CellFlashes, FLASH_STEP_MS } from "./cell-flashes.ts";
import type { CellMarks } from "./cell-marks/cell-marks.ts";
import type { GridColumn } from "./column-layout.ts";
import { EarlyInput } from "./early-input.ts";
import { renderBar, renderEmptyText, renderFailure, renderMessage } from "./grid-bar.ts";
import { type GridMessage, GridModel } from "./grid-model.ts";
import type { GridOptions, GridTable } from "./grid-options.ts";
import { GridPointer } from "./grid-pointer.ts";
import { type Drawing, renderFilters, renderHeader, renderRows, renderTotals } from "./grid-rows.ts";
import { gridSettings } from "./grid-settings.ts";
import { ROW_HEIGHTS } from "./grid-view.ts";

const REDUCED_MOTION: MediaQueryList = matchMedia("(prefers-reduced-motion: reduce)");

let gridCount: number = 0;

function characterWidthIn(element: HTMLElement): number {
  const context = new OffscreenCanvas(0, 0).getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(element);
  if (context === null) {
    return Number.parseFloat(fontSize);
  }
  context.font = `${fontSize} ${fontFamily}`;
  return context.measureText("0").width;
}

/**
 * A virtual grid over one table. It draws, and subscribes to, only what is in or near its view.
 * It fires "press" and "sort" if its options ask for them, and "columns" when the user or a hint changes `shownColumns`.
 */
export class TableGrid extends LightElement {
  static override properties: PropertyDeclarations = {
    panel: { attribute: false },
    options: { attribute: false },
  };

  /** Set once: another source gets another grid. */
  declare source: ViewportSource;
  declare panel: GridTable;
  declare options: GridOptions | undefined;

  readonly cursorId: string = `grid-cursor-${++gridCount}`;

  readonly #grid: GridModel = new GridModel(this);
  readonly #pointer: GridPointer = new GridPointer(this.#grid);
  readonly #input: EarlyInput = new EarlyInput(this.#grid);
  readonly #flashes: CellFlashes = new CellFlashes();
  readonly #resizeObserver: ResizeObserver = new ResizeObserver(() => this.#grid.view.measure());
  /** The last content of the present subscription, with which the next one is compared. */
  #baseline: ViewportContent | null = null;
  #subscription: { readonly name: string; readonly viewport: string } | null = null;
  /** What the columns were last placed for. */
  #shape: string = "";
  /** Changes with which cells are selected, and not when their rows only move. */
  #selected: string = "";
  #choices: GridOptions["choices"];
  #connection: AbortController | undefined;
  #redrawTimer: ReturnType<typeof setTimeout> | undefined;
  readonly #askedFor: Set<string> = new Set();
  #marks: CellMarks | undefined;

  readonly #receive: ViewportListener = (content) => {
    const grid = this.#grid;
    // The answer to the latest subscription follows at once.
    if (!grid.selection.canFollow(content)) {
      return;
    }
    if (this.#baseline !== null && gridSettings.current.flashes && !REDUCED_MOTION.matches) {
      this.#flashes.note(this.#baseline, content, performance.now());
    }
    this.#baseline = content;
    grid.take(content);
  };

  get stopped(): boolean {
    return this.source.isStopped;
  }

  /** The columns that are not hidden, in the order in which they are shown. */
  get shownColumns(): readonly GridColumn[] {
    return this.#grid.layout.shown;
  }

  /** Shows a line above the bar. */
  say(message: GridMessage): void {
    this.#grid.say(message);
  }

  /** For when the rows are about to be others, so that their leaving is no news. */
  clearSelection(): void {
    const { selection } = this.#grid;
    selection.moveTo({ row: HEADER_ROW, column: selection.cursor.column });
    this.requestUpdate();
  }

  scrollToTop(): void {
    this.#grid.view.scrollTo(0);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observeSize();
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    document.addEventListener("visibilitychange", () => this.#subscribe(), { signal });
    document.addEventListener("paste", (event) => this.#input.onPaste(event), { signal });
    for (const target of [gridSettings, this.source, THEME_EVENTS]) {
      target.addEventListener("change", () => this.requestUpdate(), { signal });
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#resizeObserver.disconnect();
    // A grid that is only being moved comes back as a hidden one does.
    this.#grid.view.height = 0;
    this.#subscribe();
  }

  protected override willUpdate(changed: Map<string, unknown>): void {
    const { layout, view, selection, content, options } = this.#grid;
    const { frozenCount = 0, rowHeight = ROW_HEIGHTS.regular } = options;
    const { columns, ticking } = this.panel;
    // An element outside the page has no font to measure.
    const isUnplaced = this.#shape === "" || changed.has("panel") || changed.has("options");
    const shape = isUnplaced ? JSON.stringify([columns, ticking, frozenCount]) : this.#shape;
    const hasOtherChoices = options.choices !== this.#choices;
    this.#choices = options.choices;
    const hiddenCount = hasOtherChoices || shape !== this.#shape ? layout.hidden.length : 0;
    if (hasOtherChoices && options.choices) layout.choices = options.choices;
    if (shape !== this.#shape || hasOtherChoices) {
      this.#shape = this.isConnected ? shape : "";
      const before = layout.shown;
      layout.setColumns(columns, ticking, frozenCount, characterWidthIn(this));
      selection.followColumns((position) => layout.named(before[position]?.name ?? "")?.position ?? position);
      if (this.isConnected && hiddenCount + layout.hidden.length > 0) this.#grid.emit("columns", layout.shown);
    }
    const { aggregations = [] } = options;
    const totals = [options.totals ?? [], ...aggregations].flat();
    layout.fit({
      columns: totals.map(({ column }) => column),
      cells: totals.map(({ measure, text }) => [`${measure} ${text}`]),
    });
    this.#marks?.take(content);
    const topTotals = options.aggregationsPosition === "top" ? aggregations.length : 0;
    view.update(content?.size ?? 0, rowHeight, options.renderFilter !== undefined, topTotals);
    selection.resize(layout.shown.length);
    this.style.setProperty("--row-height", `${view.rowHeight}px`);
    this.style.setProperty("--filter-height", `${view.filterHeight}px`);
    this.style.setProperty("--totals-height", `${view.totalsHeight}px`);
    this.#loadParts();
  }

  protected override render(): TemplateResult {
    const [grid, pointer, flashes, now] = [this.#grid, this.#pointer, this.#flashes, performance.now()];
    const { content, view, layout, options } = grid;
    clearTimeout(this.#redrawTimer);
    if (flashes.fade(now)) {
      this.#redrawTimer = setTimeout(() => this.requestUpdate(), FLASH_STEP_MS);
    } else if (content?.stall && !this.stopped && this.isConnected) {
      this.#redrawTimer = setTimeout(() => this.requestUpdate(), AGE_STEP_MS);
    }
    const drawing: Drawing = {
      grid,
      columns: view.columns,
      pinnedCount: view.pinned.length,
      range: grid.selection.range,
      cursorId: this.cursorId,
      flashes,
      now,
      marks: this.#marks,
    };
    return html`
      <div
        class="scrollbox ${options.isPressable ? "pressable" : ""} ${options.isSortable ? "sortable" : ""} ${this.stopped ? "stopped" : ""}"
        role=${options.outline ? "treegrid" : "grid"}
        tabindex="0"
        aria-label=${options.label ?? this.panel.name}
        aria-readonly=${!grid.editing?.isKeyed}
        aria-rowcount=${content === null || content.remote?.isCounted === false ? -1 : content.size + 1 + layout.groupLevels}
        aria-colcount=${layout.shown.length}
        aria-multiselectable="true"
        @pointerdown=${(event: PointerEvent) => pointer.onPointerDown(event)}
        @click=${(event: PointerEvent) => pointer.onClick(event)}
        @contextmenu=${(event: MouseEvent) => pointer.onContextMenu(event)}
        @scroll=${() => this.requestUpdate()}
        @keydown=${(event: KeyboardEvent) => this.#input.onKey(event)}
      >
        <div class="track" style="height:calc(100% + ${view.travel}px);width:${layout.width}px">
          <div class="window" style="height:${view.height}px">
            ${renderHeader(drawing)} ${content === null ? nothing : renderRows(drawing, content)}
          </div>
        </div>
      </div>
      ${renderFilters(drawing)}
      <div class="grid-overlay" style="top:${view.headerHeight}px;height:${Math.max(0, view.height - view.headerHeight)}px">
        ${renderFailure(grid)} ${renderEmptyText(grid)} ${renderMessage(grid)}
      </div>
      ${renderTotals(drawing)} ${grid.editor?.render()} ${renderBar(grid)}
    `;
  }

  protected override firstUpdated(): void {
    this.#grid.view.scrollbox = this.querySelector<HTMLElement>(".scrollbox") ?? undefined;
    this.#observeSize();
  }

  protected override updated(): void {
    const { view } = this.#grid;
    view.updated();
    // The cursor's cell is in the page only while it is near the view.
    const cursorId = view.scrollbox?.querySelector(".cursor")?.id;
    if (cursorId === undefined) {
      view.scrollbox?.removeAttribute("aria-activedescendant");
    } else {
      view.scrollbox?.setAttribute("aria-activedescendant", cursorId);
    }
    const { range, pins } = this.#grid.selection;
    const selected =
      range === null ? "" : `${pins} ${range.left} ${range.right} ${pins.length === 1 && range.top < range.bottom}`;
    if (selected !== this.#selected) this.#grid.announce();
    this.#selected = selected;
    this.#subscribe();
    queueMicrotask(() => this.#input.flush());
  }

  #observeSize(): void {
    const { scrollbox } = this.#grid.view;
    if (scrollbox !== undefined) {
      this.#resizeObserver.observe(scrollbox);
    }
  }

  #loadParts(): void {
    const grid = this.#grid;
    this.#loadIf(grid.isEditable, "Editing", async () => {
      grid.editor = new (await import("./grid-editing.ts")).GridEditing(grid);
    });
    this.#loadIf(Boolean(grid.content?.notes?.marks?.length), "Bars and heat maps", async () => {
      this.#marks = new (await import("./cell-marks/cell-marks.ts")).CellMarks(grid);
    });
    this.#loadIf(this.panel.isRemote, "The bar", async () => {
      grid.remoteBar = await import("./remote-bar.ts");
    });
  }

  #loadIf(isNeeded: boolean | undefined, subject: string, load: () => Promise<void>): void {
    if (!isNeeded || this.#askedFor.has(subject)) {
      return;
    }
    this.#askedFor.add(subject);
    load().then(
      () => this.requestUpdate(),
      () =>
        this.#grid.say({ text: `${subject} could not be loaded. Check the connection, and reload.`, isProblem: true }),
    );
  }

  #subscribe(): void {
    const { view, selection } = this.#grid;
    const { name, ticking } = this.panel;
    const isHidden = !this.isConnected || document.hidden || view.height === 0;
    if (this.#subscription !== null && this.#subscription.name !== name) {
      view.followDrift(undefined);
      selection.moveTo({ row: HEADER_ROW, column: selection.cursor.column });
    }
    if (this.#subscription !== null && (isHidden || this.#subscription.name !== name)) {
      this.source.unsubscribe(this.#subscription.name, this.#receive);
      this.#subscription = null;
      this.#baseline = null;
      if (!this.stopped) this.#grid.hiddenAt ??= new Date();
    }
    if (isHidden) {
      return;
    }
    const viewport = {
      ...view.viewportFor(ticking, selection.cursor),
      pins: selection.pins,
      timeZone: gridSettings.zone,
      showsAllDigits: gridSettings.current.showsAllDigits,
    };
    const text = JSON.stringify(viewport);
    if (text !== this.#subscription?.viewport) {
      this.#subscription = { name, viewport: text };
      this.source.subscribe(name, viewport, this.#receive);
    }
  }
}

customElements.define("tp-grid", TableGrid);
