// Charts along an axis of numbers or times. The work here is for each pixel, never for each row.

import type { ChartAxis } from "../../api/figure/axis.ts";
import type { Chart } from "../../api/figure/chart.ts";
import { shadesOf } from "../../api/figure/color-scale.ts";
import type { ChartPicture, FigureView, Interval, SeriesPicture } from "../../api/figure/picture.ts";
import type { TableData } from "../../api/figure/series.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { readCoordinates, type SeriesIndex } from "../../operators/plot/series-index.ts";
import type { Outline } from "../../wasm/plot/curve.ts";
import { longGaps, withHoles } from "./gaps.ts";
import {
  candlePoints,
  extentOf,
  functionPoints,
  type Labelled,
  type Plotted,
  peaksOf,
  pickedPoints,
  readInOrder,
  samplesOf,
  scatterPoints,
} from "./points.ts";
import { SeriesIndexes } from "./series-indexes.ts";
import { Stack } from "./stack.ts";
import { StackIndex } from "./stack-index.ts";
import { blankPicture, clipped, declarationOf, markOf, pictureOf, type Trace, unionOf } from "./traces.ts";
import { type XView, xViewOf } from "./x-view.ts";

/** Where to draw a function that has no data beside it. */
function functionDomain({ min, max, isLog }: ChartAxis): Interval {
  const start = min ?? (isLog ? (max ?? 10) / 10 : (max ?? 10) - 10);
  return { min: start, max: max ?? (isLog ? start * 10 : start + 10) };
}

/** What the sizes and colours of bubbles stand for, over all their rows. */
function keysOf({ series }: Chart): Pick<ChartPicture, "sizes" | "shades"> {
  const having = (role: "size" | "shade"): TableData[] =>
    series.flatMap(({ data }) => (typeof data !== "function" && data.roles[role] !== undefined ? [data] : []));
  const rangeOf = (role: "size" | "shade"): Interval | null =>
    unionOf(
      having(role).map(({ extras }) => {
        const { rows, columns } = nodeOf(extras?.extremes);
        const read = (end: string): number =>
          readCoordinates(rows, columnNamed(columns, role + end), rows.size > 0 ? [0] : [])[0] ?? Number.NaN;
        return Number.isNaN(read("Min")) ? null : { min: read("Min"), max: read("Max") };
      }),
    );
  const [sizes, scale] = [rangeOf("size"), series.find(({ colorScale }) => colorScale)?.colorScale];
  return {
    sizes: sizes && { ...sizes, label: clipped(having("size")[0]?.roles.size ?? "") },
    shades: scale ? shadesOf(scale, rangeOf("shade")) : null,
  };
}

/** Leaves out the points of closed time. */
function whileOpen(series: SeriesPicture, { open }: XView): SeriesPicture {
  if (open === undefined) return series;
  const { points, shares, labels } = series;
  const kept = Array.from(points.x.keys()).filter(
    (index) => open.has(points.x[index] as number) || (shares === null && Number.isNaN(points.y[index])),
  );
  return {
    ...series,
    ...(labels && { labels: kept.map((index) => labels[index] as string) }),
    points: pickedPoints(points, kept),
    shares: shares && Float64Array.from(kept, (index) => shares[index] as number),
  };
}

function noteOf(
  chart: Chart,
  traces: readonly Trace[],
  series: readonly SeriesPicture[],
  view: FigureView,
): string | null {
  if (traces.some((trace) => declarationOf(trace).stack && (trace.data as Plotted).roles?.hole !== undefined))
    return "A stack has no gaps: its areas go straight between their points.";
  const isEmpty =
    series.every(({ points }) => points.x.length === 0) && !view.zooms.some(({ cell }) => cell === chart.cell);
  const calendar = chart.axes.find((axis) => axis.calendar !== null)?.calendar;
  const hasRows = traces.some(({ data }) => typeof data !== "function" && data.node.rows.size > 0);
  return calendar && isEmpty && hasRows
    ? clipped(`No row in view is from a time when ${calendar.name} is open. For daily rows, add skip: "DAYS".`)
    : null;
}

/** Makes the pictures of such charts for one viewer, and owns their indexes. */
export class XyPictures {
  /** Whether the next picture may differ from the last although no table changes. */
  isWaiting = false;
  readonly indexes: SeriesIndexes = new SeriesIndexes();

  constructor(private readonly engine: Engine) {}

  picture(chart: Chart, traces: readonly Trace[], view: FigureView): ChartPicture {
    const stacks = this.stacksOf(chart, traces, view);
    const views = chart.axes.map((axis, index) => {
      const own = traces.filter(({ pair }) => pair.x === index);
      return xViewOf(chart, index, this.extentOf(axis, own, stacks), view);
    });
    const series = traces.map((trace) => {
      const across = views[trace.pair.x] as XView;
      const stacked = stacks.get(trace)?.read(trace, across.scale);
      const drawn = stacked ?? this.pointsOf(chart, trace, across, view);
      return whileOpen({ ...pictureOf(trace, drawn.points), ...drawn }, across);
    });
    const blank = blankPicture(chart);
    const axes = blank.axes.map((axis, index) => {
      const { extent, openTimes } = views[index] as XView;
      return { ...axis, extent, openTimes };
    });
    return { ...blank, ...keysOf(chart), axes, series, note: noteOf(chart, traces, series, view) };
  }

  private pointsOf(chart: Chart, trace: Trace, across: XView, view: FigureView): Labelled {
    const { data, pair } = trace;
    if (typeof data === "function") return { points: functionPoints(data, samplesOf(across.scale)) };
    const index = this.indexOf(trace, data);
    const { thinning } = declarationOf(trace);
    if (thinning === "candles") return { points: candlePoints(data, index, across.parts) };
    if (thinning === "dots") {
      const zoom = view.zooms.find(({ cell, axis }) => cell === chart.cell && axis === pair.y);
      return scatterPoints(data, index, across.scale, { ...(chart.axes[pair.y] as ChartAxis), ...zoom }, view.height);
    }
    const cells = peaksOf(index, across.parts);
    const { points } = readInOrder(data, index, cells.flat());
    return {
      points: data.roles.hole === undefined ? points : withHoles(points, this.holesOf(trace, data, cells, across)),
    };
  }

  private holesOf(trace: Trace, data: Plotted, cells: readonly Outline[], { parts, open }: XView): number[] {
    const { x, hole = x } = data.roles;
    const xsOf = (index: SeriesIndex, names: readonly number[]): Float64Array =>
      index.read(columnNamed(data.node.columns, x), names);
    const empty = this.indexes.indexOf(data.node, [x, hole, hole]);
    const holes = Array.from(
      xsOf(
        empty,
        peaksOf(empty, parts).flatMap(([first, , , last]) => [first, last]),
      ),
    );
    const longest = trace.series.longestGap?.length;
    if (longest === undefined) return holes;
    const index = this.indexOf(trace, data);
    const passed = (time: number): number => open?.passedAt(time) ?? time;
    const [starts, ends] = [0, 3].map((end) =>
      xsOf(
        index,
        cells.map((cell) => cell[end] as number),
      ),
    ) as [Float64Array, Float64Array];
    // A step of just that length may seem longer by a rounding error.
    const isTooLong = (from: number, to: number): boolean =>
      passed(to) - passed(from) > longest + 4 * Number.EPSILON * Math.abs(to);
    return [...holes, ...longGaps(starts, ends, isTooLong)];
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

  private extentOf(
    axis: ChartAxis,
    traces: readonly Trace[],
    stacks: ReadonlyMap<Trace, Stack<Trace>>,
  ): Interval | null {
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
}
