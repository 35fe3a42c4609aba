import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture, ChartPicture, HiddenSeries, Interval, Zoom } from "../../api/figure/picture.ts";
import { LightElement } from "../elements/light-element.ts";
import { isDark, THEME_EVENTS } from "../elements/theme.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import { renderProblem } from "../widgets/problem.ts";
import { fittedRange, fullRange, partOf, zoomed } from "./axis-range.ts";
import type { ColorMemory, Slots } from "./color-memory.ts";
import { Gestures } from "./gestures.ts";
import { entriesOf, isPie, type LegendEntry, labelsOf, subjectOf } from "./legend.ts";
import { cssColor } from "./palette.ts";
import { renderPies } from "./pie.ts";
import { type PlotArea, PlotCanvas } from "./plot-canvas.ts";
import type { Scene, Size } from "./scene.ts";
import { seriesColor } from "./series-colors.ts";
import { renderTitle } from "./title.ts";
import { renderHover } from "./tooltip.ts";
import type { Trace } from "./trace.ts";
import { tracesOf } from "./traces.ts";
import { labellingOf, valueText } from "./value-text.ts";

/** A zoomed chart asks for this share of its width more on each side, so that a pan finds points already there. */
const SPARE: number = 0.5;

/** One chart of a figure. The zoom and the hidden series are its own, so no new picture changes them. */
export class ChartView extends LightElement {
  static override properties: PropertyDeclarations = {
    picture: { attribute: false },
    colorMemory: { attribute: false },
  };

  declare picture: ChartPicture;
  declare colorMemory: ColorMemory;

  /** By x axis, with what kind of axis each was made on. */
  readonly #zooms: Map<number, Interval & { readonly kind: string }> = new Map();
  readonly #hidden: Set<string> = new Set();
  readonly #gestures: Gestures = new Gestures({
    zoom: (from, to) => this.#zoom(from, to),
    reset: () => this.#reset(),
    refresh: () => this.requestUpdate(),
  });
  readonly #resizes: ResizeObserver = new ResizeObserver(([entry]) => {
    this.#size = {
      width: Math.floor(entry?.contentRect.width ?? 0),
      height: Math.floor(entry?.contentRect.height ?? 0),
    };
    this.#redraw();
  });
  #canvas: PlotCanvas | null = null;
  #size: Size = { width: 0, height: 0 };
  #area: PlotArea = { left: 0, top: 0, width: 0, height: 0 };
  #slots: Slots = new Map();
  #colors: Map<string, string> = new Map();
  #scene: Scene | null = null;
  #isStale: boolean = true;

  readonly #redraw: () => void = () => {
    this.#isStale = true;
    this.requestUpdate();
  };

  readonly #onPress: (event: Event) => void = (event) => {
    if (!event.composedPath().includes(this.querySelector(".area") as Element)) this.#gestures.dismiss();
  };

  /** Only a stack is thinned in another way without them. */
  hiddenInStacks(): HiddenSeries[] {
    const { cell, series } = this.picture;
    const entries = entriesOf(this.picture);
    return series
      .filter(({ shares }, index) => shares !== null && this.#hidden.has(entries[index]?.key ?? ""))
      .map(({ name, mark, xAxis, yAxis }) => ({ cell, name, mark, xAxis, yAxis }));
  }

  wantedZooms(): Zoom[] {
    const width = Math.round(this.#area.width * (1 + 2 * SPARE));
    return [...this.#zooms].flatMap(([index, range]) => {
      const axis = this.picture.axes[index];
      if (axis === undefined || axis.type === "category") return [];
      return [{ cell: this.picture.cell, axis: index, width, ...partOf(axis, range, -SPARE, 1 + SPARE) }];
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    THEME_EVENTS.addEventListener("change", this.#redraw);
    gridSettings.addEventListener("change", this.#redraw);
    document.addEventListener("pointerdown", this.#onPress, true);
    void this.updateComplete.then(
      () => this.isConnected && this.#resizes.observe(this.querySelector(".plot") as Element),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    THEME_EVENTS.removeEventListener("change", this.#redraw);
    gridSettings.removeEventListener("change", this.#redraw);
    document.removeEventListener("pointerdown", this.#onPress, true);
    this.#resizes.disconnect();
    this.#canvas?.destroy();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= changed.has("picture");
    if (!this.#isStale) {
      return;
    }
    const { picture } = this;
    const entries = entriesOf(picture);
    const keys = entries.map(({ key }) => key);
    this.#slots = this.colorMemory.assign(subjectOf(picture), keys, this.#slots);
    this.#colors = new Map(
      entries.map(({ key, color }) => [
        key,
        cssColor(color ?? seriesColor(this.#slots.get(key) as number, isDark(this))) as string,
      ]),
    );
    // Another figure may have come, with axes on which the zoom means nothing.
    if ([...this.#zooms].some(([index, { kind }]) => kind !== kindOf(picture.axes[index]))) {
      this.#reset();
    }
    this.#scene = picture.error !== null || isPie(picture) ? null : this.#sceneOf(picture);
  }

  protected override updated(): void {
    if (!this.#isStale) {
      return;
    }
    this.#isStale = false;
    // A hidden series may have come back, or joined a stack.
    if (this.#hidden.size > 0) this.emit("view", null);
    this.#canvas ??= new PlotCanvas(this.querySelector(".canvas") as HTMLElement, (area) => this.#onLayout(area));
    if (this.#scene === null) {
      this.#canvas.destroy();
    } else if (this.#size.width > 0 && this.#size.height > 0 && this.isConnected) {
      this.#canvas.show(this.#scene, this.#size);
    }
  }

  protected override render(): unknown {
    const { title, error, note } = this.picture;
    const { caption, labels } = labelsOf(this.picture);
    return html`
      ${renderTitle(title, 3)}
      <div class="plot">
        <div class="canvas"></div>
        ${error === null ? this.#renderArea() : renderProblem(error)}
      </div>
      <div class="legend" role="group" aria-label="Legend">
        ${caption === "" ? nothing : html`<b>${caption}</b>`}
        ${entriesOf(this.picture).map((entry, index) => this.#renderEntry(entry, labels[index] as string))}
      </div>
      ${note === null ? nothing : html`<div class="note">${note}</div>`}
    `;
  }

  #renderArea(): unknown {
    const { picture } = this;
    const gestures = this.#gestures;
    const { pointer, selection } = gestures;
    const scene = this.#scene;
    const area = scene === null ? { left: 0, top: 0, ...this.#size } : this.#area;
    const pixels = (box: object): unknown =>
      styleMap(Object.fromEntries(Object.entries(box).map(([side, size]) => [side, `${size}px`])));
    const isEmpty =
      picture.series.every(({ points }) => points.x.length === 0) && this.#zooms.size === 0 && picture.note === null;
    const colorOf = (key: string): string | null => (this.#hidden.has(key) ? null : (this.#colors.get(key) ?? null));
    return html`
      <div class="area ${scene === null ? "" : "zoomable"}" role="img" tabindex="0" aria-label=${this.#description()} style=${pixels(area)}
        @pointerdown=${gestures} @pointermove=${gestures} @pointerup=${gestures} @pointerleave=${gestures}
        @pointercancel=${gestures} @wheel=${gestures} @dblclick=${gestures} @keydown=${gestures}></div>
      <div class="overlay" style=${pixels(area)}>
        ${scene === null ? renderPies(picture, colorOf, pointer, area) : nothing}
        ${scene !== null && pointer !== null && !gestures.isDragging ? renderHover(scene, pointer, area) : nothing}
        ${scene !== null && selection !== null ? html`<div class="selection" style=${pixels(selection)}></div>` : nothing}
        ${isEmpty ? html`<p class="empty">No data</p>` : nothing}
        ${this.#zooms.size === 0 ? nothing : html`<button class="reset" @click=${() => this.#reset()}>Reset zoom</button>`}
      </div>
    `;
  }

  #renderEntry({ key }: LegendEntry, label: string): unknown {
    const toggle = (): void => {
      if (!this.#hidden.delete(key)) this.#hidden.add(key);
      this.#redraw();
      this.emit("view", null);
    };
    return html`<button class="quiet" aria-pressed=${!this.#hidden.has(key)} @click=${toggle}>
      <i style=${styleMap({ background: this.#colors.get(key) })}></i><span>${label}</span>
    </button>`;
  }

  #description(): string {
    const { title, series, axes } = this.picture;
    const subject = `Chart of ${title?.text ?? (series.map(({ name }) => name).join(", ") || "nothing")}`;
    const range = this.#zooms.get(0);
    const scene = this.#scene;
    if (range === undefined || scene === null) return subject;
    const text = (value: number): string => valueText(axes[0] as AxisPicture, scene.labelling, value);
    return `${subject}, from ${text(range.min)} to ${text(range.max)}`;
  }

  #fullRange(index: number, traces: readonly Trace[]): Interval {
    const own = traces.filter(({ xAxis }) => xAxis === index);
    return fullRange(this.picture.axes[index] as AxisPicture, own, this.picture.categories.length);
  }

  #sceneOf(picture: ChartPicture): Scene {
    const keys = entriesOf(picture).map(({ key }) => key);
    const shown = picture.series.flatMap((series, index) => {
      const key = keys[index] as string;
      return this.#hidden.has(key) ? [] : [{ ...series, color: this.#colors.get(key) as string }];
    });
    const traces = tracesOf(shown);
    const across = picture.axes.map((_, index) => this.#zooms.get(index) ?? this.#fullRange(index, traces));
    const ranges = picture.axes.map((axis, index): Interval => {
      const { min, max } =
        axis.dimension === "x"
          ? (across[index] as Interval)
          : fittedRange(
              axis,
              traces.filter(({ yAxis }) => yAxis === index),
              across,
            );
      return { min, max };
    });
    return { picture, traces, ranges, labelling: labellingOf(picture, gridSettings.zone) };
  }

  #onLayout(area: PlotArea): void {
    if (JSON.stringify(area) !== JSON.stringify(this.#area)) {
      this.#area = area;
      this.requestUpdate();
    }
  }

  #zoom(from: number, to: number): boolean {
    const scene = this.#scene;
    const wasZoomed = this.#zooms.size > 0;
    for (const [index, axis] of scene?.picture.axes.entries() ?? []) {
      if (axis.dimension !== "x") continue;
      const full = this.#fullRange(index, scene?.traces ?? []);
      const [start, end] = axis.isInverted ? [1 - to, 1 - from] : [from, to];
      const range = zoomed(axis, this.#zooms.get(index) ?? full, full, start, end);
      if (range === null) this.#zooms.delete(index);
      else this.#zooms.set(index, { ...range, kind: kindOf(axis) });
    }
    this.#redraw();
    this.emit("view", null);
    return wasZoomed || this.#zooms.size > 0;
  }

  #reset(): void {
    this.#zooms.clear();
    this.#redraw();
    this.emit("view", null);
  }
}

function kindOf(axis: AxisPicture | undefined): string {
  return `${axis?.dimension} ${axis?.type} ${axis?.isLog}`;
}

customElements.define("tp-chart", ChartView);
