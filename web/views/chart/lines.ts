// Lines, areas and dots.

import type { Shape } from "../../api/figure/picture.ts";
import { type Edge, fillArea } from "./area-fill.ts";
import { cssColor } from "./palette.ts";
import { DASHES, type Pen } from "./pen.ts";
import { DIMMED, isOtherSeries } from "./selection.ts";

/** The corners of each shape, for a radius of 1. */
const CORNERS: Readonly<Record<Exclude<Shape, "CIRCLE">, readonly number[]>> = {
  SQUARE: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  DIAMOND: [0, -1.2, 1.2, 0, 0, 1.2, -1.2, 0],
  UP_TRIANGLE: [0, -1.2, 1.1, 0.8, -1.1, 0.8],
  DOWN_TRIANGLE: [0, 1.2, -1.1, -0.8, 1.1, -0.8],
};
/** Beyond this many, dots are small squares, which draw several times faster. */
const MOST_SHAPED_DOTS: number = 4_000;

interface LineManner {
  /** The opacity of the area below the line. */
  readonly fill?: number;
  readonly isStepped?: true;
}

export function line(pen: Pen, { fill, isStepped }: LineManner = {}): void {
  const { context, trace, size } = pen;
  const { xs, tops, look, color } = trace;
  const path = new Path2D();
  const runs: Edge[][] = [];
  let last = { index: Number.NaN, y: 0 };
  pen.each(xs, tops, (x, y, index) => {
    if (index !== last.index + 1) {
      path.moveTo(x, y);
      runs.push([]);
    } else if (isStepped) path.lineTo(x, last.y);
    path.lineTo(x, y);
    last = { index, y };
    runs.at(-1)?.push({ x, top: y, base: fill === undefined ? y : pen.baseAt(index) });
  });
  const opacity = isOtherSeries(pen.scene.picture, trace) ? DIMMED : 1;
  context.globalAlpha = opacity * (fill ?? 1);
  for (const run of fill === undefined ? [] : runs) fillArea(context, run, size.width);
  context.globalAlpha = opacity;
  // A line one device pixel wide draws many times faster, and a dense one looks the same.
  const isDense = pen.countInView() > size.width;
  const width = look.lineWidth ?? (isDense ? 1 / devicePixelRatio : 1.75);
  context.lineWidth = width;
  context.lineJoin = "round";
  context.setLineDash(DASHES[look.lineStyle ?? "SOLID"].map((length) => length * Math.max(width, 1)));
  if (width > 0) context.stroke(path);
  context.setLineDash([]);
  // A point between two gaps has no line to show it.
  for (const [{ x, top }] of runs.filter((run): run is [Edge] => run.length === 1))
    context.fillRect(x - 1.5, top - 1.5, 3, 3);
  pen.errorBars(color);
  if (look.shape !== null || xs.length === 1) dots(pen);
}

export function points(pen: Pen): void {
  pen.errorBars(pen.trace.color);
  dots(pen);
}

function dots(pen: Pen): void {
  const { context } = pen;
  const { xs, tops, look, color } = pen.trace;
  const isCrowded = pen.countInView() > MOST_SHAPED_DOTS;
  const radius = (look.pointSize ?? (isCrowded ? 3 : 6)) / 2;
  const corners = look.shape === null || look.shape === "CIRCLE" ? null : CORNERS[look.shape];
  context.fillStyle = cssColor(look.pointColor) ?? color;
  pen.each(xs, tops, (x, y, index) => {
    pen.fadeFor(index, 0.8);
    if (isCrowded) {
      context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
      return;
    }
    context.beginPath();
    if (corners === null) context.arc(x, y, radius, 0, 2 * Math.PI);
    for (let corner = 0; corners !== null && corner < corners.length; corner += 2) {
      context.lineTo(x + radius * (corners[corner] as number), y + radius * (corners[corner + 1] as number));
    }
    context.fill();
  });
}
