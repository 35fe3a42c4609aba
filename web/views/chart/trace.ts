import type { Interval, Points, SeriesPicture } from "../../api/figure/picture.ts";

/** What the axes, the legend and the tooltip need to know of a mark. */
export interface MarkTraits {
  /** It is drawn first, so that it hides no line. */
  readonly isSolid?: true;
  /** It shares the room around an x with other bars, and is absent between its points. */
  readonly isBar?: true;
  /** It is as wide as the gaps between its own xs allow. */
  readonly hasOwnPitch?: true;
  /** The y axis reaches 0. */
  readonly standsOnZero?: true;
  /** The x axis leaves room for a dot at each end. */
  readonly hasDots?: true;
  /** The pointer means one point, however far off along x, and the series has the colour of its points. */
  readonly isScattered?: true;
  /** A point stands for the span from `xLow` to `xHigh`, and its x is not told. */
  readonly isBinned?: true;
  /** A point is the box between its bounds, and its figure is its shade. */
  readonly isCell?: true;
  /** For a point with several values, the tooltip's label for each. */
  readonly values?: Readonly<Record<string, keyof Points>>;
}

/** A series in its place on a chart. */
export interface Trace extends SeriesPicture {
  readonly color: string;
  readonly traits: MarkTraits;
  /** What is drawn: the series' own points, or in a stack the x of all of its series and the sums so far. */
  readonly xs: Float64Array;
  readonly tops: Float64Array;
  /** Null for marks that stand on 0. */
  readonly bases: Float64Array | null;
  /** In a stack, the sums of all its series on either side of 0. */
  readonly totals: { readonly above: Float64Array; readonly below: Float64Array } | null;
  /** For bars and candles, the least distance along x between two. */
  readonly pitch: number;
  /** Bars that are not stacked share the room around an x. */
  readonly slot: number;
  readonly slots: number;
}

/** The number of values below `value`. */
export function countBelow(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indexes of the points in a range, and of `margin` more on each side. */
export function indexesIn(xs: Float64Array, { min, max }: Interval, margin: number): { from: number; to: number } {
  let to = countBelow(xs, max);
  while (xs[to] === max) to++;
  return { from: Math.max(countBelow(xs, min) - margin, 0), to: Math.min(to + margin, xs.length) };
}

const BAR_SHARE: number = 0.76;
const WIDEST_BAR: number = 90;

/** How far a bar's middle is from its x, and its width, in the pixels that `place` gives. */
export function slotAt(
  { slot, slots, pitch }: Trace,
  place: (x: number) => number,
  x: number,
): { readonly offset: number; readonly width: number } {
  // The next may lie in closed time, which has no width.
  const room = Math.abs(place(x + pitch) - place(x)) || Math.abs(place(x - pitch) - place(x));
  const width = Math.min((room * BAR_SHARE) / slots, WIDEST_BAR);
  return { offset: (slot - (slots - 1) / 2) * width, width };
}
