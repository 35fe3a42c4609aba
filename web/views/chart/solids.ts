// The marks that are a shape for each point: bars, bins, candles, boxes, cells and bubbles.

import { cssColor, themeColor } from "./palette.ts";
import type { Pen } from "./pen.ts";
import { radiusOf } from "./shades.ts";
import { slotAt } from "./trace.ts";

const WIDEST_CANDLE: number = 18;
const WIDEST_BOX: number = 56;

function at(values: Float64Array | null | undefined, index: number): number {
  return values?.[index] ?? Number.NaN;
}

/** Stacks in one column of pixels would paint over each other's parts, so only the tallest on a side of 0 is drawn. */
function tallestBars(pen: Pen, totals: Float64Array, sign: number): void {
  const { xs, tops, bases } = pen.trace;
  const tallest = new Map<number, number>();
  pen.each(xs, tops, (x, _, index) => {
    const other = tallest.get(Math.floor(x));
    if (other === undefined || sign * at(totals, index) > sign * at(totals, other)) tallest.set(Math.floor(x), index);
  });
  for (const [column, index] of tallest) {
    const top = at(tops, index);
    // A stack of many series is thinned to wider columns, between whose points there is no real gap.
    const width = [1, 2, 3].find((step) => tallest.has(column + step)) ?? 1;
    pen.fadeFor(index, 0.9);
    if (sign * top > sign * (bases?.[index] ?? 0)) pen.box(column, column + width, pen.y(top), pen.baseAt(index));
  }
}

export function bars(pen: Pen): void {
  const { xs, tops, totals } = pen.trace;
  if (totals !== null && pen.countInView() > pen.size.width / 2) {
    tallestBars(pen, totals.above, 1);
    tallestBars(pen, totals.below, -1);
  } else {
    pen.each(xs, tops, (x, y, index) => {
      const { offset, width } = slotAt(pen.trace, pen.x, at(xs, index));
      pen.fadeFor(index, 0.9);
      pen.box(x + offset - width / 2, x + offset + width / 2, y, pen.baseAt(index));
    });
  }
  pen.errorBars(themeColor(pen.context, "text"));
}

export function bins(pen: Pen): void {
  const { xs, tops, points } = pen.trace;
  pen.each(xs, tops, (_x, y, index) => {
    pen.fadeFor(index, 0.75);
    pen.box(pen.x(at(points.xLow, index)), pen.x(at(points.xHigh, index)), y, pen.baseAt(index));
  });
}

export function candles(pen: Pen): void {
  const { x: xs, y: closes, open, yLow, yHigh } = pen.trace.points;
  const [rising, falling] = [cssColor(pen.trace.look.lineColor) ?? pen.trace.color, themeColor(pen.context, "danger")];
  pen.each(xs, yHigh ?? closes, (x, high, index) => {
    const [first, last] = [at(open, index), at(closes, index)];
    const half = Math.min(Math.max(slotAt(pen.trace, pen.x, at(xs, index)).width, 3), WIDEST_CANDLE) / 2;
    const [y0, y1] = [pen.y(first), pen.y(last)];
    pen.fadeFor(index, 1);
    pen.context.fillStyle = last < first ? falling : rising;
    pen.box(x - 0.5, x + 0.5, high, pen.y(at(yLow, index)));
    pen.box(x - half, x + half, y0, Math.abs(y1 - y0) < 1 ? y0 + 1 : y1);
  });
}

export function boxes(pen: Pen): void {
  const { context, trace } = pen;
  const { x: xs, y: medians, yLow, boxLow, boxHigh, yHigh } = trace.points;
  context.lineWidth = 1.25;
  pen.each(xs, medians, (place, median, index) => {
    const { offset, width } = slotAt(trace, pen.x, at(xs, index));
    const [x, half] = [place + offset, (Math.min(width, WIDEST_BOX) * 0.85) / 2];
    const [low = 0, first = 0, third = 0, high = 0] = [yLow, boxLow, boxHigh, yHigh].map((values) =>
      pen.y(at(values, index)),
    );
    pen.fadeFor(index, 0.3);
    context.fillRect(x - half, third, 2 * half, first - third);
    pen.fadeFor(index, 1);
    context.beginPath();
    context.rect(x - half, third, 2 * half, first - third);
    for (const [edge, end] of [
      [first, low],
      [third, high],
    ] as const) {
      context.moveTo(x, edge);
      context.lineTo(x, end);
      context.moveTo(x - half / 2, end);
      context.lineTo(x + half / 2, end);
    }
    context.stroke();
    context.fillRect(x - half, median - 1.25, 2 * half, 2.5);
  });
}

/** Edges are on whole pixels, so that no seam shows between small cells. One with no value stays blank. */
export function cells(pen: Pen): void {
  const { context, scene } = pen;
  const { xLow, xHigh, yLow, yHigh, shade } = pen.trace.points;
  const spanOf = (a: number, b: number): readonly [number, number] => {
    const [start, end] = [Math.round(Math.min(a, b)), Math.round(Math.max(a, b))];
    return [start, Math.max(end - start - Number(Math.abs(a - b) > 7), 1)];
  };
  for (const [index, value] of shade?.entries() ?? []) {
    if (Number.isNaN(value)) continue;
    const [left, width] = spanOf(pen.x(at(xLow, index)), pen.x(at(xHigh, index)));
    const [top, height] = spanOf(pen.y(at(yLow, index)), pen.y(at(yHigh, index)));
    pen.fadeFor(index, 1);
    context.fillStyle = cssColor(scene.shadeOf(value)) as string;
    context.fillRect(left, top, width, height);
  }
}

/** The largest are drawn first, so that they hide none. */
export function bubbles(pen: Pen): void {
  const { context, scene, trace } = pen;
  const { x: xs, y: ys, size, shade } = trace.points;
  const all: { readonly x: number; readonly y: number; readonly index: number; readonly radius: number }[] = [];
  pen.each(xs, ys, (x, y, index) =>
    all.push({
      x,
      y,
      index,
      radius: radiusOf(scene.picture.sizes, size?.[index], Math.min(pen.size.width, pen.size.height)),
    }),
  );
  context.lineWidth = 0.75;
  context.strokeStyle = shade === undefined ? trace.color : themeColor(context, "text-muted");
  for (const { x, y, index, radius } of all.sort((a, b) => b.radius - a.radius)) {
    if (shade !== undefined) context.fillStyle = cssColor(scene.shadeOf(at(shade, index))) as string;
    pen.fadeFor(index, shade === undefined ? 0.55 : 0.8);
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
    if (all.length <= 1_000) context.stroke();
  }
}
