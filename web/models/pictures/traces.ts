// The series of a chart as they are drawn, and the parts of a picture that all kinds of chart share.

import type { AxisPair, Chart, PlacedSeries } from "../../api/figure/chart.ts";
import { highlightIn } from "../../api/figure/chart-event.ts";
import { MARKS, type MarkDeclaration } from "../../api/figure/marks.ts";
import {
  type ChartPicture,
  type Interval,
  type Mark,
  PICTURE_LIMITS,
  type Points,
  type SeriesPicture,
} from "../../api/figure/picture.ts";
import type { TableData } from "../../api/figure/series.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { nodesOf } from "../../engine/types/table-type.ts";
import { constituentNameIn } from "../../operators/partition/partitioned.ts";
import { labelsOf, type Plotted } from "./points.ts";

const MOST_PIXELS = 8_000;

/** One series as it is drawn: all of a plotted series, or the part that has one key. */
export interface Trace {
  readonly name: string;
  readonly key: string;
  readonly series: PlacedSeries;
  readonly pair: AxisPair;
  readonly data: Plotted | ((x: number) => number);
}

export function clipped(text: string): string {
  return text.slice(0, PICTURE_LIMITS.text);
}

export function pixelsOf(size: number): number {
  return Math.min(Math.max(Math.round(size) || 1, 1), MOST_PIXELS);
}

function partsOf(name: string, { table, by, roles }: TableData): Pick<Trace, "name" | "data">[] {
  const node = nodeOf(table);
  if (by.length === 0) return [{ name, data: { node, roles } }];
  // One more than can be shown, to tell that some are left out.
  const count = Math.min(node.rows.size, PICTURE_LIMITS.series + 1);
  const keys = by.map((column) => labelsOf(node, column, count));
  const constituents = node.engine.wasm.scratch.scoped(() =>
    count === 0
      ? []
      : nodesOf(columnNamed(node.columns, constituentNameIn(node.columns)).read(node.rows.read(0, count), false)),
  );
  return constituents.map((constituent, row) => {
    const key = keys.map((labels) => labels[row]).join(", ");
    return { name: `${name}: ${by.length > 1 ? `[${key}]` : key}`, data: { node: constituent as TableNode, roles } };
  });
}

export function tracesOf(chart: Chart): Trace[] {
  const counts = new Map<string, number>();
  const keyOf = (name: string): string => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : clipped(`${count}\n${name}`);
  };
  return chart.series.flatMap((series) => {
    const { name, data } = series;
    const parts = typeof data === "function" ? [{ name, data }] : partsOf(name, data);
    return parts.map((part) => ({
      ...part,
      key: keyOf(clipped(part.name)),
      series,
      pair: chart.pairs[series.pair] as AxisPair,
    }));
  });
}

/** Whether a mark lies at its row's own y, as a bar or a part of a stack does not. */
export function liesAtY(trace: Pick<Trace, "series" | "pair">): boolean {
  return trace.series.origins?.y !== undefined && markOf(trace) !== "BAR" && declarationOf(trace).stack === undefined;
}

export function markOf({ series, pair }: Pick<Trace, "series" | "pair">): Mark {
  return series.mark ?? pair.style ?? (series.kind === "XY" ? "LINE" : "BAR");
}

export function declarationOf(trace: Pick<Trace, "series" | "pair">): MarkDeclaration {
  return MARKS[markOf(trace)];
}

export function pictureOf(trace: Trace, points: Points): SeriesPicture {
  const { name, key, series, pair } = trace;
  const group = name === series.name ? null : series.name;
  const { look } = series;
  return {
    name: clipped(name),
    key,
    group,
    mark: markOf(trace),
    xAxis: pair.x,
    yAxis: pair.y,
    look,
    points,
    shares: null,
  };
}

export function unionOf(intervals: readonly (Interval | null | undefined)[]): Interval | null {
  const known = intervals.filter((interval) => interval !== null && interval !== undefined);
  if (known.length === 0) return null;
  return { min: Math.min(...known.map(({ min }) => min)), max: Math.max(...known.map(({ max }) => max)) };
}

/** The least and the greatest of the values that are numbers. */
export function extremesOf(values: Float64Array | undefined): Interval | null {
  const known = values?.filter(Number.isFinite).sort();
  return known?.length ? { min: known[0] as number, max: known.at(-1) as number } : null;
}

export function countText(count: number): string {
  return count.toLocaleString("en-US");
}

export function blankPicture({
  cell,
  title,
  axes,
  series,
  pairs,
  isHorizontal,
  handlers,
  highlight,
}: Chart): ChartPicture {
  const [first] = series.map((each) => ({ series: each, pair: pairs[each.pair] as AxisPair }));
  return {
    cell,
    title,
    axes: axes.map(({ calendar: _calendar, skip: _skip, window, ...axis }) => ({
      ...axis,
      window: window?.length ?? null,
      extent: null,
      openTimes: null,
    })),
    categories: [],
    yCategories: [],
    paths: [],
    series: [],
    isHorizontal,
    references: [],
    sizes: null,
    shades: null,
    takesPress: handlers.press !== undefined,
    brush: handlers.brush === undefined ? null : first && liesAtY(first) ? "xy" : "x",
    highlight: highlightIn(series, highlight),
    note: null,
    error: null,
  };
}
