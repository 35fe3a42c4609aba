// What a format rule can draw in cells. Each is plain data, so that a render with an equal one keeps its tables.

import { type OneOrMany, optionsOf } from "../../api/arguments/arguments.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import {
  type BarLook,
  GRADIENTS,
  type GradientName,
  type HeatLook,
  type LineLook,
  MARK_LIMITS,
  PLACEMENTS,
  SPARKLINE_TYPES,
} from "../../models/grid/cell-marks.ts";
import { isProps } from "../element.ts";
import { rgbOf } from "./table-colors.ts";
import { choiceIn, givenIn, pointsOf, USUAL_POINTS } from "./table-props.ts";

/** A number, or the name of a column. */
export type Bound = number | string;

export interface TableDatabarOptions {
  /** The column that sizes the bar, if not the cell's own. */
  readonly valueColumn?: string;
  /** A number, or a column of the same row. By default the least value, or 0 if that is less. */
  readonly min?: Bound;
  /** By default the greatest value, or 0 if that is more. */
  readonly max?: Bound;
  readonly axis?: "proportional" | "middle" | "directional";
  readonly direction?: "LTR" | "RTL";
  readonly valuePlacement?: "beside" | "overlap" | "hide";
  /** A colour, the colours of a gradient, or either for each sign. */
  readonly color?: OneOrMany<string> | { readonly positive?: OneOrMany<string>; readonly negative?: OneOrMany<string> };
  readonly opacity?: number;
  readonly markers?: OneOrMany<{ readonly value: Bound; readonly color?: string }>;
}

export interface TableHeatmapOptions {
  /** A number, or a column whose least value it is. By default the cell's own column. */
  readonly min?: Bound;
  readonly max?: Bound;
  /** The value in the middle of the gradient. */
  readonly mid?: number;
  readonly gradient?: GradientName | `${GradientName}_r` | readonly (string | readonly [number, string])[];
}

export interface TableSparklineOptions {
  /** The column of vectors, if not the cell's own. The cell then keeps its text. */
  readonly valueColumn?: string;
  readonly type?: "line" | "area" | "bar";
  readonly color?: string;
  /** By default each cell has the range of its own points. */
  readonly min?: number;
  readonly max?: number;
  /** How many of the last elements are drawn: 60 by default, and 400 at most. */
  readonly points?: number;
}

export type TableDatabar = TableDatabarOptions & { readonly mark: "databar" };
export type TableHeatmap = TableHeatmapOptions & { readonly mark: "heatmap" };
export type TableSparkline = TableSparklineOptions & { readonly mark: "sparkline" };
export type Mark = TableDatabar | TableHeatmap | TableSparkline;

const AXES = ["proportional", "middle", "directional"] as const;
const OVERLAP_OPACITY: number = 0.35;

function checkNumber(value: unknown, name: string, mayBeColumn: boolean = false): void {
  if (value === undefined || Number.isFinite(value) || (mayBeColumn && typeof value === "string")) return;
  throw new TypeError(`${name} must be a number${mayBeColumn ? " or a column" : ""}, but is ${describeValue(value)}.`);
}

function checkShare(value: unknown, name: string): number {
  if (typeof value === "number" && value >= 0 && value <= 1) return value;
  throw new RangeError(`${name} must be from 0 to 1, but is ${describeValue(value)}.`);
}

function checkRange({ min, max, valueColumn }: TableDatabarOptions, owner: string, mayBeColumn: boolean): void {
  checkNumber(min, `${owner}'s min`, mayBeColumn);
  checkNumber(max, `${owner}'s max`, mayBeColumn);
  if (typeof min === "number" && typeof max === "number" && min >= max)
    throw new RangeError(`${owner}'s min must be less than its max, but they are ${min} and ${max}.`);
  if (valueColumn !== undefined && typeof valueColumn !== "string")
    throw new TypeError(`${owner}'s valueColumn must be a column, but is ${describeValue(valueColumn)}.`);
}

function atMost<Item>(items: Item[], most: number, what: string): Item[] {
  if (items.length <= most) return items;
  throw new RangeError(`There can be ${most} ${what} at most, but there are ${items.length}.`);
}

export function barLookOf(bar: TableDatabarOptions): BarLook {
  const colorsOf = (colors: unknown): number[] =>
    atMost([colors ?? []].flat(), MARK_LIMITS.colors, "colours in a gradient").map(rgbOf);
  const { positive, negative } = isProps(bar.color)
    ? optionsOf(bar.color, ["positive", "negative"])
    : { positive: bar.color, negative: bar.color };
  const placement = choiceIn(bar.valuePlacement, PLACEMENTS, "A data bar's valuePlacement");
  const markers = atMost([bar.markers ?? []].flat(), MARK_LIMITS.markers, "markers").map((marker) => {
    const { value = null, color } = givenIn(marker, ["value", "color"]);
    checkNumber(value, "A marker's value", true);
    return color === undefined ? null : rgbOf(color);
  });
  return {
    kind: "bar",
    positive: colorsOf(positive),
    negative: colorsOf(negative),
    isReversed: choiceIn(bar.direction, ["LTR", "RTL"], "A data bar's direction") === "RTL",
    placement,
    opacity: checkShare(bar.opacity ?? (placement === "overlap" ? OVERLAP_OPACITY : 1), "A data bar's opacity"),
    markers,
  };
}

export function heatLookOf({ gradient: given, mid }: TableHeatmapOptions, kind: HeatLook["kind"]): HeatLook {
  const gradient = given ?? (mid === undefined ? "sequential" : "diverging");
  if (!Array.isArray(gradient)) {
    const name = String(gradient).replace(/_r$/, "") as GradientName;
    return { kind, gradient: choiceIn(name, GRADIENTS, "A heat map's gradient"), isReversed: name !== gradient };
  }
  if (gradient.length < 2) throw new RangeError("A heat map's gradient needs two colours or more.");
  const stops = atMost(gradient, MARK_LIMITS.colors, "colours in a gradient").map((stop, at): [number, number] =>
    Array.isArray(stop)
      ? [checkShare(stop[0], "A position in a gradient"), rgbOf(stop[1])]
      : [at / (gradient.length - 1), rgbOf(stop)],
  );
  return { kind, gradient: stops.sort(([left], [right]) => left - right), isReversed: false };
}

export function lineLookOf({ type, color, min, max }: TableSparklineOptions): LineLook {
  return {
    kind: "line",
    type: choiceIn(type, SPARKLINE_TYPES, "A sparkline's type"),
    color: color === undefined ? null : rgbOf(color),
    min: min ?? null,
    max: max ?? null,
  };
}

/**
 * A bar in each cell, as the `mode` of a format rule.
 * @example ui.table(trades, { format_: { cols: "Size", mode: ui.TableDatabar({ color: "info" }) } });
 */
export function TableDatabar(options?: TableDatabarOptions): TableDatabar {
  const bar = givenIn(options, [
    "valueColumn",
    "min",
    "max",
    "axis",
    "direction",
    "valuePlacement",
    "color",
    "opacity",
    "markers",
  ]);
  checkRange(bar, "A data bar", true);
  choiceIn(bar.axis, AXES, "A data bar's axis");
  barLookOf(bar);
  return { ...bar, mark: "databar" };
}

/**
 * A colour for each value, as the `color` or `backgroundColor` of a format rule.
 * @example ui.table(trades, { format_: { cols: "Price", backgroundColor: ui.TableHeatmap({ gradient: "viridis" }) } });
 */
export function TableHeatmap(options?: TableHeatmapOptions): TableHeatmap {
  const heat = givenIn(options, ["min", "max", "mid", "gradient"]);
  checkRange(heat, "A heat map", true);
  checkNumber(heat.mid, "A heat map's mid");
  heatLookOf(heat, "background");
  return { ...heat, mark: "heatmap" };
}

/**
 * A small chart of each cell's vector, as the `mode` of a format rule.
 * @example ui.table(trades.tailBy(30, "Sym").groupBy("Sym"), { format_: { cols: "Price", mode: ui.TableSparkline() } });
 */
export function TableSparkline(options?: TableSparklineOptions): TableSparkline {
  const line = givenIn(options, ["valueColumn", "type", "color", "min", "max", "points"]);
  checkRange(line, "A sparkline", false);
  pointsOf(line.points ?? USUAL_POINTS, "A sparkline's points");
  lineLookOf(line);
  return { ...line, mark: "sparkline" };
}

const BUILDERS = { databar: TableDatabar, heatmap: TableHeatmap, sparkline: TableSparkline } as const;

/** Checks again what a builder gave, since a script can change it. Undefined unless it is one of these kinds. */
export function markOf(value: unknown, kinds: readonly Mark["mark"][]): Mark | undefined {
  if (!isProps(value)) return undefined;
  const { mark, ...options } = value;
  const kind = kinds.find((each) => each === mark);
  return kind && BUILDERS[kind](options);
}
