// At the live end of a stack, some series have no row yet for the newest x, and at the start of a ring some have lost
// theirs for the oldest. Counting them as 0 would make the top fall there.

import { SECOND } from "../../time/duration.ts";
import type { Curve } from "../../wasm/plot/curve.ts";

/** A series is in step with the others if it has missed none of the stack's xs over this many of its points. */
const STEPS = 8;
/** How many xs the stack waits for a series that is in step. After that, the series has ended. */
const MOST_AWAITED = 3;
/** How many of its own average gaps the last value of any other series is held. */
const MOST_GAPS_HELD = 8;

/** An x is drawn after this long, complete or not. Otherwise a table that has gone quiet would hide rows for good. */
const LONGEST_WAIT: bigint = 2n * SECOND;

/** Remembers when a stack's newest xs came. */
export class Arrivals {
  /** The oldest first. The first has had its wait. */
  private readonly tips: { readonly x: number; readonly time: bigint }[] = [];

  /** Takes the last x that the stack has now, and gives the last that may not be kept waiting. */
  overdue(x: number, time: bigint): number {
    const { tips } = this;
    if (!Object.is(tips.at(-1)?.x, x)) tips.push({ x, time });
    while (tips.length > 1 && time - (tips[1]?.time ?? time) >= LONGEST_WAIT) tips.shift();
    const oldest = tips[0]?.x ?? x;
    return Number.isNaN(oldest) ? Number.NEGATIVE_INFINITY : oldest;
  }
}

/** One end of the x axis. */
export interface Side {
  readonly sign: 1 | -1;
  endOf(curve: Curve): number;
  /** The next x towards the other end, or NaN. */
  inward(curve: Curve, x: number): number;
}

export const START: Side = { sign: -1, endOf: (curve) => curve.first, inward: (curve, x) => curve.after(x) };
export const END: Side = { sign: 1, endOf: (curve) => curve.last, inward: (curve, x) => curve.before(x) };

export interface Edge {
  /** Nothing beyond this x is drawn. It may be infinite. */
  readonly limit: number;
  /** The curves that keep the value of their outermost point up to the limit. */
  readonly held: ReadonlySet<Curve>;
}

/** The x that is `steps` points in from the end, or the farthest that there is. */
function inFromEnd(side: Side, curve: Curve, steps: number): number {
  let x = side.endOf(curve);
  for (let step = Math.min(steps, curve.size - 1); step > 0; step--) x = side.inward(curve, x);
  return x;
}

function isInStep(side: Side, curve: Curve, curves: readonly Curve[], all: Curve): boolean {
  let x = side.endOf(curve);
  if (!curves.some((other) => other !== curve && other.upTo(x) === x)) return false;
  for (let step = Math.min(STEPS, curve.size) - 1; step > 0; step--) {
    const next = side.inward(curve, x);
    if (next !== side.inward(all, x)) return false;
    x = next;
  }
  return true;
}

/** `all` has the xs of all the `curves`. `moving` are those of them that can gain or lose points on this side. */
export function edgeOf(side: Side, curves: readonly Curve[], moving: readonly Curve[], all: Curve): Edge {
  const { sign } = side;
  const tip = side.endOf(all);
  const short = moving.filter((curve) => curve.size > 0 && side.endOf(curve) !== tip);
  const held = new Set<Curve>();
  let limit = sign * Number.POSITIVE_INFINITY;
  if (short.length === 0) return { limit, held };
  const awaited = inFromEnd(side, all, MOST_AWAITED);
  // After a pause of the whole feed, the gaps say nothing, and each series gets a few turns.
  const recent = inFromEnd(side, all, MOST_AWAITED * curves.length);
  for (const curve of short) {
    const end = side.endOf(curve);
    if (isInStep(side, curve, curves, all)) {
      if (sign * end >= sign * awaited && sign * end < sign * limit) limit = end;
      continue;
    }
    const gap = (curve.last - curve.first) / Math.max(curve.size - 1, 1);
    if (sign * end >= sign * recent || Math.abs(tip - end) <= MOST_GAPS_HELD * gap) held.add(curve);
  }
  return { limit, held };
}
