// A heat map. Its table has a row for each cell, in order of x, and the work here is for each cell that is shown.

import type { Chart } from "../../api/figure/chart.ts";
import { type ColorScale, shadesOf } from "../../api/figure/color-scale.ts";
import { type ChartPicture, type FigureView, type Interval, PICTURE_LIMITS } from "../../api/figure/picture.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { readCoordinates } from "../../operators/plot/series-index.ts";
import { labelsOf, type Plotted, pickedPoints, pointsAt } from "./points.ts";
import { blankPicture, clipped, countText, extremesOf, pictureOf, type Trace } from "./traces.ts";
import { xViewOf } from "./x-view.ts";

/** Where some cells lie along one axis. One whose category has no room has a middle of NaN. */
interface Places {
  readonly middles: Float64Array;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  readonly labels: readonly string[];
}

function read({ rows, columns }: TableNode, name: string, positions: readonly number[]): Float64Array {
  return readCoordinates(rows, columnNamed(columns, name), positions);
}

/** Three bins of 0.1 end at 0.3, and not just after. */
function endOf(start: number, bin: number): number {
  return Number.isInteger(bin) ? start + bin : Number((start + bin).toPrecision(15));
}

function placesOf(
  node: TableNode,
  positions: readonly number[],
  name: string,
  rank: string | undefined,
  bin: number,
): Places {
  const values = read(node, rank ?? name, positions);
  if (rank === undefined)
    return {
      middles: values.map((low) => low + bin / 2),
      lows: values,
      highs: values.map((low) => endOf(low, bin)),
      labels: [],
    };
  const examples = new Map(Array.from(values, (value, cell) => [value, positions[cell] as number]));
  const ranks = Float64Array.from(examples.keys()).sort().subarray(0, PICTURE_LIMITS.categories);
  const indexes = new Map(Array.from(ranks, (value, index) => [value, index]));
  const middles = values.map((value) => indexes.get(value) ?? Number.NaN);
  const labels = Array.from(ranks, (value) => clipped(labelsOf(node, name, 1, examples.get(value))[0] as string));
  return { middles, lows: middles.map((middle) => middle - 0.5), highs: middles.map((middle) => middle + 0.5), labels };
}

/** The number of cells that start before `x`. */
function countBefore({ node, roles }: Plotted, x: number): number {
  let [low, high] = [0, node.rows.size];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((read(node, roles.x, [middle])[0] as number) < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function heatPicture(chart: Chart, trace: Trace, view: FigureView): ChartPicture {
  const plotted = trace.data as Plotted;
  const { node, roles } = plotted;
  const { size } = node.rows;
  const [xBin = 0, yBin = 0] = [trace.series.origins?.x?.bin, trace.series.origins?.y?.bin];
  const [first = 0, last = 0] = xBin > 0 && size > 0 ? read(node, roles.x, [0, size - 1]) : [];
  const extent: Interval | null = xBin > 0 && size > 0 ? { min: first, max: endOf(last, xBin) } : null;
  const { scale, open, openTimes } = xViewOf(chart, trace.pair.x, extent, view);
  const [from, to] = extent ? [countBefore(plotted, scale.min - xBin), countBefore(plotted, scale.max)] : [0, size];
  const count = Math.min(to - from, PICTURE_LIMITS.cells);
  const positions = Array.from({ length: count }, (_, cell) => (extent ? to - count : 0) + cell);
  const across = placesOf(node, positions, roles.x, roles.xRank, xBin);
  const up = placesOf(node, positions, roles.y, roles.yRank, yBin);
  const known = {
    x: across.middles,
    xLow: across.lows,
    xHigh: across.highs,
    y: up.middles,
    yLow: up.lows,
    yHigh: up.highs,
  };
  const placed = Array.from(positions.keys()).filter(
    (cell) => !Number.isNaN((known.x[cell] as number) + (known.y[cell] as number)),
  );
  const isOpen = (cell: number): boolean =>
    !open || open.passedAt(known.xHigh[cell] as number) > open.passedAt(known.xLow[cell] as number) + 1;
  const points = pickedPoints(pointsAt(plotted, positions, known), placed.filter(isOpen));
  const blank = blankPicture(chart);
  const axes = blank.axes.map((axis, index) => {
    if (index === trace.pair.x) return { ...axis, extent, openTimes };
    // Categories are read from the top down.
    return axis.type === "category" ? { ...axis, isInverted: !axis.isInverted } : axis;
  });
  const advice = "xBin and yBin make fewer.";
  return {
    ...blank,
    axes,
    categories: across.labels,
    yCategories: up.labels,
    series: [pictureOf(trace, points)],
    shades: shadesOf(trace.series.colorScale as ColorScale, extremesOf(points.shade)),
    note:
      placed.length < to - from
        ? `Only ${countText(placed.length)} of ${countText(to - from)} cells are shown. ${advice}`
        : null,
  };
}
