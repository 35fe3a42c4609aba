// A tree map: a tile for each distinct path, inside those of its groups.

import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { namesOf, type OneOrMany } from "../arguments/arguments.ts";
import type { Table } from "../table/table.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { type ColorScaleOptions, colorScaleOf } from "./color-scale.ts";
import { measured, measureOf } from "./measure.ts";
import { PICTURE_LIMITS } from "./picture.ts";
import { Inputs, type Series, type SeriesOptions } from "./series.ts";

export interface TreemapOptions extends SeriesOptions {
  readonly t: Table;
  /** The columns of its levels, from the top down. */
  readonly path: OneOrMany<string>;
  /** Its sum is a tile's area. Without it, rows are counted. */
  readonly value?: string;
  /** Numbers, whose mean colours a tile. Without it, each group at the top has a colour, if there are groups. */
  readonly color?: string;
  readonly colorScale?: ColorScaleOptions;
}

export function treemapSeries(engine: Engine, options: TreemapOptions): Series {
  if (!options?.t) throw new TypeError("plotTreemap needs a table as t.");
  const inputs = new Inputs(engine, "plotTreemap", options, ["value", "color"], ["path", "colorScale"]);
  const path = namesOf([options.path ?? []]);
  if (path.length === 0 || path.length > PICTURE_LIMITS.levels || new Set(path).size < path.length)
    throw new TypeError(`plotTreemap needs 1 to ${PICTURE_LIMITS.levels} different columns as path.`);
  const { columns } = readableNodeOf(inputs.table);
  for (const name of path) columnNamed(columns, name);
  const color = inputs.optionalNumbers("color");
  if (color === undefined && options.colorScale !== undefined) throw new TypeError("colorScale needs color.");
  const value = inputs.optionalNumbers("value");
  const area = measureOf(value, undefined, value === undefined ? [...path, color ?? ""] : path);
  const shade = color === undefined ? undefined : measureOf(color, "AVG", [...path, area.name]);
  const colorScale = color === undefined ? undefined : colorScaleOf(color, options.colorScale);
  const data = inputs.data({ x: path[0] as string, y: area.name, shade: shade?.name }, (table) =>
    measured(table, shade ? [area, shade] : [area], path)
      .where(`${area.name} > 0`)
      .sortDescending(area.name),
  );
  return {
    name: inputs.name,
    kind: "tree map",
    mark: "TREEMAP",
    xType: "category",
    yType: "number",
    data,
    path,
    colorScale,
  };
}
