// Draws series. Each has its own x values, so uPlot's own series, which share theirs, are not used.

import type { Interval, LineStyle, Mark, Shape } from "../../api/figure/picture.ts";
import { type Edge, fillArea } from "./area-fill.ts";
import { cssColor, themeColor } from "./palette.ts";
import { placerOf, type Scene, type Size } from "./scene.ts";
import { countBelow, indexesIn, type MarkTraits, type Trace } from "./trace.ts";

const DASHES: Readonly<Record<LineStyle, readonly number[]>> = { SOLID: [], DASHED: [5, 3], DOTTED: [1, 2] };
/** The corners of each shape, for a radius of 1. */
const CORNERS: Readonly<Record<Exclude<Shape, "CIRCLE">, readonly number[]>> = {
  SQUARE: [-0.9, -0.9, 0.9, -0.9, 0.9, 0.9, -0.9, 0.9],
  DIAMOND: [0, -1.2, 1.2, 0, 0, 1.2, -1.2, 0],
  UP_TRIANGLE: [0, -1.2, 1.1, 0.8, -1.1, 0.8],
  DOWN_TRIANGLE: [0, 1.2, -1.1, -0.8, 1.1, -0.8],
};
/** Beyond this many, dots are small squares, which draw several times faster. */
const MOST_SHAPED_DOTS: number = 4_000;
const BAR_SHARE: number = 0.76;
const WIDEST_BAR: number = 90;
const WIDEST_CANDLE: number = 18;
const WHISKER: number = 3.5;

interface Drawing extends MarkTraits {
  draw(pen: Pen): void;
}

const BARS: Drawing = { isSolid: true, isBar: true, standsOnZero: true, draw: (pen) => pen.bars() };

export const DRAWINGS: Readonly<Record<Mark, Drawing>> = {
  LINE: { draw: (pen) => pen.line() },
  BAR: BARS,
  STACKED_BAR: BARS,
  AREA: { standsOnZero: true, draw: (pen) => pen.line({ fill: 0.2 }) },
  STACKED_AREA: { standsOnZero: true, draw: (pen) => pen.line({ fill: 0.45 }) },
  SCATTER: { hasDots: true, isScattered: true, draw: (pen) => pen.points() },
  STEP: { draw: (pen) => pen.line({ isStepped: true }) },
  ERROR_BAR: { hasDots: true, draw: (pen) => pen.points() },
  HISTOGRAM: { isSolid: true, isBinned: true, standsOnZero: true, draw: (pen) => pen.bins() },
  OHLC: {
    hasOwnPitch: true,
    values: { Open: "open", High: "yHigh", Low: "yLow", Close: "y" },
    draw: (pen) => pen.candles(),
  },
  // A pie has no axes, and pie.ts draws it.
  PIE: { draw() {} },
};

interface LineManner {
  /** The opacity of the area below the line. */
  readonly fill?: number;
  readonly isStepped?: true;
}

/** Draws one series, in CSS pixels from the plot's corner. */
class Pen {
  readonly #context: CanvasRenderingContext2D;
  readonly #trace: Trace;
  readonly #size: Size;
  readonly #range: Interval;
  readonly #x: (value: number) => number;
  readonly #y: (value: number) => number;

  constructor(context: CanvasRenderingContext2D, scene: Scene, trace: Trace, size: Size) {
    this.#context = context;
    this.#trace = trace;
    this.#size = size;
    this.#range = scene.ranges[trace.xAxis] as Interval;
    this.#x = placerOf(scene, trace.xAxis, size);
    this.#y = placerOf(scene, trace.yAxis, size);
    context.strokeStyle = trace.color;
    context.fillStyle = trace.color;
  }

  line(manner: LineManner = {}): void {
    const { color, look, xs } = this.#trace;
    this.#line(manner);
    this.#errorBars(color);
    if (look.shape !== null || xs.length === 1) this.#dots();
  }

  points(): void {
    this.#errorBars(this.#trace.color);
    this.#dots();
  }

  /** Visits the points in view that have a value, and their neighbours. */
  #each(xs: Float64Array, ys: Float64Array, visit: (x: number, y: number, index: number) => void): void {
    const { from, to } = indexesIn(xs, this.#range, 1);
    for (let index = from; index < to; index++) {
      const y = this.#y(ys[index] as number);
      if (!Number.isNaN(y)) visit(this.#x(xs[index] as number), y, index);
    }
  }

  #countInView(): number {
    const { from, to } = indexesIn(this.#trace.xs, this.#range, 0);
    return to - from;
  }

  #baseAt(index: number): number {
    return Math.min(Math.max(this.#y(this.#trace.bases?.[index] ?? 0), -1), this.#size.height + 1);
  }

  #line({ fill, isStepped }: LineManner): void {
    const context = this.#context;
    const { xs, tops, look } = this.#trace;
    const line = new Path2D();
    const edges: Edge[] = [];
    let last = { index: Number.NaN, y: 0 };
    this.#each(xs, tops, (x, y, index) => {
      if (index !== last.index + 1) line.moveTo(x, y);
      else if (isStepped) line.lineTo(x, last.y);
      line.lineTo(x, y);
      last = { index, y };
      if (fill !== undefined) edges.push({ x, top: y, base: this.#baseAt(index) });
    });
    context.globalAlpha = fill ?? 1;
    fillArea(context, edges, this.#size.width);
    context.globalAlpha = 1;
    // A line one device pixel wide draws many times faster, and a dense one looks the same.
    const isDense = this.#countInView() > this.#size.width;
    const width = look.lineWidth ?? (isDense ? 1 / devicePixelRatio : 1.75);
    context.lineWidth = width;
    context.lineJoin = "round";
    context.setLineDash(DASHES[look.lineStyle ?? "SOLID"].map((length) => length * Math.max(width, 1)));
    if (width > 0) context.stroke(line);
    context.setLineDash([]);
  }

  #dots(): void {
    const context = this.#context;
    const { xs, tops, look, color } = this.#trace;
    const isCrowded = this.#countInView() > MOST_SHAPED_DOTS;
    const radius = (look.pointSize ?? (isCrowded ? 3 : 6)) / 2;
    const corners = look.shape === null || look.shape === "CIRCLE" ? null : CORNERS[look.shape];
    context.fillStyle = cssColor(look.pointColor) ?? color;
    context.globalAlpha = 0.8;
    this.#each(xs, tops, (x, y) => {
      if (isCrowded) {
        context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
        return;
      }
      context.beginPath();
      if (corners === null) context.arc(x, y, radius, 0, 2 * Math.PI);
      for (let index = 0; corners !== null && index < corners.length; index += 2) {
        context.lineTo(x + radius * (corners[index] as number), y + radius * (corners[index + 1] as number));
      }
      context.fill();
    });
    context.globalAlpha = 1;
  }

  /** The pixels between the two nearest bars or candles. */
  #pitchAt(value: number): number {
    return Math.abs(this.#x(value + this.#trace.pitch) - this.#x(value));
  }

  /** How far a bar's middle is from its x, and its width. */
  #slotAt(value: number): { readonly offset: number; readonly width: number } {
    const { slot, slots } = this.#trace;
    const width = Math.min((this.#pitchAt(value) * BAR_SHARE) / slots, WIDEST_BAR);
    return { offset: (slot - (slots - 1) / 2) * width, width };
  }

  #box(left: number, right: number, y0: number, y1: number): void {
    const width = Math.abs(right - left);
    const gap = width > 5 ? 1 : 0;
    this.#context.fillRect(
      Math.min(left, right) + gap / 2,
      Math.min(y0, y1),
      Math.max(width - gap, 1),
      Math.abs(y1 - y0),
    );
  }

  bars(): void {
    const { xs, tops, totals } = this.#trace;
    this.#context.globalAlpha = 0.9;
    if (totals !== null && this.#countInView() > this.#size.width / 2) {
      this.#tallestBars(totals.above, 1);
      this.#tallestBars(totals.below, -1);
    } else {
      this.#each(xs, tops, (x, y, index) => {
        const { offset, width } = this.#slotAt(xs[index] as number);
        this.#box(x + offset - width / 2, x + offset + width / 2, y, this.#baseAt(index));
      });
    }
    this.#context.globalAlpha = 1;
    this.#errorBars(themeColor(this.#context, "text"));
  }

  bins(): void {
    const { xs, tops, points } = this.#trace;
    this.#context.globalAlpha = 0.75;
    this.#each(xs, tops, (_x, y, index) => {
      this.#box(this.#x(points.xLow?.[index] ?? 0), this.#x(points.xHigh?.[index] ?? 0), y, this.#baseAt(index));
    });
    this.#context.globalAlpha = 1;
  }

  /** Stacks in one column of pixels would paint over each other's parts, so only the tallest on a side of 0 is drawn. */
  #tallestBars(totals: Float64Array, sign: number): void {
    const { xs, tops, bases } = this.#trace;
    const tallest = new Map<number, number>();
    this.#each(xs, tops, (x, _, index) => {
      const other = tallest.get(Math.floor(x));
      if (other === undefined || sign * (totals[index] as number) > sign * (totals[other] as number)) {
        tallest.set(Math.floor(x), index);
      }
    });
    for (const [column, index] of tallest) {
      const top = tops[index] as number;
      // A stack of many series is thinned to wider columns, between whose points there is no real gap.
      const width = [1, 2, 3].find((step) => tallest.has(column + step)) ?? 1;
      if (sign * top > sign * (bases?.[index] ?? 0))
        this.#box(column, column + width, this.#y(top), this.#baseAt(index));
    }
  }

  candles(): void {
    const { x: xs, y: closes, open, yLow, yHigh } = this.#trace.points;
    const own = cssColor(this.#trace.look.lineColor);
    const [rising, falling] = [own ?? this.#trace.color, themeColor(this.#context, "danger")];
    this.#each(xs, yHigh ?? closes, (x, high, index) => {
      const [first, last] = [open?.[index] ?? Number.NaN, closes[index] ?? Number.NaN];
      const half = Math.min(Math.max(this.#pitchAt(xs[index] as number) * BAR_SHARE, 3), WIDEST_CANDLE) / 2;
      const [y0, y1] = [this.#y(first), this.#y(last)];
      this.#context.fillStyle = last < first ? falling : rising;
      this.#box(x - 0.5, x + 0.5, high, this.#y(yLow?.[index] ?? Number.NaN));
      this.#box(x - half, x + half, y0, Math.abs(y1 - y0) < 1 ? y0 + 1 : y1);
    });
  }

  #errorBars(color: string): void {
    const { points, xs, tops, bases } = this.#trace;
    const { xLow, xHigh, yLow, yHigh } = points;
    if (xLow === null && yLow === null) return;
    const path = new Path2D();
    const segment = (x0: number, y0: number, x1: number, y1: number): void => {
      if (Number.isNaN(x0 + y0 + x1 + y1)) return;
      path.moveTo(x0, y0);
      path.lineTo(x1, y1);
    };
    this.#each(points.x, points.y, (middle, _, index) => {
      const [value, own] = [points.x[index] as number, points.y[index] as number];
      const lift = bases === null ? 0 : (tops[countBelow(xs, value)] as number) - own;
      const x = middle + (this.#trace.traits.isBar ? this.#slotAt(value).offset : 0);
      const y = this.#y(own + lift);
      const [left, right] = [xLow, xHigh].map((bound) => this.#x(bound?.[index] ?? Number.NaN)) as [number, number];
      const [bottom, top] = [yLow, yHigh].map((bound) => this.#y((bound?.[index] ?? Number.NaN) + lift)) as [
        number,
        number,
      ];
      segment(left, y, right, y);
      segment(x, bottom, x, top);
      for (const end of [left, right]) segment(end, y - WHISKER, end, y + WHISKER);
      for (const end of [bottom, top]) segment(x - WHISKER, end, x + WHISKER, end);
    });
    this.#context.strokeStyle = color;
    this.#context.lineWidth = 1;
    this.#context.stroke(path);
  }
}

export function drawMarks(context: CanvasRenderingContext2D, scene: Scene, size: Size): void {
  const isSolid = ({ traits }: Trace): boolean => traits.isSolid === true;
  for (const trace of [...scene.traces.filter(isSolid), ...scene.traces.filter((other) => !isSolid(other))]) {
    DRAWINGS[trace.mark].draw(new Pen(context, scene, trace, size));
  }
}
