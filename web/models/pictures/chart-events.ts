// Turns what the user selected on a chart into the event for the script, with the values that its table has.

import type { Chart } from "../../api/figure/chart.ts";
import { type ChartEvent, eventFor } from "../../api/figure/chart-event.ts";
import type { Interval, Selection, Stretch } from "../../api/figure/picture.ts";
import type { Origin, TableData } from "../../api/figure/series.ts";
import { Filter, type FilterLike } from "../../api/table/filter.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { between, foundAt, foundByLabels, inBins, valueAt } from "./conditions.ts";
import { type Plotted, pointsAt } from "./points.ts";
import { extremesOf, type Trace, tracesOf } from "./traces.ts";

/** What is meant along one axis. */
interface Meant {
  readonly value: unknown;
  readonly filters: readonly FilterLike[];
}

const ALL: Meant = { value: null, filters: [] };

/** Here and below, the first of the traces names the columns. */
function categoriesMeant(traces: readonly Trace[], name: string, labels: readonly string[], isOne: boolean): Meant {
  const { source } = (traces[0] as Trace).series.data as TableData;
  const found = foundByLabels(
    source,
    traces.map(({ data }) => (data as Plotted).node),
    name,
    labels,
  );
  const values = found.map(({ value }) => value);
  const filter = found.length === 0 ? "false" : Filter.or(found.map(({ condition }) => condition));
  return { value: isOne ? (values[0] ?? null) : values, filters: [filter] };
}

/** As the histogram does, this counts a value that falls short of an edge by a rounding error as on it. The last bin has both its edges. */
function histogramRange({ series, data }: Trace, range: Interval): Interval & { readonly isBin: boolean } {
  const positions = Array.from({ length: (data as Plotted).node.rows.size }, (_, position) => position);
  const { xLow, xHigh } = pointsAt(data as Plotted, positions, {});
  const whole = series.extent ?? extremesOf(Float64Array.of(...(xLow ?? []), ...(xHigh ?? []))) ?? range;
  const width = (xHigh?.[0] ?? 0) - (xLow?.[0] ?? 0);
  const slack = Math.min(3 * Number.EPSILON * Math.max(Math.abs(whole.min), Math.abs(whole.max)), width * 1e-6);
  const isBin = range.max < whole.max - slack;
  return { min: range.min - slack, max: range.max + (isBin ? -slack : slack), isBin };
}

function rangeMeant(trace: Trace, { column, bin }: Origin, range: Interval, isPress: boolean): Meant {
  const { type } = columnNamed(nodeOf((trace.series.data as TableData).source).columns, column);
  const bounds = trace.series.mark === "HISTOGRAM" ? histogramRange(trace, range) : { ...range, isBin: false };
  const [start, end] = [valueAt(type, range.min, Math.ceil), valueAt(type, range.max, Math.floor)];
  return {
    value: isPress && range.min === range.max ? start : { start, end },
    filters: [bin === undefined ? between(column, type, bounds, bounds.isBin) : inBins(column, type, range, bin)],
  };
}

function pathMeant(traces: readonly Trace[], columns: readonly string[], labels: readonly string[]): Meant {
  const levels = labels.map((label, level) => categoriesMeant(traces, columns[level] as string, [label], true));
  return { value: levels.map(({ value }) => value), filters: levels.flatMap(({ filters }) => filters) };
}

/** Undefined if what was selected has gone, or is a function, which has no rows. */
export function chartEventOf(chart: Chart, selection: Selection, value: number | null): ChartEvent | undefined {
  const isPress = selection.type === "press";
  const traces = tracesOf(chart).filter(
    ({ key, data }) => typeof data !== "function" && (!isPress || key === selection.series),
  );
  const [trace] = traces;
  if (trace === undefined) return undefined;
  const { name, origins, path } = trace.series;
  const { source, by } = trace.series.data as TableData;
  const { node } = trace.data as Plotted;
  const along = (origin: Origin | undefined, stretch: Stretch | null): Meant => {
    if (origin === undefined || stretch === null) return ALL;
    return "min" in stretch
      ? rangeMeant(trace, origin, stretch, isPress)
      : categoriesMeant(traces, origin.column, stretch, isPress);
  };
  const keys = (isPress && node.rows.size > 0 ? by : []).map((key) => ({ key, ...foundAt(source, node, key, 0) }));
  const x = path ? pathMeant(traces, path, selection.x as readonly string[]) : along(origins?.x, selection.x);
  const y = along(origins?.y, selection.y);
  const filters = [...keys.map(({ condition }) => condition), ...x.filters, ...y.filters];
  return eventFor(selection, trace.series, {
    type: selection.type,
    filter: Filter.and(filters.length === 0 ? ["true"] : filters),
    series: isPress ? name : null,
    keys: Object.fromEntries(keys.map((found) => [found.key, found.value])),
    x: x.value,
    y: y.value,
    value,
  });
}
