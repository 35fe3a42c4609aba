/** The part of the protocol that carries charts. */

import type {
  AxisPicture,
  ChartPicture,
  FigureView,
  Interval,
  Look,
  NumberFormat,
  PICTURE_LIMITS,
  Picture,
  Points,
  SeriesPicture,
  Title,
} from "../api/figure/picture.ts";
import type { Stall } from "../engine/stalls.ts";
import { type Check, isBoolean, isColor, isCount, list, nullable, oneOf, optional, record, text } from "./checks.ts";
import { isStall } from "./stall-protocol.ts";

export type * from "../api/figure/picture.ts";

export type FigurePageMessage =
  /**
   * Asks for pictures of a source: one now, and one whenever it changes, but at most one in a cycle. Replaces the
   * source's last view.
   */
  | { readonly type: "plot"; readonly source: string; readonly view: FigureView }
  | { readonly type: "unplot"; readonly source: string };

export type FigureWorkerMessage = {
  readonly type: "figure";
  readonly source: string;
  readonly picture: Picture;
  /** Absent if none of its tables ticks, and null if all their feeds are connected. */
  readonly stall?: Stall | null | undefined;
};

/** The page cannot load the engine's copy, but the type keeps the two equal. */
const MOST: typeof PICTURE_LIMITS = {
  text: 1_000,
  charts: 36,
  axes: 8,
  series: 100,
  categories: 1_000,
  points: 150_000,
};

function between(least: number, most: number): Check<number> {
  return (value): value is number => typeof value === "number" && value >= least && value <= most;
}

function wholeBetween(least: number, most: number): Check<number> {
  return (value): value is number => isCount(value) && between(least, most)(value);
}

function isValues(value: unknown): value is Float64Array {
  return value instanceof Float64Array && value.length <= MOST.points;
}

const isText: Check<string> = text(MOST.text);
const isNumber: Check<number> = between(-Number.MAX_VALUE, Number.MAX_VALUE);
const isPixels: Check<number | null> = nullable(between(0, 100));
const isAxisIndex: Check<number> = wholeBetween(0, MOST.axes - 1);

const isTitle: Check<Title> = record<Title>({
  text: isText,
  color: nullable(isColor),
  family: nullable(oneOf("sans-serif", "serif", "monospace")),
  style: nullable(oneOf("PLAIN", "BOLD", "ITALIC", "BOLD_ITALIC")),
  size: isPixels,
});

const isNumberFormat: Check<NumberFormat> = record<NumberFormat>({
  prefix: isText,
  suffix: isText,
  multiplier: isNumber,
  leastDecimals: wholeBetween(0, 20),
  mostDecimals: wholeBetween(0, 20),
  isGrouped: isBoolean,
  isScientific: isBoolean,
});

const isAxis: Check<AxisPicture> = record<AxisPicture>({
  dimension: oneOf("x", "y"),
  type: nullable(oneOf("number", "time", "category")),
  label: nullable(isText),
  min: nullable(isNumber),
  max: nullable(isNumber),
  isLog: isBoolean,
  isInverted: isBoolean,
  numberFormat: nullable(isNumberFormat),
  // A field of one letter takes up to four characters here.
  timeFormat: nullable(text(4 * MOST.text)),
  extent: nullable(record<Interval>({ min: isNumber, max: isNumber })),
});

const isSeries: Check<SeriesPicture> = record<SeriesPicture>({
  name: isText,
  group: nullable(isText),
  mark: oneOf(
    "LINE",
    "BAR",
    "STACKED_BAR",
    "AREA",
    "STACKED_AREA",
    "SCATTER",
    "STEP",
    "ERROR_BAR",
    "HISTOGRAM",
    "OHLC",
    "PIE",
  ),
  xAxis: isAxisIndex,
  yAxis: isAxisIndex,
  look: record<Look>({
    lineColor: nullable(isColor),
    lineStyle: nullable(oneOf("SOLID", "DASHED", "DOTTED")),
    lineWidth: isPixels,
    pointColor: nullable(isColor),
    shape: nullable(oneOf("CIRCLE", "SQUARE", "DIAMOND", "UP_TRIANGLE", "DOWN_TRIANGLE")),
    pointSize: isPixels,
  }),
  points: record<Points>({
    x: isValues,
    y: isValues,
    xLow: nullable(isValues),
    xHigh: nullable(isValues),
    yLow: nullable(isValues),
    yHigh: nullable(isValues),
    open: nullable(isValues),
  }),
  shares: nullable(isValues),
});

const hasChartFields: Check<ChartPicture> = record<ChartPicture>({
  cell: wholeBetween(0, MOST.charts - 1),
  title: nullable(isTitle),
  axes: list(isAxis, MOST.axes),
  categories: list(isText, MOST.categories),
  series: list(isSeries, MOST.series),
  note: nullable(isText),
  error: nullable(isText),
});

function isChart(value: unknown): value is ChartPicture {
  if (!hasChartFields(value)) return false;
  const joinsAxes = (x: number, y: number): boolean =>
    value.axes[x]?.dimension === "x" && value.axes[y]?.dimension === "y";
  return joinsAxes(0, 1) && value.series.every(({ xAxis, yAxis }) => joinsAxes(xAxis, yAxis));
}

export const isFigureBody: Check<Omit<FigureWorkerMessage, "type">> = record<Omit<FigureWorkerMessage, "type">>({
  source: isText,
  stall: optional(nullable(isStall)),
  picture: record<Picture>({
    rows: wholeBetween(1, MOST.charts),
    cols: wholeBetween(1, MOST.charts),
    title: nullable(isTitle),
    charts: list(isChart, MOST.charts),
  }),
});
