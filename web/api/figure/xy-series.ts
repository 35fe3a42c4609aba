// The series that lie along an axis of numbers or times: lines, histograms and candles.

import type { Engine } from "../../engine/engine.ts";
import type { DurationLike } from "../../time/duration.ts";
import { countOf, functionOf } from "../arguments/arguments.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { captionOf, finiteOf } from "./appearance.ts";
import { checkSpan, spanOf } from "./axis.ts";
import { freeName } from "./measure.ts";
import type { Interval } from "./picture.ts";
import { Inputs, type Needed, type Optional, type Series, type SeriesOptions, type Split } from "./series.ts";
import { histogram } from "./series-tables.ts";

const DEFAULT_BINS = 20;
const MOST_BINS = 10_000;

export type XyOptions = SeriesOptions &
  Split &
  Optional<"x" | "y" | "xLow" | "xHigh" | "yLow" | "yHigh"> & {
    /** In the place of data: draws `y = function(x)` over the x axis, which alone goes from 0 to 10. */
    readonly function?: (x: number) => number;
    /** With `true` the line breaks at a row with no y. With a duration or a number, also between points further apart. */
    readonly gaps?: boolean | DurationLike;
  };
export type XyHistOptions = SeriesOptions &
  Needed<"x"> & {
    readonly xmin?: number;
    readonly xmax?: number;
    /** 20 by default. */
    readonly nbins?: number;
  };
export type OhlcOptions = SeriesOptions & Split & Needed<"x" | "open" | "high" | "low" | "close">;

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
    ["by", "function", "gaps"],
  );
  const xType = inputs.typeOf("x");
  const yType = inputs.typeOf("y");
  const [xLow, xHigh] = inputs.bounds("xLow", "xHigh", xType);
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", yType);
  const advice = inputs.blinkAdvice();
  const [x, y] = [inputs.column("x"), inputs.column("y")];
  const gaps = options.gaps ?? false;
  const longestGap = typeof gaps === "boolean" ? undefined : checkSpan(spanOf(gaps, "gaps"), xType, "gaps");
  const hole = gaps === false ? undefined : freeName("Hole", [...readableNodeOf(inputs.table).columns.keys()]);
  const isKnown = yType === "time" ? `${y} != null` : `isFinite((double) ${y})`;
  const data = inputs.data(
    { x, y, xLow, xHigh, yLow, yHigh, hole },
    hole === undefined ? undefined : (table) => table.updateView(`${hole} = ${isKnown} ? NULL_DOUBLE : 0.0`),
  );
  const origins = { x: { column: x }, y: { column: y } };
  return { name: inputs.name, kind: "XY", xType, yType, data, advice, origins, longestGap };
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
  return {
    name: inputs.name,
    kind: "XY",
    mark: "HISTOGRAM",
    xType: "number",
    yType: "number",
    data,
    extent,
    origins: { x: { column } },
  };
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
  return {
    name: inputs.name,
    kind: "XY",
    mark: "OHLC",
    xType: "time",
    yType: "number",
    data,
    advice,
    origins: { x: { column: roles.x } },
  };
}
