// Bars, boxes, pies and tree maps. The work here is for each category that is shown.

import type { Chart } from "../../api/figure/chart.ts";
import { shadesOf } from "../../api/figure/color-scale.ts";
import { type ChartPicture, PICTURE_LIMITS } from "../../api/figure/picture.ts";
import { axisTypeOf, type CategoryOrder } from "../../api/figure/series.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { categoryPoints, labelsOf, type Plotted, pointsAt } from "./points.ts";
import { blankPicture, clipped, countText, extremesOf, pictureOf, type Trace } from "./traces.ts";

/** Each series is in order already, but a category may be missing from some, and their sizes add up. */
function ordered(traces: readonly Trace[], order: CategoryOrder): Map<string, number> {
  const indexes = new Map<string, number>();
  const totals: number[] = [];
  for (const { x, y } of traces.map(({ data }) => categoryPoints(data as Plotted, indexes))) {
    for (const [place, index] of x.entries()) totals[index] = (totals[index] ?? 0) + (y[place] || 0);
  }
  const total = (label: string): number => totals[indexes.get(label) as number] as number;
  const { node, roles } = (traces[0] as Trace).data as Plotted;
  const areNumbers = axisTypeOf(columnNamed(node.columns, roles.x).type) === "number";
  const byText = (a: string, b: string): number =>
    (areNumbers && Number(a) - Number(b)) || Number(a > b) - Number(a < b);
  const byName = (a: string, b: string): number => Number(b === "null") - Number(a === "null") || byText(a, b);
  const labels = [...indexes.keys()].sort(
    order === "NAME" ? byName : (a, b) => (total(a) - total(b)) * (order === "LARGEST" ? -1 : 1),
  );
  return new Map(labels.map((label, index) => [label, index]));
}

export function categoryPicture(chart: Chart, traces: readonly Trace[]): ChartPicture {
  const order = chart.series[0]?.order;
  const hasParts = traces.some(({ name, series }) => name !== series.name);
  const indexes = order !== undefined && hasParts ? ordered(traces, order) : new Map<string, number>();
  const series = traces.map((trace) => pictureOf(trace, categoryPoints(trace.data as Plotted, indexes)));
  const isCut = traces.some(
    (trace, index) => (trace.data as Plotted).node.rows.size > (series[index]?.points.x.length ?? 0),
  );
  const note = isCut ? `Only the first ${countText(PICTURE_LIMITS.categories)} categories are shown.` : null;
  return { ...blankPicture(chart), categories: Array.from(indexes.keys(), clipped), series, note };
}

export function treePicture(chart: Chart, trace: Trace): ChartPicture {
  const plotted = trace.data as Plotted;
  const { path = [], colorScale } = trace.series;
  const { size } = plotted.node.rows;
  const positions = Array.from({ length: Math.min(size, PICTURE_LIMITS.tiles) }, (_, position) => position);
  const levels = path.map((column) => labelsOf(plotted.node, column, positions.length));
  const points = pointsAt(plotted, positions, { x: Float64Array.from(positions) });
  return {
    ...blankPicture(chart),
    paths: positions.map((position) => levels.map((labels) => clipped(labels[position] as string))),
    series: [pictureOf(trace, points)],
    shades: colorScale ? shadesOf(colorScale, extremesOf(points.shade)) : null,
    note:
      size > positions.length ? `Only the largest ${positions.length} of ${countText(size)} tiles are shown.` : null,
  };
}
