import { html, nothing, type PropertyDeclarations, type PropertyValues } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import type { AxisPicture, ChartPicture, FigureView, Selection } from "../../api/figure/picture.ts";
import type { WrittenFile } from "../../api/files/file-writing.ts";
import type { PictureSource } from "../../models/sources.ts";
import { MORE_ICON } from "../elements/icons.ts";
import { LightElement } from "../elements/light-element.ts";
import { isDark, THEME_EVENTS } from "../elements/theme.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import { renderProblem } from "../widgets/problem.ts";
import { brushed } from "./axis-surface.ts";
import { ChartState } from "./chart-state.ts";
import { type Dragged, Gestures } from "./gestures.ts";
import { renderLinkedHover } from "./hover.ts";
import { renderLegend } from "./legend-view.ts";
import type { LinkMember } from "./links.ts";
import { PlotCanvas } from "./plot-canvas.ts";
import { type Position, type Scene, type Size, valueUnder } from "./scene.ts";
import { isSameSelection } from "./selection.ts";
import type { Surface } from "./surface.ts";
import { renderTitle } from "./title.ts";
import { type Box, inPixels, Turn } from "./turn.ts";
import { valueText } from "./value-text.ts";
import type { Shares } from "./zooms.ts";

/** One chart of a figure. It fires "view" when it wants other points. */
export class ChartView extends LightElement {
  static override properties: PropertyDeclarations = { picture: { attribute: false } };

  declare source: PictureSource;
  /** What the source calls the figure. */
  declare name: string;
  declare picture: ChartPicture;

  readonly #member: LinkMember = {
    extentOn: (link, like) => {
      this.#take();
      return this.#state.ownRange([...this.#state.zooms.links].find(([, own]) => own === link)?.[0] ?? -1, like);
    },
    follow: (what) => {
      if (what === "crosshair") this.requestUpdate();
      else if (what === "range") this.#onZoom();
      else if (this.#extents() !== this.#drawnExtents) this.#redraw();
    },
  };
  readonly #state: ChartState = new ChartState(this.#member);
  readonly #gestures: Gestures = new Gestures({
    turn: () => this.#turn,
    zoom: (shares) => this.#zoom(shares),
    dragsY: () => this.picture.brush !== "x",
    endDrag: (box) => this.#endDrag(box),
    press: (place) => this.#press(place),
    stops: () => this.#surface?.stops() ?? [],
    reset: (clears) => this.#reset(clears),
    refresh: () => this.requestUpdate(),
  });
  readonly #resizes: ResizeObserver = new ResizeObserver(([entry]) => {
    const { width = 0, height = 0 } = entry?.contentRect ?? {};
    this.#size = { width: Math.floor(width), height: Math.floor(height) };
    this.#redraw();
  });
  #canvas: PlotCanvas | null = null;
  #size: Size = { width: 0, height: 0 };
  /** Where the plot lies inside the axes. */
  #area: Box = { left: 0, top: 0, width: 0, height: 0 };
  #turn: Turn = new Turn(false, this.#size);
  #taken: ChartPicture | null = null;
  #scene: Scene | null = null;
  #surface: Surface | null = null;
  #drawnExtents: string = "";
  #isStale: boolean = true;
  #notice: string = "";

  readonly #restyle: () => void = () => {
    this.#taken = null;
    this.#redraw();
  };

  readonly #onPress: (event: Event) => void = (event) => {
    if (!event.composedPath().includes(this.querySelector(".area") as Element)) this.#gestures.dismiss();
  };

  /** Only a stack is thinned in another way without its hidden series. */
  wantedView(): Required<Pick<FigureView, "zooms" | "hidden">> {
    this.#take();
    return {
      zooms: this.#state.wantedZooms(this.#turn.size),
      hidden: this.#state.hiddenSeries().filter(({ isStacked }) => isStacked),
    };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    THEME_EVENTS.addEventListener("change", this.#restyle);
    gridSettings.addEventListener("change", this.#restyle);
    document.addEventListener("pointerdown", this.#onPress, true);
    this.#restyle();
    void this.updateComplete.then(
      () => this.isConnected && this.#resizes.observe(this.querySelector(".plot") as Element),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    THEME_EVENTS.removeEventListener("change", this.#restyle);
    gridSettings.removeEventListener("change", this.#restyle);
    document.removeEventListener("pointerdown", this.#onPress, true);
    this.#resizes.disconnect();
    this.#canvas?.destroy();
    this.#state.zooms.leave();
  }

  protected override shouldUpdate(): boolean {
    return this.isConnected;
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#isStale ||= changed.has("picture");
    if (this.#isStale) {
      this.#take();
      this.#scene = this.#state.scene();
      this.#drawnExtents = this.#extents();
    }
    const { width, height } = this.#scene === null ? this.#size : this.#area;
    if (this.#isStale || width !== this.#turn.screen.width || height !== this.#turn.screen.height) {
      this.#turn = new Turn(this.#scene !== null && this.picture.isHorizontal, { width, height });
      this.#surface = this.#state.surface(this.#scene, this.#turn);
    }
  }

  protected override updated(): void {
    const [scene, { pointer }] = [this.#scene, this.#gestures];
    for (const [index, link] of this.#state.zooms.links) {
      link.point(this.#member, scene && pointer ? valueUnder(scene, index, pointer, this.#turn.size) : undefined);
      if (this.#isStale) link.tell("extent", this.#member);
    }
    if (!this.#isStale) {
      return;
    }
    this.#isStale = false;
    // A hidden series may have come back or joined a stack, and a link may be zoomed already.
    if (this.#state.hidden.size > 0 || this.#state.zooms.isZoomed) this.emit("view", null);
    this.#canvas ??= new PlotCanvas(this.querySelector(".canvas") as HTMLElement, (area) => this.#onLayout(area));
    if (scene === null) {
      this.#canvas.destroy();
    } else if (this.#size.width > 0 && this.#size.height > 0) {
      this.#canvas.show(scene, this.#size);
    }
  }

  protected override render(): unknown {
    const { title, error, note, axes } = this.picture;
    const { colors, hidden, shadeOf, zooms } = this.#state;
    const toggle = (key: string): void => {
      if (!hidden.delete(key)) hidden.add(key);
      this.#restyle();
      this.emit("view", null);
    };
    const resetLabel = axes.some(({ window }) => window !== null) ? "Follow latest" : "Reset zoom";
    return html`
      ${renderTitle(title, 3)}
      <div class="plot">
        <div class="canvas"></div>
        ${error === null ? this.#renderArea() : renderProblem(error)}
      </div>
      <div class="tools">
        ${zooms.isZoomed ? html`<button class="reset" @click=${() => this.#reset(false)}>${resetLabel}</button>` : nothing}
        ${error === null ? html`<button class="quiet more" aria-label="Save chart" aria-haspopup="menu" @click=${this.#openMenu}>${MORE_ICON}</button>` : nothing}
      </div>
      ${renderLegend(this.picture, { colors, hidden, shadeOf, toggle })}
      ${note === null ? nothing : html`<div class="note">${note}</div>`}
      ${this.#notice === "" ? nothing : html`<div class="note" role="alert">${this.#notice}</div>`}
    `;
  }

  #renderArea(): unknown {
    const { picture } = this;
    const [gestures, scene, turn] = [this.#gestures, this.#scene, this.#turn];
    const { pointer, dragged } = gestures;
    const place = styleMap(inPixels(scene === null ? { left: 0, top: 0, ...this.#size } : this.#area));
    const { zooms } = this.#state;
    const isEmpty =
      picture.series.every(({ points }) => points.x.length === 0) && !zooms.isZoomed && picture.note === null;
    const isPressable = picture.takesPress && pointer !== null && this.#surface?.pressedAt(pointer) !== undefined;
    const linked = [...zooms.links].map(([index, { crosshair }]) =>
      scene && crosshair && crosshair.owner !== this.#member
        ? renderLinkedHover(scene, index, crosshair.x, turn)
        : nothing,
    );
    return html`
      <div class="area ${scene === null ? "" : "zoomable"} ${isPressable ? "pressable" : ""}" role="img" tabindex="0" aria-label=${this.#description()} style=${place}
        @pointerdown=${gestures} @pointermove=${gestures} @pointerup=${gestures} @pointerleave=${gestures}
        @pointercancel=${gestures} @wheel=${gestures} @dblclick=${gestures} @keydown=${gestures} @blur=${gestures}></div>
      <div class="overlay" style=${place} aria-live=${gestures.isByKeys ? "polite" : "off"}>
        ${this.#surface?.render(gestures.isDragging ? null : pointer)} ${linked}
        ${scene !== null && dragged !== null ? html`<div class="selection" style=${styleMap(inPixels(turn.boxOnScreen(dragged)))}></div>` : nothing}
        ${isEmpty ? html`<p class="empty">No data</p>` : nothing}
      </div>
    `;
  }

  #description(): string {
    const { title, series, axes } = this.picture;
    const subject = `Chart of ${title?.text ?? (series.map(({ name }) => name).join(", ") || "nothing")}`;
    const zooms = ["from", "y from"].flatMap((words, index) => {
      const [range, scene] = [this.#state.zooms.on(index), this.#scene];
      if (range === undefined || scene === null) return [];
      const text = (value: number): string => valueText(axes[index] as AxisPicture, scene.labelling, value);
      return `${words} ${text(range.min)} to ${text(range.max)}`;
    });
    return [subject, ...zooms].join(", ");
  }

  /** A linked chart may ask before this one's own update, and is then answered from the new picture. */
  #take(): void {
    if (this.#taken === this.picture || !this.isConnected) return;
    this.#taken = this.picture;
    this.#state.take(this.picture, this.source, isDark(this));
  }

  #extents(): string {
    this.#take();
    return JSON.stringify(
      [...this.#state.zooms.links].map(([index, link]) => link.extentLike(this.#taken?.axes[index] as AxisPicture)),
    );
  }

  #redraw(): void {
    this.#isStale = true;
    this.requestUpdate();
  }

  #onZoom(): void {
    this.#redraw();
    this.emit("view", null);
  }

  #onLayout(area: Box): void {
    if (JSON.stringify(area) !== JSON.stringify(this.#area)) {
      this.#area = area;
      this.requestUpdate();
    }
  }

  #zoom(shares: { readonly x?: Shares | undefined; readonly y?: Shares | undefined }): boolean {
    const hasMoved = this.#scene !== null && this.#state.zooms.zoom(this.#scene, shares);
    if (hasMoved) this.#onZoom();
    return hasMoved;
  }

  #reset(clears: boolean): void {
    const { highlight, takesPress, brush, axes } = this.picture;
    if (clears && (takesPress || brush !== null))
      this.#select(highlight?.type ?? (takesPress ? "press" : "brush"), null);
    this.#state.zooms.reset(axes);
    this.#onZoom();
  }

  #endDrag(box: Dragged): void {
    const [scene, { width, height }] = [this.#scene, this.#turn.size];
    if (scene !== null && this.picture.brush !== null && !this.source.isStopped) {
      this.#select("brush", brushed(scene, box, this.#turn, box));
    } else {
      this.#zoom({
        x: [box.left / width, (box.left + box.width) / width],
        y: [1 - (box.top + box.height) / height, 1 - box.top / height],
      });
    }
  }

  /** A press on nothing, or on what is selected, clears. */
  #press(place: Position): void {
    const { takesPress, brush, highlight } = this.picture;
    const pressed = takesPress ? this.#surface?.pressedAt(place) : undefined;
    if (pressed !== undefined && !isSameSelection(pressed.selection, highlight)) {
      this.#select("press", pressed.selection, pressed.value);
      return;
    }
    if (takesPress) this.#select("press", null);
    if (brush !== null && pressed === undefined) this.#select("brush", null);
  }

  #select(type: Selection["type"], selection: Selection | null, value: number = Number.NaN): void {
    if (this.source.isStopped) return;
    this.source.selectInChart(this.name, {
      cell: this.picture.cell,
      type,
      selection,
      value: Number.isNaN(value) ? null : value,
    });
  }

  #writeData(): Promise<WrittenFile> {
    const { axes, cell } = this.picture;
    const isLimited = (axis: AxisPicture, index: number): boolean =>
      this.#state.zooms.on(index) !== undefined || (axis.window ?? axis.min ?? axis.max) !== null;
    const ranges = (this.#scene?.ranges ?? []).flatMap((range, axis) =>
      isLimited(axes[axis] as AxisPicture, axis) ? [{ ...range, axis }] : [],
    );
    const hidden = this.#state.hiddenSeries().map(({ key }) => key);
    return this.source.writeChartData(this.name, {
      cell,
      ranges,
      hidden,
      hiddenCategories: this.#state.hiddenCategories(),
      escapesFormulas: gridSettings.current.escapesFormulas,
    });
  }

  readonly #openMenu: (event: Event) => void = ({ currentTarget }) => {
    const say = (text: string): void => {
      this.#notice = text;
      this.requestUpdate();
    };
    const writeData = this.source.isStopped ? null : (): Promise<WrittenFile> => this.#writeData();
    import("./chart-menu.ts").then(
      ({ openChartMenu }) =>
        openChartMenu(currentTarget as Element, { element: this, picture: this.picture, writeData, say }),
      () => say("The menu could not be loaded. Reload the page to try again."),
    );
  };
}

customElements.define("tp-chart", ChartView);
