// A heat map: one aggregate for each pair of categories or bins.

import type { Engine } from "../../engine/engine.ts";
import { LOCAL_DATE, STRING } from "../../engine/types/data-type.ts";
import type { DurationLike } from "../../time/duration.ts";
import type { Table } from "../table/table.ts";
import { checkSpan, DAY_MILLIS, spanOf } from "./axis.ts";
import { type ColorScaleOptions, colorScaleOf } from "./color-scale.ts";
import { type Aggregate, measured, measureOf } from "./measure.ts";
import type { Axis } from "./picture.ts";
import { type Data, Inputs, type Needed, type Origin, type Series, type SeriesOptions } from "./series.ts";
import { deriveUnheld } from "./series-tables.ts";

export type HeatmapOptions = SeriesOptions &
  Needed<"x" | "y"> & {
    /** Without it, rows are counted. */
    readonly value?: Data;
    /** `SUM` by default, or `AVG`, `MIN`, `MAX`, `MEDIAN` or `LAST`. */
    readonly aggregate?: Aggregate;
    /** The width of a cell, as a number or a duration. Without it, each distinct x is a category. */
    readonly xBin?: DurationLike;
    readonly yBin?: DurationLike;
    readonly colorScale?: ColorScaleOptions;
  };

/** One of the map's two axes. */
interface Side {
  readonly type: Axis["type"];
  readonly origin: Origin;
  /** Gives each row its category, or the start of its bin. */
  readonly formula: string;
  /** Drops the cells that have no bin. */
  readonly conditions: readonly string[];
  /** For categories, gives a row for each, in order. */
  readonly categoriesOf?: (cells: Table) => Table;
}

function sideOf(inputs: Inputs<HeatmapOptions, "x" | "y" | "value">, role: "x" | "y", width: unknown): Side {
  const column = inputs.column(role);
  const dataType = inputs.dataTypeOf(role);
  if (width === undefined || width === null) {
    const categoriesOf = (cells: Table): Table =>
      dataType === STRING ? cells.selectDistinct(column) : cells.selectDistinct(column).sort(column);
    return { type: "category", origin: { column }, formula: column, conditions: [], categoriesOf };
  }
  const type = inputs.typeOf(role);
  const bin = checkSpan(spanOf(width, `${role}Bin`), type, `${role}Bin`).length;
  const [unit, units] = dataType === LOCAL_DATE ? [DAY_MILLIS, "days"] : [1, "milliseconds"];
  if (type === "time" && bin % unit !== 0) throw new RangeError(`${role}Bin must be whole ${units} for "${column}".`);
  const timeWidth = dataType === LOCAL_DATE ? `'P${bin / unit}D'` : `${bin}000000L`;
  const start =
    type === "time" ? `lowerBin(${column}, ${timeWidth})` : `lowerBin((double) ${column}, ${bin.toExponential()})`;
  const conditions = [type === "time" ? `${column} != null` : `isFinite(${column})`];
  return { type, origin: { column, bin }, formula: `${column} = ${start}`, conditions };
}

export function heatmapSeries(engine: Engine, options: HeatmapOptions): Series {
  const inputs = new Inputs(
    engine,
    "plotHeatmap",
    options,
    ["x", "y", "value"],
    ["aggregate", "xBin", "yBin", "colorScale"],
  );
  const [x, y] = [inputs.column("x"), inputs.column("y")];
  if (x === y) throw new TypeError(`plotHeatmap needs two different columns, but x and y are both "${x}".`);
  const measure = measureOf(inputs.optionalNumbers("value"), options.aggregate, [x, y]);
  const [across, up] = [sideOf(inputs, "x", options.xBin), sideOf(inputs, "y", options.yBin)];
  const colorScale = colorScaleOf(inputs.name, options.colorScale);
  const cells = inputs.data({ x, y, shade: measure.name }, (table) => {
    const rows = measured(table, [measure], [across.formula, up.formula]).where([
      ...across.conditions,
      ...up.conditions,
    ]);
    return inputs.dataTypeOf("x") === STRING ? rows : rows.sort(x);
  });
  const [xs, ys] = [across, up].map(({ categoriesOf }) => categoriesOf && deriveUnheld(cells.table, categoriesOf));
  const data = { ...cells, extras: { xs, ys } };
  const origins = { x: across.origin, y: up.origin };
  return {
    name: inputs.name,
    kind: "heat map",
    mark: "HEATMAP",
    xType: across.type,
    yType: up.type,
    data,
    origins,
    colorScale,
  };
}
