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
  cells: 20_000,
  tiles: 500,
  /** The columns of a tree map's path. */
  levels: 6,
  references: 200,
  /** In one gradient. */
  colors: 32,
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
  /** How much of the end of the data it shows. */
  readonly window: number | null;
  /** Axes with the same one share their range and crosshair. */
  readonly link: string | null;
}

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export interface AxisPicture extends Axis {
  /** For an x axis, where all its data lies, whether in view or not. */
  readonly extent: Interval | null;
  /** If it skips closed time, the start and end of each period that it keeps, around all that is in view. */
  readonly openTimes: Float64Array | null;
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
 * bin or a cell, a candle's low and high and the times that it merges, or a box's whiskers.
 * A candle's `y` is its close, and a box's its median.
 */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly xLow: Float64Array | null;
  readonly xHigh: Float64Array | null;
  readonly yLow: Float64Array | null;
  readonly yHigh: Float64Array | null;
  readonly open: Float64Array | null;
  readonly boxLow?: Float64Array;
  readonly boxHigh?: Float64Array;
  /** What sizes a bubble. */
  readonly size?: Float64Array;
  /** What colours a bubble, a cell or a tile. */
  readonly shade?: Float64Array;
}

export interface SeriesPicture {
  readonly name: string;
  /** Its name, or for a later series with the same one on twin axes, a text of its own. */
  readonly key: string;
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
  /** The name of each bubble. */
  readonly labels?: readonly string[];
}

/** A line if `min` is `max`, and else a band. */
export interface Reference extends Interval {
  readonly axis: number;
  readonly label: string | null;
  readonly color: number | null;
  readonly style: LineStyle | null;
}

/** The values that the smallest and the largest bubble stand for. */
export interface Sizes extends Interval {
  readonly label: string;
}

/** The values that the ends of a gradient stand for. Without colours of its own it has the theme's. */
export interface Shades extends Sizes {
  readonly colors: readonly number[] | null;
  readonly isDiverging: boolean;
}

/** Along one axis: a range, which for a point has no width, or the labels of some categories. */
export type Stretch = Interval | readonly string[];

/** What was pressed or brushed, in terms that outlast a tick. Null stands for all. */
export interface Selection {
  readonly type: "press" | "brush";
  /** Its key. */
  readonly series: string | null;
  /** For a tree map, the path of a tile or a group. */
  readonly x: Stretch | null;
  readonly y: Stretch | null;
}

/** What the user did to a chart. A null selection clears the last. `value` is the figure of a pressed mark. */
export interface ChartGesture {
  readonly cell: number;
  readonly type: Selection["type"];
  readonly selection: Selection | null;
  readonly value: number | null;
}

export interface ChartPicture {
  /** Its place in the figure, counted along the rows. */
  readonly cell: number;
  readonly title: Title | null;
  readonly axes: readonly AxisPicture[];
  readonly categories: readonly string[];
  /** Those of a heat map's y axis. */
  readonly yCategories: readonly string[];
  /** For each tile of a tree map, its labels from the top down. */
  readonly paths: readonly (readonly string[])[];
  readonly series: readonly SeriesPicture[];
  /** Whether it is turned a quarter, so that x runs down the side. */
  readonly isHorizontal: boolean;
  readonly references: readonly Reference[];
  readonly sizes: Sizes | null;
  readonly shades: Shades | null;
  readonly takesPress: boolean;
  /** The axes along which a drag selects for the script, rather than zooms. */
  readonly brush: "x" | "xy" | null;
  readonly highlight: Selection | null;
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

/** The part of an axis to show, and the pixels that it takes. */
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

/** Asks for the rows behind one chart, as they are in a view, but for the hidden series, by their keys, and slices. */
export interface DataRequest {
  readonly cell: number;
  readonly ranges: readonly (Interval & { readonly axis: number })[];
  readonly hidden: readonly string[];
  readonly hiddenCategories: readonly string[];
  readonly escapesFormulas: boolean;
}
