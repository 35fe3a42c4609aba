import type { Interval, LineStyle } from "../../api/figure/picture.ts";
import { placerOf, type Scene, type Size } from "./scene.ts";
import { emphasisIn } from "./selection.ts";
import { countBelow, indexesIn, slotAt, type Trace } from "./trace.ts";

export const DASHES: Readonly<Record<LineStyle, readonly number[]>> = { SOLID: [], DASHED: [5, 3], DOTTED: [1, 2] };
const WHISKER: number = 3.5;

/** What draws one series, in CSS pixels from the plot's corner. */
export class Pen {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
  readonly #range: Interval;
  readonly #emphasis: (x: number, y: number) => number;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly scene: Scene,
    readonly trace: Trace,
    readonly size: Size,
  ) {
    this.#range = scene.ranges[trace.xAxis] as Interval;
    this.#emphasis = emphasisIn(scene.picture, trace);
    this.x = placerOf(scene, trace.xAxis, size);
    this.y = placerOf(scene, trace.yAxis, size);
    context.strokeStyle = trace.color;
    context.fillStyle = trace.color;
    context.globalAlpha = 1;
  }

  /** Visits the points in view that have a value, and their neighbours. */
  each(xs: Float64Array, ys: Float64Array, visit: (x: number, y: number, index: number) => void): void {
    const { from, to } = indexesIn(xs, this.#range, 1);
    for (let index = from; index < to; index++) {
      const y = this.y(ys[index] as number);
      if (!Number.isNaN(y)) visit(this.x(xs[index] as number), y, index);
    }
  }

  /** Sets the opacity for one mark, which is less if others are selected. */
  fadeFor(index: number, opacity: number): void {
    this.context.globalAlpha =
      opacity * this.#emphasis(this.trace.xs[index] as number, this.trace.tops[index] as number);
  }

  countInView(): number {
    const { from, to } = indexesIn(this.trace.xs, this.#range, 0);
    return to - from;
  }

  baseAt(index: number): number {
    return Math.min(Math.max(this.y(this.trace.bases?.[index] ?? 0), -1), this.size.height + 1);
  }

  box(left: number, right: number, y0: number, y1: number): void {
    const width = Math.abs(right - left);
    const gap = width > 5 ? 1 : 0;
    this.context.fillRect(
      Math.min(left, right) + gap / 2,
      Math.min(y0, y1),
      Math.max(width - gap, 1),
      Math.abs(y1 - y0),
    );
  }

  errorBars(color: string): void {
    const { points, xs, tops, bases } = this.trace;
    const { xLow, xHigh, yLow, yHigh } = points;
    if (xLow === null && yLow === null) return;
    const path = new Path2D();
    const segment = (x0: number, y0: number, x1: number, y1: number): void => {
      if (Number.isNaN(x0 + y0 + x1 + y1)) return;
      path.moveTo(x0, y0);
      path.lineTo(x1, y1);
    };
    this.each(points.x, points.y, (middle, _, index) => {
      const [value, own] = [points.x[index] as number, points.y[index] as number];
      const lift = bases === null ? 0 : (tops[countBelow(xs, value)] as number) - own;
      const x = middle + (this.trace.traits.isBar ? slotAt(this.trace, this.x, value).offset : 0);
      const y = this.y(own + lift);
      const [left, right] = [xLow, xHigh].map((bound) => this.x(bound?.[index] ?? Number.NaN)) as [number, number];
      const [bottom, top] = [yLow, yHigh].map((bound) => this.y((bound?.[index] ?? Number.NaN) + lift)) as [
        number,
        number,
      ];
      segment(left, y, right, y);
      segment(x, bottom, x, top);
      for (const end of [left, right]) segment(end, y - WHISKER, end, y + WHISKER);
      for (const end of [bottom, top]) segment(x - WHISKER, end, x + WHISKER, end);
    });
    this.context.globalAlpha = 1;
    this.context.strokeStyle = color;
    this.context.lineWidth = 1;
    this.context.stroke(path);
  }
}
