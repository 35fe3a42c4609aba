// The series that have a mark for each category: bars and pies.

import type { Engine } from "../../engine/engine.ts";
import type { Table } from "../table/table.ts";
import { memberOf } from "./appearance.ts";
import { type Aggregate, measured, measureOf } from "./measure.ts";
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

export interface Ordered {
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
type CategoryInputs = Pick<Inputs<SeriesOptions, never>, "name" | "by" | "data" | "latest">;

/** `query` gives a row for each category of each key. */
export function seriesOf(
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
