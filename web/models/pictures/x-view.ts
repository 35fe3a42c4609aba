// The part of an x axis that a picture is made for.

import { type ChartAxis, DAY_MILLIS } from "../../api/figure/axis.ts";
import type { Chart } from "../../api/figure/chart.ts";
import { type OpenTime, openTimeOf, windowBefore } from "../../api/figure/open-time.ts";
import type { FigureView, Interval } from "../../api/figure/picture.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { LOCAL_DATE } from "../../engine/types/data-type.ts";
import type { CellScale } from "../../wasm/plot/scale.ts";
import { openPeriods } from "./open-periods.ts";
import type { Part } from "./points.ts";
import { pixelsOf, unionOf } from "./traces.ts";

export interface XView {
  readonly extent: Interval | null;
  readonly openTimes: Float64Array | null;
  readonly open: OpenTime | undefined;
  /** All that is in view, with at least a cell for each pixel. */
  readonly scale: CellScale;
  /** Its open parts. */
  readonly parts: readonly Part[];
}

function hasDates({ series, pairs }: Chart, index: number): boolean {
  return series.some(
    ({ data, pair }) =>
      pairs[pair]?.x === index &&
      typeof data !== "function" &&
      nodeOf(data.table).columns.get(data.roles.x)?.type === LOCAL_DATE,
  );
}

export function xViewOf(chart: Chart, index: number, extent: Interval | null, view: FigureView): XView {
  const { min, max, isLog, window, calendar, skip } = chart.axes[index] as ChartAxis;
  const zoom = view.zooms.find(({ cell, axis }) => cell === chart.cell && axis === index);
  const whole = { min: min ?? extent?.min ?? 0, max: max ?? extent?.max ?? 0 };
  // Such times stand for dates, and the axis writes them as such.
  const areMidnights =
    skip === "DAYS" && extent !== null && extent.min % DAY_MILLIS === 0 && extent.max % DAY_MILLIS === 0;
  const unit = areMidnights || hasDates(chart, index) ? "DATES" : (skip ?? "HOURS");
  const openTimes = calendar && extent && openPeriods(calendar, unit, unionOf([whole, extent, zoom]) as Interval);
  const range = zoom ?? (window === null ? whole : windowBefore({ openTimes }, whole.max, window.length));
  const scale = { min: range.min, max: range.max, cells: pixelsOf(zoom?.width ?? view.width), isLog };
  const open = openTimeOf({ openTimes });
  if (open === undefined) return { extent, openTimes, open, scale, parts: [{ ...scale, pixels: scale.cells }] };
  const density = scale.cells / (open.passedAt(range.max) - open.passedAt(range.min) || 1);
  const parts = open.within(range).map((part) => ({ ...part, isLog, pixels: (part.max - part.min) * density }));
  return { extent, openTimes, open, scale: { ...scale, cells: pixelsOf((range.max - range.min) * density) }, parts };
}
