// Works out where the marks of each series go: on top of which others, and beside which.

import { STACKED_MARKS } from "../../api/figure/mark-names.ts";
import type { SeriesPicture } from "../../api/figure/picture.ts";
import { DRAWINGS } from "./marks.ts";
import { indexesIn, type Trace } from "./trace.ts";

function distinctXs(group: readonly SeriesPicture[]): Float64Array {
  // The series of an XY stack share one array.
  const lists = [...new Set(group.map(({ points }) => points.x))];
  const all = new Float64Array(lists.reduce((total, xs) => total + xs.length, 0));
  let offset = 0;
  for (const xs of lists) {
    all.set(xs, offset);
    offset += xs.length;
  }
  return all.sort().filter((x, index) => x !== all[index - 1]);
}

function leastGap(xs: Float64Array): number {
  const gap = xs.reduce(
    (least, x, index) => (index === 0 ? least : Math.min(least, x - (xs[index - 1] as number))),
    Number.POSITIVE_INFINITY,
  );
  return Number.isFinite(gap) ? gap : 1;
}

/** What a series of categories adds to its stack at `x`. Between its points an area goes straight, and a bar is absent. */
function shareAt({ points: { x: xs, y: ys }, traits }: Trace, x: number): number {
  const next = indexesIn(xs, { min: x, max: x }, 0).to;
  const [x0, y0 = 0, x1, y1 = 0] = [xs[next - 1], ys[next - 1], xs[next], ys[next]];
  if (x0 === x) return y0 || 0;
  if (traits.isBar || x0 === undefined || x1 === undefined) return 0;
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) || 0;
}

/** The xs of a stack, and what each series adds at them. */
function sharesOf(group: readonly Trace[]): { readonly xs: Float64Array; readonly shares: Float64Array[] } {
  if (group.some(({ shares }) => shares === null)) {
    const xs = distinctXs(group);
    return { xs, shares: group.map((trace) => xs.map((x) => shareAt(trace, x))) };
  }
  // Some xs may be those of hidden series alone.
  const isKept = (index: number): boolean => group.some(({ points }) => !Number.isNaN(points.y[index]));
  const all = (group[0] as Trace).points.x;
  const kept = Uint32Array.from(all.keys()).filter(isKept);
  const pick = (values: Float64Array | null): Float64Array =>
    new Float64Array(kept).map((index) => values?.[index] || 0);
  return { xs: pick(all), shares: group.map(({ shares }) => pick(shares)) };
}

/** Bars below 0 pile up apart from those above. */
function stack(group: readonly Trace[]): Trace[] {
  const { xs, shares } = sharesOf(group);
  const above = new Float64Array(xs.length);
  const below = new Float64Array(xs.length);
  return group.map((trace, place) => {
    const bases = new Float64Array(xs.length);
    const tops = (shares[place] as Float64Array).map((share, index) => {
      const sums = share < 0 && trace.traits.isBar ? below : above;
      bases[index] = sums[index] as number;
      sums[index] = (sums[index] as number) + share;
      return sums[index];
    });
    return { ...trace, xs, tops, bases, totals: { above, below } };
  });
}

function stackKeyOf({ mark, xAxis, yAxis }: SeriesPicture): string | null {
  return STACKED_MARKS.includes(mark) ? `${mark} ${xAxis} ${yAxis}` : null;
}

function withSlots(trace: Trace, all: readonly Trace[], pitches: Map<number, number>): Trace {
  if (trace.traits.hasOwnPitch) return { ...trace, pitch: leastGap(distinctXs([trace])) };
  if (!trace.traits.isBar) return trace;
  const bars = all.filter((other) => other.traits.isBar && other.xAxis === trace.xAxis);
  const columns = [...new Set(bars.map((bar) => stackKeyOf(bar) ?? bar))];
  const pitch = pitches.get(trace.xAxis) ?? leastGap(distinctXs(bars));
  pitches.set(trace.xAxis, pitch);
  return { ...trace, pitch, slot: columns.indexOf(stackKeyOf(trace) ?? trace), slots: columns.length };
}

export function tracesOf(series: readonly (SeriesPicture & { readonly color: string })[]): Trace[] {
  const plain = series.map(
    (one): Trace => ({
      ...one,
      traits: DRAWINGS[one.mark],
      xs: one.points.x,
      tops: one.points.y,
      bases: null,
      totals: null,
      pitch: 0,
      slot: 0,
      slots: 1,
    }),
  );
  const pitches = new Map<number, number>();
  const traces = plain.map((trace) => withSlots(trace, plain, pitches));
  const keys = new Set(traces.map(stackKeyOf).filter((key) => key !== null));
  const stacks = new Map(Array.from(keys, (key) => [key, stack(traces.filter((trace) => stackKeyOf(trace) === key))]));
  return traces.map((trace) => stacks.get(stackKeyOf(trace) ?? "")?.shift() ?? trace);
}
