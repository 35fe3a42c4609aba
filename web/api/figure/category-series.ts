// The series that have a mark for each category: bars, pies and boxes.

import type { Engine } from "../../engine/engine.ts";
import type { Table } from "../table/table.ts";
import { finiteOf, memberOf } from "./appearance.ts";
import { type Aggregate, finiteValues, freeName, measured, measureOf } from "./measure.ts";
import { quantiles } from "./quantiles.ts";
import {
  type CategoryOrder,
  type Data,
  Inputs,
  type Needed,
  type Optional,
  type Roles,
  type Series,
  type SeriesOptions,
  type Split,
} from "./series.ts";

interface Ordered {
  /** `NAME`, `LARGEST` first or `SMALLEST` first. By default, as they first appear. */
  readonly order?: CategoryOrder;
}

interface Aggregated {
  /** `SUM`, `AVG`, `MIN`, `MAX` or `MEDIAN` of each category's rows, in place of the `LAST`. */
  readonly aggregate?: Aggregate;
}

export type CatOptions = SeriesOptions &
  Split &
  Needed<"category" | "y"> &
  Optional<"yLow" | "yHigh"> &
  Aggregated &
  Ordered;
export type CatHistOptions = SeriesOptions & Split & Needed<"category"> & Ordered;
export type PieOptions = SeriesOptions &
  Needed<"category"> & {
    /** Without it, rows are counted. */
    readonly y?: Data;
  } & Aggregated &
  Ordered;
export type BoxOptions = SeriesOptions &
  Split &
  Needed<"y"> &
  Optional<"category"> &
  Ordered & {
    /** The share of the values beyond each whisker, such as 0.05. By default 0, so that they end at the extremes. */
    readonly whiskers?: number;
  };

type CategoryInputs = Pick<Inputs<SeriesOptions, never>, "name" | "by" | "data" | "latest">;

/** `query` gives a row for each category of each key. */
function seriesOf(
  inputs: CategoryInputs,
  options: Ordered,
  roles: Roles,
  query: (table: Table, keys: string[]) => Table,
): Series {
  const order =
    options.order === undefined ? undefined : memberOf(options.order, ["NAME", "LARGEST", "SMALLEST"], "order");
  const data = inputs.data(roles, (table) => {
    const rows = query(table, [...new Set([...inputs.by, roles.x])]);
    if (order === "LARGEST") return rows.sortDescending(roles.y);
    return order === undefined ? rows : rows.sort(order === "NAME" ? roles.x : roles.y);
  });
  const origins = { x: { column: roles.x } };
  return { name: inputs.name, kind: "category", xType: "category", yType: "number", data, origins, order };
}

function valueSeries(inputs: CategoryInputs, options: Aggregated & Ordered, roles: Roles): Series {
  if (options.aggregate === undefined)
    return seriesOf(inputs, options, roles, (table, keys) => inputs.latest(table, keys));
  if (roles.yLow !== undefined)
    throw new TypeError("aggregate cannot go with yLow and yHigh. Aggregate the table first.");
  const measure = measureOf(roles.y, options.aggregate, [...inputs.by, roles.x]);
  return seriesOf(inputs, options, { x: roles.x, y: measure.name }, (table, keys) => measured(table, [measure], keys));
}

function countSeries(inputs: CategoryInputs, options: Aggregated & Ordered, x: string): Series {
  const measure = measureOf(undefined, options.aggregate, [...inputs.by, x]);
  return seriesOf(inputs, options, { x, y: measure.name }, (table, keys) => measured(table, [measure], keys));
}

export function categorySeries(engine: Engine, options: CatOptions): Series {
  const inputs = new Inputs(
    engine,
    "plotCat",
    options,
    ["category", "y", "yLow", "yHigh"],
    ["by", "aggregate", "order"],
  );
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", "number");
  return valueSeries(inputs, options, { x: inputs.column("category"), y: inputs.checked("y", "number"), yLow, yHigh });
}

export function categoryCountSeries(engine: Engine, options: CatHistOptions): Series {
  const inputs = new Inputs(engine, "plotCatHist", options, ["category"], ["by", "order"]);
  return countSeries(inputs, options, inputs.column("category"));
}

export function pieSeries(engine: Engine, options: PieOptions): Series {
  const inputs = new Inputs(engine, "plotPie", options, ["category", "y"], ["aggregate", "order"]);
  const x = inputs.column("category");
  const series = inputs.has("y")
    ? valueSeries(inputs, options, { x, y: inputs.checked("y", "number") })
    : countSeries(inputs, options, x);
  return { ...series, kind: "pie", mark: "PIE" };
}

export function boxSeries(engine: Engine, options: BoxOptions): Series {
  const inputs = new Inputs(engine, "plotBox", options, ["y", "category"], ["by", "order", "whiskers"]);
  const column = inputs.checked("y", "number");
  const beyond = finiteOf(options.whiskers ?? 0, "whiskers");
  if (beyond < 0 || beyond > 0.25) throw new RangeError(`whiskers is a share from 0 to 0.25, but is ${beyond}.`);
  const hasCategory = inputs.has("category");
  const x = hasCategory ? inputs.column("category") : freeName("Category", inputs.by);
  const free = (name: string): string => freeName(name, [...inputs.by, x]);
  const roles = {
    x,
    yLow: free("Low"),
    boxLow: free("Q1"),
    y: free("Median"),
    boxHigh: free("Q3"),
    yHigh: free("High"),
  };
  const value = free("Value");
  const shares = { [roles.yLow]: beyond, [roles.boxLow]: 0.25, [roles.boxHigh]: 0.75, [roles.yHigh]: 1 - beyond };
  const series = seriesOf(inputs, options, roles, (table, keys) => {
    const shown = keys.map((key) => (key === x && !hasCategory ? `${x} = \` \`` : key));
    return quantiles(table.view([`${value} = ${finiteValues(column)}`, ...shown]), value, roles.y, shares, keys);
  });
  return { ...series, mark: "BOX", ...(!hasCategory && { origins: {} }) };
}
