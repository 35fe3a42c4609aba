// What part of each axis a chart shows.

import { openTimeOf, windowBefore } from "../../api/figure/open-time.ts";
import type { AxisPicture, Interval } from "../../api/figure/picture.ts";
import { indexesIn, type Trace } from "./trace.ts";

const LARGEST_NUMBER: number = 1e150;
const LATEST_TIME: number = 2.5e14;
/** The narrowest range, as a share of its distance from 0. Doubles have no digits for the ticks of a narrower one. */
const FINEST: number = 1e-12;
const Y_MARGIN: number = 0.06;
const DOT_MARGIN: number = 0.03;
const BUBBLE_MARGIN: number = 0.08;

/** A value as the screen measures it, in which equal steps are equally long. */
export function stretched(axis: AxisPicture, value: number): number {
  return axis.isLog ? Math.log(value) : (openTimeOf(axis)?.passedAt(value) ?? value);
}

/** The value at a share of the way through a range, as the screen measures it. */
export function valueAt(axis: AxisPicture, { min, max }: Interval, share: number): number {
  if (axis.isLog) return min * (max / min) ** share;
  const measure = stretched(axis, min) + (stretched(axis, max) - stretched(axis, min)) * share;
  return openTimeOf(axis)?.timeAt(measure) ?? measure;
}

/** Gives the share of the way through a range at which a value lies. */
export function sharesIn(axis: AxisPicture, { min, max }: Interval): (value: number) => number {
  const start = stretched(axis, min);
  const length = stretched(axis, max) - start || 1;
  if (axis.isLog) return (value) => Math.log(value / min) / Math.log(max / min);
  const open = openTimeOf(axis);
  return open ? (value) => (open.passedAt(value) - start) / length : (value) => (value - start) / length;
}

export function partOf(axis: AxisPicture, range: Interval, from: number, to: number): Interval {
  return { min: valueAt(axis, range, from), max: valueAt(axis, range, to) };
}

function leastSpan({ type, isLog }: AxisPicture, { min, max }: Interval): number {
  const floor = isLog ? 0 : { number: 1e-30, time: 10, category: 1 }[type ?? "number"];
  return Math.max(Math.max(Math.abs(min), Math.abs(max)) * FINEST, floor);
}

/** A range that can be drawn, whatever the data or the worker say. */
function drawable(axis: AxisPicture, range: Interval): Interval {
  const most = axis.type === "time" ? LATEST_TIME : LARGEST_NUMBER;
  const clamp = (value: number): number => Math.min(Math.max(value || 0, axis.isLog ? 1 / most : -most), most);
  const [min, max] = [clamp(range.min), clamp(range.max)];
  const least = leastSpan(axis, { min, max });
  if (max - min >= least) return { min, max };
  if (axis.isLog) return { min: min / 2, max: min * 2 };
  const reach = max > min ? least : axis.type === "time" ? 1000 : Math.abs(min) / 10 || 1;
  return { min: min - Math.max(reach, least), max: min + Math.max(reach, least) };
}

/** The data's range, unless the script set a bound. A bound beyond all the data still leaves something to draw. */
function bounded(axis: AxisPicture, data: Interval): Interval {
  const { min, max } = drawable(axis, data);
  const low =
    axis.min ?? (axis.max !== null && axis.max <= min ? (axis.isLog ? axis.max / 10 : axis.max - (max - min)) : min);
  const high = axis.max ?? (low >= max ? (axis.isLog ? low * 10 : low + (max - min)) : max);
  return drawable(axis, { min: low, max: high });
}

function noData({ type, isLog }: AxisPicture): Interval {
  return type === "time" ? { min: Date.now() - 60_000, max: Date.now() } : { min: isLog ? 1 : 0, max: isLog ? 10 : 1 };
}

/** All of an x axis. `traces` are those that use it. */
export function fullRange(axis: AxisPicture, traces: readonly Trace[], categories: number): Interval {
  if (axis.type === "category") return { min: -0.5, max: Math.max(categories, 1) - 0.5 };
  if (axis.extent === null) return bounded(axis, noData(axis));
  const hasDots = traces.some(({ traits, look }) => traits.hasDots || look.shape !== null);
  const hasBubbles = traces.some(({ points }) => points.size !== undefined);
  const margin = hasDots && axis.extent.max > axis.extent.min ? (hasBubbles ? BUBBLE_MARGIN : DOT_MARGIN) : 0;
  // With a window, the room for dots is a share of that, however long the data is.
  const { min, max } = axis.window === null ? partOf(axis, axis.extent, -margin, 1 + margin) : axis.extent;
  const reach = axis.isLog ? 0 : Math.max(margin * (axis.window ?? 0), ...traces.map(({ pitch }) => pitch * 0.6));
  const open = openTimeOf(axis);
  const moved = (value: number, step: number): number => open?.timeAt(open.passedAt(value) + step) ?? value + step;
  // Where no time in the range is open, it shows the moments around their place.
  const step = open && open.passedAt(min) === open.passedAt(max) ? Math.max(reach, 1000) : reach;
  return bounded(axis, { min: moved(min, -step), max: moved(max, step) });
}

/** What an x axis shows until it is zoomed. */
export function homeRange(axis: AxisPicture, full: Interval): Interval {
  return axis.window === null ? full : drawable(axis, windowBefore(axis, full.max, axis.window));
}

/** Fits a y axis to what is in view, and to its `references`. `ranges` has those of the x axes. */
export function fittedRange(
  axis: AxisPicture,
  traces: readonly Trace[],
  ranges: readonly Interval[],
  references: readonly Interval[] = [],
): Interval {
  const marked = references.flatMap(({ min, max }) => [min, max]).filter((y) => !axis.isLog || y > 0);
  let [min, max] = [Math.min(...marked), Math.max(...marked)];
  const include = (xs: Float64Array, ys: Float64Array | null, range: Interval): void => {
    const inView = indexesIn(xs, range, 0);
    // Between two points, the line that joins them is all there is to see.
    const { from, to } = inView.to - inView.from < 2 ? indexesIn(xs, range, 1) : inView;
    for (const y of ys?.subarray(from, to) ?? []) {
      if (!Number.isFinite(y) || (axis.isLog && y <= 0)) continue;
      min = Math.min(min, y);
      max = Math.max(max, y);
    }
  };
  for (const { xs, tops, points, xAxis, bases } of traces) {
    const range = ranges[xAxis] as Interval;
    include(xs, tops, range);
    for (const bounds of bases === null ? [points.yLow, points.yHigh] : []) include(points.x, bounds, range);
  }
  if (min > max) return bounded(axis, noData(axis));
  const standsOnZero = axis.type === "number" && !axis.isLog && traces.some(({ traits }) => traits.standsOnZero);
  const data = standsOnZero ? { min: Math.min(min, 0), max: Math.max(max, 0) } : { min, max };
  const hasBubbles = traces.some(({ points }) => points.size !== undefined);
  const margin = traces.some(({ traits }) => traits.isCell) ? 0 : hasBubbles ? 2 * BUBBLE_MARGIN : Y_MARGIN;
  const marginAt = (end: number): number => (standsOnZero && end === 0 ? 0 : margin);
  return bounded(axis, partOf(axis, data, -marginAt(data.min), 1 + marginAt(data.max)));
}

/**
 * The range after zooming to what lies between two shares of the present one, or null if that shows everything. It is
 * slid back inside `full`, and stays as it is rather than get too narrow to draw.
 */
export function zoomed(axis: AxisPicture, range: Interval, full: Interval, from: number, to: number): Interval | null {
  const wanted = partOf(axis, range, from, to);
  const shareOf = sharesIn(axis, full);
  const start = shareOf(wanted.min);
  const span = shareOf(wanted.max) - start;
  if (!(span < 1 - 1e-9)) return null;
  const slid = Math.min(Math.max(start, 0), 1 - span);
  const result = slid === start ? wanted : partOf(axis, full, slid, slid + span);
  return result.max - result.min < leastSpan(axis, result) ? range : result;
}
