// The marks, and for those with a plotting method of their own, its options and the series that it adds.

import type { Engine } from "../../engine/engine.ts";
import { countOf, functionOf, type OneOrMany } from "../arguments/arguments.ts";
import { captionOf, finiteOf } from "./appearance.ts";
import type { Interval } from "./picture.ts";
import { type Data, Inputs, type Series, type SeriesOptions } from "./series.ts";
import { histogram } from "./series-tables.ts";

const DEFAULT_BINS = 20;
const MOST_BINS = 10_000;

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
} satisfies Record<string, MarkDeclaration>;

interface Split {
  /** Makes a series of each distinct key. */
  readonly by?: OneOrMany<string>;
}

type Optional<Name extends string> = { readonly [Key in Name]?: Data };
type Needed<Name extends string> = { readonly [Key in Name]: Data };

export type XyOptions = SeriesOptions &
  Split &
  Optional<"x" | "y" | "xLow" | "xHigh" | "yLow" | "yHigh"> & {
    /** In the place of data: draws `y = function(x)` over the x axis, which alone goes from 0 to 10. */
    readonly function?: (x: number) => number;
  };
export type XyHistOptions = SeriesOptions &
  Needed<"x"> & {
    readonly xmin?: number;
    readonly xmax?: number;
    /** 20 by default. */
    readonly nbins?: number;
  };
export type CatOptions = SeriesOptions & Split & Needed<"category" | "y"> & Optional<"yLow" | "yHigh">;
export type CatHistOptions = SeriesOptions & Needed<"category">;
export type OhlcOptions = SeriesOptions & Split & Needed<"x" | "open" | "high" | "low" | "close">;
export type PieOptions = SeriesOptions & Needed<"category" | "y">;

function functionSeries(options: XyOptions): Series {
  const extra = Object.entries(options).find(
    ([key, value]) => !["seriesName", "function"].includes(key) && value !== undefined,
  );
  if (extra !== undefined)
    throw new TypeError(`plotXy takes a function in the place of data, so it cannot take ${extra[0]} too.`);
  const data = functionOf(options.function as (x: number) => number, "plotXy's function");
  return { name: captionOf(options.seriesName, "seriesName"), kind: "XY", xType: "number", yType: "number", data };
}

export function xySeries(engine: Engine, options: XyOptions): Series {
  if (options?.function !== undefined) return functionSeries(options);
  const inputs = new Inputs(
    engine,
    "plotXy",
    options,
    ["x", "y", "xLow", "xHigh", "yLow", "yHigh"],
    ["by", "function"],
  );
  const xType = inputs.typeOf("x");
  const yType = inputs.typeOf("y");
  const [xLow, xHigh] = inputs.bounds("xLow", "xHigh", xType);
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", yType);
  const advice = inputs.blinkAdvice();
  const data = inputs.data({ x: inputs.column("x"), y: inputs.column("y"), xLow, xHigh, yLow, yHigh });
  return { name: inputs.name, kind: "XY", xType, yType, data, advice };
}

function binRangeOf({ xmin, xmax }: XyHistOptions): Interval | null {
  if ((xmin === undefined) !== (xmax === undefined)) throw new TypeError("Give both xmin and xmax, or neither.");
  if (xmin === undefined) return null;
  const range = { min: finiteOf(xmin, "xmin"), max: finiteOf(xmax, "xmax") };
  if (range.min >= range.max) throw new RangeError("xmin must be less than xmax.");
  return range;
}

export function histogramSeries(engine: Engine, options: XyHistOptions): Series {
  const inputs = new Inputs(engine, "plotXyHist", options, ["x"], ["xmin", "xmax", "nbins"]);
  const column = inputs.checked("x", "number");
  const extent = binRangeOf(options);
  const bins = countOf(options.nbins ?? DEFAULT_BINS, "nbins");
  if (bins < 1 || bins > MOST_BINS) throw new RangeError(`nbins must be from 1 to ${MOST_BINS}, but is ${bins}.`);
  if (extent === null && inputs.table.isBlink()) {
    throw new Error("A histogram of a blink table needs xmin and xmax, since old rows cannot be put in new bins.");
  }
  const roles = { x: "X", y: "Count", xLow: "From", xHigh: "To" };
  const data = inputs.data(roles, (table) => histogram(table, column, bins, extent));
  return { name: inputs.name, kind: "XY", mark: "HISTOGRAM", xType: "number", yType: "number", data, extent };
}

export function ohlcSeries(engine: Engine, options: OhlcOptions): Series {
  const inputs = new Inputs(engine, "plotOhlc", options, ["x", "open", "high", "low", "close"], ["by"]);
  const roles = {
    x: inputs.checked("x", "time"),
    open: inputs.checked("open", "number"),
    yHigh: inputs.checked("high", "number"),
    yLow: inputs.checked("low", "number"),
    y: inputs.checked("close", "number"),
  };
  const advice = inputs.blinkAdvice();
  const data = inputs.data(roles);
  return { name: inputs.name, kind: "XY", mark: "OHLC", xType: "time", yType: "number", data, advice };
}

export function categorySeries(engine: Engine, options: CatOptions): Series {
  const inputs = new Inputs(engine, "plotCat", options, ["category", "y", "yLow", "yHigh"], ["by"]);
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", "number");
  const data = inputs.latest({ x: inputs.column("category"), y: inputs.checked("y", "number"), yLow, yHigh });
  return { name: inputs.name, kind: "category", xType: "category", yType: "number", data };
}

export function categoryCountSeries(engine: Engine, options: CatHistOptions): Series {
  const inputs = new Inputs(engine, "plotCatHist", options, ["category"], []);
  const x = inputs.column("category");
  const y = `${x}_Count`;
  const data = inputs.data({ x, y }, (table) => table.countBy(y, x));
  return { name: inputs.name, kind: "category", xType: "category", yType: "number", data };
}

export function pieSeries(engine: Engine, options: PieOptions): Series {
  const inputs = new Inputs(engine, "plotPie", options, ["category", "y"], []);
  const data = inputs.latest({ x: inputs.column("category"), y: inputs.checked("y", "number") });
  return { name: inputs.name, kind: "pie", mark: "PIE", xType: "category", yType: "number", data };
}
