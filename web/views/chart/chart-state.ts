import type { AxisPicture, ChartPicture, HiddenSeries, Interval, Zoom } from "../../api/figure/picture.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import { fullRange, partOf } from "./axis-range.ts";
import { axisSurface } from "./axis-surface.ts";
import { colorMemoryOf, type Slots } from "./color-memory.ts";
import { entriesOf, isPie, isTreemap, subjectOf } from "./legend.ts";
import type { LinkMember } from "./links.ts";
import { cssColor } from "./palette.ts";
import { pieSurface } from "./pie.ts";
import type { Scene, Size } from "./scene.ts";
import { seriesColor } from "./series-colors.ts";
import { type Shader, shaderOf } from "./shades.ts";
import type { Surface } from "./surface.ts";
import type { Trace } from "./trace.ts";
import { tracesOf } from "./traces.ts";
import { TreeLayout } from "./tree-layout.ts";
import { treeSurface } from "./treemap.ts";
import type { Turn } from "./turn.ts";
import { labellingOf } from "./value-text.ts";
import { Zooms } from "./zooms.ts";

/** A zoomed chart asks for this share of its width more on each side, so that a pan finds points already there. */
const SPARE: number = 0.5;

/** A chart's latest picture, with what the user has made of it. No new picture changes the zoom or the hidden series. */
export class ChartState {
  readonly zooms: Zooms;
  /** The keys of legend entries. */
  readonly hidden: Set<string> = new Set();
  colors: ReadonlyMap<string, number> = new Map();
  shadeOf: Shader = shaderOf(null, false);
  #picture!: ChartPicture;
  #traces: readonly Trace[] = [];
  #slots: Slots = new Map();
  readonly #tree: TreeLayout = new TreeLayout();

  constructor(member: LinkMember) {
    this.zooms = new Zooms(member);
  }

  get hasAxes(): boolean {
    return this.#picture.error === null && !isPie(this.#picture) && !isTreemap(this.#picture);
  }

  /** Call it again when the theme or the hidden series change. */
  take(picture: ChartPicture, run: object, isDark: boolean): void {
    this.#picture = picture;
    const entries = entriesOf(picture);
    const keys = entries.map(({ key }) => key);
    this.#slots = colorMemoryOf(run).assign(subjectOf(picture), keys, this.#slots);
    this.colors = new Map(
      entries.map(({ key, color }) => [key, color ?? seriesColor(this.#slots.get(key) as number, isDark)]),
    );
    this.shadeOf = shaderOf(picture.shades, isDark);
    const shown = picture.series.flatMap((series, index) => {
      const color = this.#shownColor(keys[index] as string);
      return color === null ? [] : [{ ...series, color }];
    });
    this.#traces = this.hasAxes ? tracesOf(shown) : [];
    this.zooms.adopt(run, picture.axes);
  }

  /** All of an x axis, as it would be without a link. Null if it has no data, or is framed otherwise than `like`. */
  ownRange(index: number, like: AxisPicture): Interval | null {
    const axis = this.#picture.axes[index];
    const frameOf = ({ window, min, max, openTimes }: AxisPicture): string =>
      [window, min, max, openTimes === null].join();
    if (!axis?.extent || frameOf(axis) !== frameOf(like)) return null;
    return fullRange(
      axis,
      this.#traces.filter(({ xAxis }) => xAxis === index),
      0,
    );
  }

  scene(): Scene | null {
    const [picture, traces] = [this.#picture, this.#traces];
    if (!this.hasAxes) return null;
    const ranges = this.zooms.rangesOf(picture, traces);
    return { picture, traces, ranges, labelling: labellingOf(picture, gridSettings.zone), shadeOf: this.shadeOf };
  }

  surface(scene: Scene | null, turn: Turn): Surface {
    const picture = this.#picture;
    if (scene !== null) return axisSurface(scene, turn);
    if (!isTreemap(picture)) return pieSurface(picture, (key) => this.#shownColor(key), turn.size);
    // With one level, the legend has the series and not its tiles.
    const keyOf = (group: string): string =>
      (picture.paths[0]?.length ?? 0) > 1 ? group : (entriesOf(picture)[0]?.key ?? "");
    const tiles = this.#tree.tilesOf(picture, (group) => !this.hidden.has(keyOf(group)), turn.size);
    return treeSurface(picture, tiles, (group) => this.colors.get(keyOf(group)) ?? 0, this.shadeOf, turn.size);
  }

  hiddenSeries(): (HiddenSeries & { readonly key: string; readonly isStacked: boolean })[] {
    const { cell, series } = this.#picture;
    const entries = entriesOf(this.#picture);
    return series
      .filter((_, index) => this.hasAxes && this.hidden.has(entries[index]?.key ?? ""))
      .map(({ key, name, mark, xAxis, yAxis, shares }) => ({
        cell,
        key,
        name,
        mark,
        xAxis,
        yAxis,
        isStacked: shares !== null,
      }));
  }

  /** The slices of a pie, or the groups of a tree map, that are hidden. */
  hiddenCategories(): string[] {
    return entriesOf(this.#picture).flatMap(({ key, name }) =>
      !this.hasAxes && key === name && this.hidden.has(key) ? name : [],
    );
  }

  wantedZooms({ width, height }: Size): Zoom[] {
    const { cell, axes } = this.#picture;
    return axes.flatMap((axis, index) => {
      const range = this.zooms.on(index);
      if (range === undefined || axis.type === "category") return [];
      const [spare, pixels] = axis.dimension === "x" ? [SPARE, width] : [0, height];
      return [
        { cell, axis: index, width: Math.round(pixels * (1 + 2 * spare)), ...partOf(axis, range, -spare, 1 + spare) },
      ];
    });
  }

  #shownColor(key: string): string | null {
    return this.hidden.has(key) ? null : cssColor(this.colors.get(key) ?? null);
  }
}
