// Thins a stack as a whole. All its series are read at the same xs: where the total of each column of pixels starts, is
// lowest, is highest and ends, and where each series has its own peaks in wider columns. So every drawn sum is a true
// one. The work here is for each pixel and series, never for each row.

import type { Interval, Points } from "../../api/figure/picture.ts";
import type { Curve, Totals } from "../../wasm/plot/curve.ts";
import type { CellScale } from "../../wasm/plot/scale.ts";
import { functionPoints, type Plotted, samplesOf } from "./points.ts";
import { type Edge, END, edgeOf, type Side, START } from "./stack-edge.ts";
import type { Layer, StackIndex } from "./stack-index.ts";

/** Every series gets every x, so a stack of many has wider columns, of up to three pixels. */
const SERIES_PER_PIXEL = 16;
const WIDEST_CELL = 3;
/** Columns times series. */
const MOST_CELLS = 50_000;

interface Member {
  readonly data: Plotted | ((x: number) => number);
}

/** A stack at one moment. */
export class Stack<Series extends Member> {
  /** Whether it leaves out new xs, which it will draw later even if nothing changes. */
  readonly isWaiting: boolean;
  private readonly layers: ReadonlyMap<Series, Layer>;
  private readonly totals: Totals;
  private readonly isBars: boolean;
  private readonly start: Edge;
  private readonly end: Edge;
  private xs: Float64Array | undefined;

  constructor(
    index: StackIndex,
    private readonly members: readonly Series[],
    isHidden: (member: Series) => boolean,
    now: bigint,
  ) {
    const plotted = members.filter(({ data }) => typeof data !== "function");
    const layers = index.layersOf(plotted.map(({ data }) => data as Plotted));
    const shown = layers.filter((_, place) => !isHidden(plotted[place] as Series));
    this.layers = new Map(plotted.map((member, place) => [member, layers[place] as Layer]));
    this.totals = index.totalsOf(shown);
    this.isBars = index.isBars;

    const curvesOf = (some: readonly Layer[]): Curve[] => some.map(({ curve }) => curve);
    const edge = (side: Side, isMoving: (layer: Layer) => boolean): Edge =>
      edgeOf(side, curvesOf(shown), curvesOf(shown.filter(isMoving)), this.totals.above);
    const { limit, held } = edge(END, (layer) => layer.index.isTicking);
    const tip = this.totals.above.last;
    this.end = { limit: Math.max(limit, index.arrivals.overdue(tip, now)), held };
    this.isWaiting = this.end.limit < tip;
    const start = edge(START, (layer) => layer.index.operator.isSliding);
    this.start = start.limit <= this.end.limit ? start : edge(START, () => false);
  }

  /** Where a series of a table lies along x. On a log axis, only what is above 0 counts. */
  extentOf(member: Series, isLog: boolean): Interval | null {
    const layer = this.layers.get(member) as Layer;
    const { curve } = layer;
    const min = Math.max(isLog ? curve.after(0) : curve.first, this.start.limit);
    const max = Math.min(curve.last, this.end.limit);
    if (!(min <= max)) return null;
    const xs = Float64Array.of(min, max);
    const ends = [...xs, ...(layer.read("xLow", xs) ?? []), ...(layer.read("xHigh", xs) ?? [])].filter((end) =>
      isLog ? end > 0 : !Number.isNaN(end),
    );
    return { min: Math.min(...ends), max: Math.max(...ends) };
  }

  /** `scale` has a cell for each pixel, and is the same for every series. */
  read(member: Series, scale: CellScale): { readonly points: Points; readonly shares: Float64Array } {
    this.xs ??= this.chooseXs(scale);
    const { xs: x } = this;
    if (typeof member.data === "function") {
      const points = functionPoints(member.data, x);
      return { points, shares: points.y };
    }
    const layer = this.layers.get(member) as Layer;
    const y = layer.curve.read(x, false);
    const [xLow, xHigh] = [layer.read("xLow", x), layer.read("xHigh", x)];
    const points = { x, y, xLow, xHigh, yLow: layer.read("yLow", x), yHigh: layer.read("yHigh", x), open: null };
    return { points, shares: this.isBars || !y.includes(Number.NaN) ? y : this.areaShares(layer.curve, x) };
  }

  /** An area goes straight between its points. */
  private areaShares(curve: Curve, xs: Float64Array): Float64Array {
    const least = this.start.held.has(curve) ? curve.first : Number.NEGATIVE_INFINITY;
    const most = this.end.held.has(curve) ? curve.last : Number.POSITIVE_INFINITY;
    return curve.read(
      xs.map((x) => Math.min(Math.max(x, least), most)),
      true,
    );
  }

  private chooseXs(scale: CellScale): Float64Array {
    const count = this.members.length;
    const cellPixels = Math.min(Math.ceil(count / SERIES_PER_PIXEL), WIDEST_CELL);
    const cells = Math.ceil(Math.min(scale.cells / cellPixels, MOST_CELLS / count));
    const xs = new Set<number>(this.layers.size < count ? samplesOf(scale) : []);
    const addPeaks = (curve: Curve, columns: number, isTotal: boolean): void => {
      const [before, ...inView] = curve.peaks({ ...scale, cells: columns }, this.start.limit, this.end.limit);
      const after = inView.pop();
      for (const outline of inView) {
        for (const x of isTotal ? outline : outline.slice(1, 3)) xs.add(x);
      }
      // The nearest point on either side lets an area run to the edges.
      if (isTotal) xs.add(before?.[3] as number).add(after?.[0] as number);
    };
    addPeaks(this.totals.above, cells, true);
    if (this.totals.below.size > 0) addPeaks(this.totals.below, cells, true);
    // Hidden series count too, so that the page can show one again before it has the next picture.
    for (const { curve } of this.layers.values()) {
      addPeaks(curve, Math.ceil(cells / Math.max(count / 2, 1)), false);
      for (const x of [curve.first, curve.last]) {
        if (x >= Math.max(scale.min, this.start.limit) && x <= Math.min(scale.max, this.end.limit)) xs.add(x);
      }
    }
    xs.delete(Number.NaN);
    return Float64Array.from(xs).sort();
  }
}
