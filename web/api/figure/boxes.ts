// A box for each category.

import type { Engine } from "../../engine/engine.ts";
import { finiteOf } from "./appearance.ts";
import { type Ordered, seriesOf } from "./category-series.ts";
import { finiteValues, freeName } from "./measure.ts";
import { quantiles } from "./quantiles.ts";
import { Inputs, type Needed, type Optional, type Series, type SeriesOptions, type Split } from "./series.ts";

export type BoxOptions = SeriesOptions &
  Split &
  Needed<"y"> &
  Optional<"category"> &
  Ordered & {
    /** The share of the values beyond each whisker, such as 0.05. By default 0, so that they end at the extremes. */
    readonly whiskers?: number;
  };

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
