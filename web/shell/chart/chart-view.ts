import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture, ChartPicture, Interval, SeriesPicture, Zoom } from "../../worker/figure-protocol.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import { LightElement } from "../light-element.ts";
import { DARK_SCHEME } from "../theme.ts";
import { renderProblem } from "../widgets/problem.ts";
import { fittedRange, fullRange, partOf, zoomed } from "./axis-range.ts";
import { Gestures } from "./gestures.ts";
import { cssColor, Palette } from "./palette.ts";
import { renderPies } from "./pie.ts";
import { type PlotArea, PlotCanvas } from "./plot-canvas.ts";
import type { Scene, Size } from "./scene.ts";
import { renderTitle } from "./title.ts";
import { renderHover } from "./tooltip.ts";
import { type Trace, tracesOf } from "./traces.ts";
import { labellingOf, valueText } from "./value-text.ts";

/** A zoomed chart asks for this share of its width more on each side, so that a pan finds points already there. */
const SPARE: number = 0.5;

/** A series, or a pie's category. */
interface LegendEntry {
  readonly key: string;
  readonly name: string;
  readonly color: number | null;
}

/** Twin axes may each have a series of the same name. */
function keyOf({ name, mark, xAxis, yAxis }: SeriesPicture): string {
  return `${mark} ${xAxis} ${yAxis} ${name}`;
}

function isPie({ series }: ChartPicture): boolean {
  return series[0]?.mark === "PIE";
}

function entriesOf(picture: ChartPicture): LegendEntry[] {
  if (isPie(picture)) return picture.categories.map((name) => ({ key: name, name, color: null }));
  return picture.series.map((series) => ({
    key: keyOf(series),
    name: series.name,
    color: series.look.lineColor ?? (series.mark === "SCATTER" ? series.look.pointColor : null),
  }));
}

/** One chart of a figure. The zoom and the hidden series are its own, so no new picture changes them. */
export class ChartView extends LightElement {
  static override properties: PropertyDeclarations = { picture: { attribute: false } };

  declare picture: ChartPicture;

  /** By x axis, with what kind of axis each was made on. */
  readonly #zooms: Map<number, Interval & { readonly kind: string }> = new Map();
  readonly #hidden: Set<string> = new Set();
  readonly #palette: Palette = new Palette();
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
  #colors: Map<string, string> = new Map();
  #scene: Scene | null = null;
  #isStale: boolean = true;

  readonly #redraw: () => void = () => {
    this.#isStale = true;
    this.requestUpdate();
  };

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
    DARK_SCHEME.addEventListener("change", this.#redraw);
    gridSettings.addEventListener("change", this.#redraw);
    void this.updateComplete.then(
      () => this.isConnected && this.#resizes.observe(this.querySelector(".plot") as Element),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    DARK_SCHEME.removeEventListener("change", this.#redraw);
    gridSettings.removeEventListener("change", this.#redraw);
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
    this.#palette.assign(entries.map(({ key }) => key));
    this.#colors = new Map(entries.map(({ key, color }) => [key, cssColor(color) ?? this.#palette.colorOf(key)]));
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
    this.#canvas ??= new PlotCanvas(this.querySelector(".canvas") as HTMLElement, (area) => this.#onLayout(area));
    if (this.#scene === null) {
      this.#canvas.destroy();
    } else if (this.#size.width > 0 && this.#size.height > 0 && this.isConnected) {
      this.#canvas.show(this.#scene, this.#size);
    }
  }

  protected override render(): unknown {
    const { title, error, note } = this.picture;
    return html`
      ${renderTitle(title, 3)}
      <div class="plot">
        <div class="canvas"></div>
        ${error === null ? this.#renderArea() : renderProblem(error)}
      </div>
      <div class="legend" role="group" aria-label="Legend">
        ${entriesOf(this.picture).map((entry) => this.#renderEntry(entry))}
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
    const isEmpty = picture.series.every(({ points }) => points.x.length === 0) && this.#zooms.size === 0;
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

  #renderEntry({ key, name }: LegendEntry): unknown {
    const toggle = (): void => {
      if (!this.#hidden.delete(key)) this.#hidden.add(key);
      this.#redraw();
    };
    return html`<button class="quiet" aria-pressed=${!this.#hidden.has(key)} @click=${toggle}>
      <i style=${styleMap({ background: this.#colors.get(key) })}></i><span>${name}</span>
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
    const shown = picture.series.filter((series) => !this.#hidden.has(keyOf(series)));
    const traces = tracesOf(shown.map((series) => ({ ...series, color: this.#colors.get(keyOf(series)) as string })));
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
    this.emit("zoom", null);
    return wasZoomed || this.#zooms.size > 0;
  }

  #reset(): void {
    this.#zooms.clear();
    this.#redraw();
    this.emit("zoom", null);
  }
}

function kindOf(axis: AxisPicture | undefined): string {
  return `${axis?.dimension} ${axis?.type} ${axis?.isLog}`;
}

customElements.define("tp-chart", ChartView);
