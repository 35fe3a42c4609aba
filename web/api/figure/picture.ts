// What a figure looks like at one moment and one size: plain data, which is all that a chart needs to draw it.

import type { Mark } from "./mark-names.ts";

export type { Mark, PlotStyle } from "./mark-names.ts";

export const PICTURE_LIMITS = {
  text: 1_000,
  charts: 36,
  /** In one chart. */
  axes: 8,
  series: 100,
  categories: 1_000,
  /** In one series. */
  points: 150_000,
} as const;

export type LineStyle = "SOLID" | "DASHED" | "DOTTED";
export type Shape = "CIRCLE" | "SQUARE" | "DIAMOND" | "UP_TRIANGLE" | "DOWN_TRIANGLE";
export type FontFamily = "sans-serif" | "serif" | "monospace";
export type FontStyle = "PLAIN" | "BOLD" | "ITALIC" | "BOLD_ITALIC";

/** Here and below, a colour is 0xRRGGBB, and null leaves a choice to the chart. */
export interface Title {
  readonly text: string;
  readonly color: number | null;
  readonly family: FontFamily | null;
  readonly style: FontStyle | null;
  readonly size: number | null;
}

export interface NumberFormat {
  readonly prefix: string;
  readonly suffix: string;
  readonly multiplier: number;
  readonly leastDecimals: number;
  readonly mostDecimals: number;
  readonly isGrouped: boolean;
  readonly isScientific: boolean;
}

export interface Axis {
  readonly dimension: "x" | "y";
  /** A time is in milliseconds since the epoch, and a category is its index. Null until the axis has a series. */
  readonly type: "number" | "time" | "category" | null;
  readonly label: string | null;
  readonly min: number | null;
  readonly max: number | null;
  readonly isLog: boolean;
  readonly isInverted: boolean;
  readonly numberFormat: NumberFormat | null;
  /** With fields in braces, such as `{HH}:{mm}`. */
  readonly timeFormat: string | null;
}

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export interface AxisPicture extends Axis {
  /** For an x axis, where all its data lies, whether in view or not. */
  readonly extent: Interval | null;
}

export interface Look {
  readonly lineColor: number | null;
  readonly lineStyle: LineStyle | null;
  readonly lineWidth: number | null;
  readonly pointColor: number | null;
  readonly shape: Shape | null;
  readonly pointSize: number | null;
}

/**
 * Arrays of one length, in order of x, with NaN for a missing value. The bounds are error bars, the edges of a
 * histogram's bins, or a candle's low and high. A candle's `y` is its close.
 */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly xLow: Float64Array | null;
  readonly xHigh: Float64Array | null;
  readonly yLow: Float64Array | null;
  readonly yHigh: Float64Array | null;
  readonly open: Float64Array | null;
}

export interface SeriesPicture {
  readonly name: string;
  /** For one key of `by`, the `seriesName`, with which its name starts. */
  readonly group: string | null;
  readonly mark: Mark;
  /** Indexes among the chart's axes. */
  readonly xAxis: number;
  readonly yAxis: number;
  readonly look: Look;
  readonly points: Points;
  /**
   * The series of an XY stack all have the same xs, with a y of NaN where one has no row. This is what it adds to the
   * stack at each of them, with NaN for nothing.
   */
  readonly shares: Float64Array | null;
}

export interface ChartPicture {
  /** Its place in the figure, counted along the rows. */
  readonly cell: number;
  readonly title: Title | null;
  readonly axes: readonly AxisPicture[];
  readonly categories: readonly string[];
  readonly series: readonly SeriesPicture[];
  /** What was left out to stay within the limits. */
  readonly note: string | null;
  /** Why the chart cannot be drawn, in which case it has no series. */
  readonly error: string | null;
}

export interface Picture {
  readonly rows: number;
  readonly cols: number;
  readonly title: Title | null;
  readonly charts: readonly ChartPicture[];
}

/** The part of an x axis to show, and the pixels that it takes. */
export interface Zoom extends Interval {
  readonly cell: number;
  readonly axis: number;
  readonly width: number;
}

/** A series that the user has switched off in the legend of a chart. */
export interface HiddenSeries extends Pick<SeriesPicture, "name" | "mark" | "xAxis" | "yAxis"> {
  readonly cell: number;
}

/** The pixels of the whole figure, the axes that do not show all their data, and the series that stacks leave out. */
export interface FigureView {
  readonly width: number;
  readonly height: number;
  readonly zooms: readonly Zoom[];
  readonly hidden?: readonly HiddenSeries[];
}
