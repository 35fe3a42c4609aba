// The marks: each way to draw a series.

export interface MarkDeclaration {
  /** Only its own method gives it, so it is no `PlotStyle`. */
  readonly hasMethod?: true;
  /** What a long series is thinned to, if not to the peaks of each column of pixels. */
  readonly thinning?: "dots" | "candles";
  /** How the series of a pair of axes pile up, if they do. */
  readonly stack?: "areas" | "bars";
}

/** The lists of names and the manual's table are generated from this. */
export const MARKS = {
  /** A line through the points, in order of x. */
  LINE: {},
  /** A bar from 0 for each point, beside those of other series. */
  BAR: {},
  /** Bars on top of each other. */
  STACKED_BAR: { stack: "bars" },
  /** A line, filled down to 0. */
  AREA: {},
  /** Areas on top of each other. */
  STACKED_AREA: { stack: "areas" },
  /** A dot for each point. */
  SCATTER: { thinning: "dots" },
  /** A line that holds each value until the next x. */
  STEP: {},
  /** Dots with their error bars, and no line. */
  ERROR_BAR: {},
  HISTOGRAM: { hasMethod: true },
  OHLC: { hasMethod: true, thinning: "candles" },
  PIE: { hasMethod: true },
  BOX: { hasMethod: true },
  BUBBLE: { hasMethod: true, thinning: "dots" },
  HEATMAP: { hasMethod: true },
  TREEMAP: { hasMethod: true },
} satisfies Record<string, MarkDeclaration>;
