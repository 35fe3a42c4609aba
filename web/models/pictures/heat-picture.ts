// A heat map. Its table has a row for each cell, in order of x unless that is text, and the work here is for each cell that is shown.

import type { Chart } from "../../api/figure/chart.ts";
import { type ColorScale, shadesOf } from "../../api/figure/color-scale.ts";
import { type ChartPicture, type FigureView, type Interval, PICTURE_LIMITS } from "../../api/figure/picture.ts";
import type { TableData } from "../../api/figure/series.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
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

function binsOf(lows: Float64Array, bin: number): Places {
  return { middles: lows.map((low) => low + bin / 2), lows, highs: lows.map((low) => endOf(low, bin)), labels: [] };
}

/** As they are stored, in which equal values are equal numbers, so that no text need be decoded. */
function cellsOf({ rows, columns }: TableNode, name: string, start: number, end: number): unknown[] {
  const cells: unknown[] = [];
  rows.slice(start, end).forEachBatch((batch) => cells.push(...columnNamed(columns, name).read(batch, false).cells()));
  return cells;
}

/** Takes the last of the `categories`, and of those the ones that the cells have. */
function categoriesOf(cells: readonly unknown[], name: string, categories: TableNode): Places {
  const start = Math.max(categories.rows.size - PICTURE_LIMITS.categories, 0);
  const used = new Set(cells);
  const labels = labelsOf(categories, name, PICTURE_LIMITS.categories, start);
  const shown = cellsOf(categories, name, start, categories.rows.size).flatMap((cell, row) =>
    used.has(cell) ? [{ cell, row }] : [],
  );
  const indexes = new Map(shown.map(({ cell }, index) => [cell, index]));
  const middles = Float64Array.from(cells, (cell) => indexes.get(cell) ?? Number.NaN);
  return {
    middles,
    lows: middles.map((middle) => middle - 0.5),
    highs: middles.map((middle) => middle + 0.5),
    labels: shown.map(({ row }) => clipped(labels[row] as string)),
  };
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
  const positions = Array.from({ length: count }, (_, cell) => to - count + cell);
  const placesOf = (name: string, bin: number, categories: Table | undefined): Places =>
    categories
      ? categoriesOf(cellsOf(node, name, to - count, to), name, nodeOf(categories))
      : binsOf(read(node, name, positions), bin);
  const { extras } = trace.series.data as TableData;
  const [across, up] = [placesOf(roles.x, xBin, extras?.xs), placesOf(roles.y, yBin, extras?.ys)];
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
  const points = pickedPoints(
    pointsAt(plotted, positions, known),
    placed.filter(isOpen).sort((a, b) => (known.x[a] as number) - (known.x[b] as number)),
  );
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
