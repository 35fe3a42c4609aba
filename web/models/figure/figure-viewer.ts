// What a chart needs from a figure. Scripts do not see this.

import type { AxisPair, Chart, PlacedSeries } from "../../api/figure/chart.ts";
import { type FigureLayout, tablesOf } from "../../api/figure/figure-layout.ts";
import { MARKS, type MarkDeclaration } from "../../api/figure/marks.ts";
import {
  type Axis,
  type ChartPicture,
  type FigureView,
  type Interval,
  type Mark,
  PICTURE_LIMITS,
  type Picture,
  type Points,
  type SeriesPicture,
} from "../../api/figure/picture.ts";
import type { TableData } from "../../api/figure/series.ts";
import { CallbackScope } from "../../api/scopes/referents.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { nodesOf } from "../../engine/types/table-type.ts";
import { constituentNameIn } from "../../operators/partition/partitioned.ts";
import type { SeriesIndex } from "../../operators/plot/series-index.ts";
import type { CellScale } from "../../wasm/plot/scale.ts";
import {
  categoryPoints,
  extentOf,
  functionPoints,
  labelsOf,
  type Plotted,
  reducedPoints,
  samplesOf,
} from "./points.ts";
import { SeriesIndexes } from "./series-indexes.ts";
import { Stack } from "./stack.ts";
import { StackIndex } from "./stack-index.ts";

const MOST_PIXELS = 8_000;
const RELEASED = "This chart's table was released with its liveness scope. Use scope.preserve(figure) to keep it.";

/** One series as it is drawn: all of a plotted series, or the part that has one key. */
interface Trace {
  readonly name: string;
  readonly series: PlacedSeries;
  readonly pair: AxisPair;
  readonly data: Plotted | ((x: number) => number);
}

function clipped(text: string): string {
  return text.slice(0, PICTURE_LIMITS.text);
}

function pixelsOf(size: number): number {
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

function tracesOf(chart: Chart): Trace[] {
  return chart.series.flatMap((series) => {
    const { name, data } = series;
    const parts = typeof data === "function" ? [{ name, data }] : partsOf(name, data);
    return parts.map((part) => ({ ...part, series, pair: chart.pairs[series.pair] as AxisPair }));
  });
}

function markOf({ series, pair }: Trace): Mark {
  return series.mark ?? pair.style ?? (series.kind === "XY" ? "LINE" : "BAR");
}

function declarationOf(trace: Trace): MarkDeclaration {
  return MARKS[markOf(trace)];
}

function pictureOf(trace: Trace, points: Points, shares: Float64Array | null = null): SeriesPicture {
  const { name, series, pair } = trace;
  const group = name === series.name ? null : series.name;
  const { look } = series;
  return { name: clipped(name), group, mark: markOf(trace), xAxis: pair.x, yAxis: pair.y, look, points, shares };
}

function unionOf(intervals: readonly (Interval | null | undefined)[]): Interval | null {
  const known = intervals.filter((interval) => interval !== null && interval !== undefined);
  if (known.length === 0) return null;
  return { min: Math.min(...known.map(({ min }) => min)), max: Math.max(...known.map(({ max }) => max)) };
}

/** Where to draw a function that has no data beside it. */
function functionDomain({ min, max, isLog }: Axis): Interval {
  const start = min ?? (isLog ? (max ?? 10) / 10 : (max ?? 10) - 10);
  return { min: start, max: max ?? (isLog ? start * 10 : start + 10) };
}

function blankPicture({ cell, title, axes }: Chart): ChartPicture {
  return {
    cell,
    title,
    axes: axes.map((axis) => ({ ...axis, extent: null })),
    categories: [],
    series: [],
    note: null,
    error: null,
  };
}

function categoryPicture(chart: Chart, traces: readonly Trace[]): ChartPicture {
  const indexes = new Map<string, number>();
  const series = traces.map((trace) => pictureOf(trace, categoryPoints(trace.data as Plotted, indexes)));
  const isCut = traces.some(
    (trace, index) => (trace.data as Plotted).node.rows.size > (series[index]?.points.x.length ?? 0),
  );
  const note = isCut
    ? `Only the first ${PICTURE_LIMITS.categories.toLocaleString("en-US")} categories are shown.`
    : null;
  return { ...blankPicture(chart), categories: Array.from(indexes.keys(), clipped), series, note };
}

/** Makes pictures of figures for one chart on the page, and owns what that takes. Use it only between cycles. */
export class FigureViewer {
  /** Whether the next picture may differ from the last although no table changes. */
  isWaiting = false;
  private readonly indexes = new SeriesIndexes();

  constructor(
    private readonly engine: Engine,
    private readonly describeError: (error: unknown) => string,
  ) {}

  picture(layout: FigureLayout, view: FigureView): Picture {
    const { rows, cols, title } = layout;
    this.isWaiting = false;
    const cellView = { ...view, width: pixelsOf(view.width / cols), height: pixelsOf(view.height / rows) };
    // Neither a plotted function nor a category that is a table may keep anything live.
    const charts = new CallbackScope(this.engine, this.engine.root.context).once(() =>
      layout.charts.map((chart) => this.chartOrError(chart, cellView)),
    );
    this.indexes.sweep();
    return { rows, cols, title, charts };
  }

  /** Frees its indexes. It can be used again. */
  clear(): void {
    this.indexes.sweep();
  }

  private chartOrError(chart: Chart, view: FigureView): ChartPicture {
    try {
      for (const node of tablesOf(chart)) {
        if (!node.isLive) return { ...blankPicture(chart), error: RELEASED };
        if (node.error !== null) throw node.error;
      }
      const all = tracesOf(chart);
      const traces = all.slice(0, PICTURE_LIMITS.series);
      const picture =
        chart.series[0]?.kind === "XY" ? this.xyPicture(chart, traces, view) : categoryPicture(chart, traces);
      return all.length > traces.length
        ? { ...picture, note: `Only the first ${traces.length} series are shown.` }
        : picture;
    } catch (error) {
      return { ...blankPicture(chart), error: clipped(this.describeError(error)) };
    }
  }

  private indexOf(trace: Trace, { node, roles }: Plotted): SeriesIndex {
    const { x, y, yLow = y, yHigh = y } = roles;
    return this.indexes.indexOf(node, declarationOf(trace).thinning === "candles" ? [x, yLow, yHigh] : [x, y, y]);
  }

  /** The stack of each trace that is in one. */
  private stacksOf(chart: Chart, traces: readonly Trace[], { hidden = [] }: FigureView): Map<Trace, Stack<Trace>> {
    const groups = new Map<string, Trace[]>();
    for (const trace of traces.filter((each) => declarationOf(each).stack)) {
      const place = [chart.cell, markOf(trace), trace.pair.x, trace.pair.y].join();
      groups.set(place, [...(groups.get(place) ?? []), trace]);
    }
    const stacks = new Map<Trace, Stack<Trace>>();
    for (const [place, group] of groups) {
      const isBars = declarationOf(group[0] as Trace).stack === "bars";
      const names = hidden
        .filter(({ cell, mark, xAxis, yAxis }) => [cell, mark, xAxis, yAxis].join() === place)
        .map(({ name }) => name);
      const index = this.indexes.stackAt(place, () => new StackIndex(this.engine.wasm, isBars));
      const stack = new Stack(index, group, (trace) => names.includes(clipped(trace.name)), this.engine.clock.now());
      this.isWaiting ||= stack.isWaiting;
      for (const trace of group) stacks.set(trace, stack);
    }
    return stacks;
  }

  private extentOf(axis: Axis, traces: readonly Trace[], stacks: ReadonlyMap<Trace, Stack<Trace>>): Interval | null {
    const extents = traces.flatMap((trace) => {
      const { data, series } = trace;
      if (typeof data === "function") return [];
      const stack = stacks.get(trace);
      return stack
        ? [stack.extentOf(trace, axis.isLog)]
        : [series.extent, extentOf(data, this.indexOf(trace, data), axis.isLog)];
    });
    return unionOf(extents) ?? (traces.some(({ data }) => typeof data === "function") ? functionDomain(axis) : null);
  }

  private xyPicture(chart: Chart, traces: readonly Trace[], view: FigureView): ChartPicture {
    const stacks = this.stacksOf(chart, traces, view);
    const axes = chart.axes.map((axis, index) => ({
      ...axis,
      extent: this.extentOf(
        axis,
        traces.filter(({ pair }) => pair.x === index),
        stacks,
      ),
    }));
    const scales = axes.map(({ min, max, extent, isLog }, index): CellScale => {
      const zoom = view.zooms.find(({ cell, axis }) => cell === chart.cell && axis === index);
      const range = zoom ?? { min: min ?? extent?.min ?? 0, max: max ?? extent?.max ?? 0, width: view.width };
      return { min: range.min, max: range.max, cells: pixelsOf(range.width), isLog };
    });
    const series = traces.map((trace) => {
      const { data, pair } = trace;
      const scale = scales[pair.x] as CellScale;
      const stacked = stacks.get(trace)?.read(trace, scale);
      if (stacked) return pictureOf(trace, stacked.points, stacked.shares);
      if (typeof data === "function") return pictureOf(trace, functionPoints(data, samplesOf(scale)));
      const index = this.indexOf(trace, data);
      return pictureOf(
        trace,
        reducedPoints(data, index, declarationOf(trace), scale, axes[pair.y] as Axis, view.height),
      );
    });
    const advice = chart.series.find((each) => each.advice !== undefined)?.advice;
    return { ...blankPicture(chart), axes, series, note: advice ? clipped(this.describeError(advice)) : null };
  }
}
