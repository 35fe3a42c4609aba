// Time as an axis with a business calendar measures it: only while it is open. The worker and the page both use it.

import type { Interval } from "./picture.ts";

/** The number of values that are not above `value`. */
function countUpTo(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Before its first period and after its last, all time counts. */
export class OpenTime {
  readonly #edges: Float64Array;
  /** The open time that has passed at each edge. */
  readonly #passed: Float64Array;

  /** `edges` are the start and the end of each period, in order. */
  constructor(edges: Float64Array) {
    this.#edges = edges;
    let sum = 0;
    this.#passed = edges.map((edge, index) => {
      if (index % 2 === 1) sum += edge - (edges[index - 1] as number);
      return sum;
    });
  }

  passedAt(time: number): number {
    const count = countUpTo(this.#edges, time);
    const last = Math.max(count - 1, 0);
    const isRunning = count % 2 === 1 || count === 0 || count === this.#edges.length;
    return (this.#passed[last] ?? 0) + (isRunning ? time - (this.#edges[last] ?? 0) : 0);
  }

  /** Where one period ends and the next starts, it gives the start. */
  timeAt(passed: number): number {
    const last = Math.max(countUpTo(this.#passed, passed) - 1, 0);
    return (this.#edges[last] ?? 0) + passed - (this.#passed[last] ?? 0);
  }

  /** A period has both its ends, so that a closing price shows. */
  has(time: number): boolean {
    const count = countUpTo(this.#edges, time);
    return count % 2 === 1 || this.#edges[count - 1] === time;
  }

  /** The parts of a range that are open. */
  within({ min, max }: Interval): Interval[] {
    const edges = this.#edges;
    const parts: Interval[] = [];
    for (let index = Math.max(countUpTo(edges, min) - 1, 0) & ~1; (edges[index] as number) <= max; index += 2) {
      const part = { min: Math.max(edges[index] as number, min), max: Math.min(edges[index + 1] as number, max) };
      if (part.min <= part.max) parts.push(part);
    }
    return parts;
  }
}

const known: WeakMap<Float64Array, OpenTime> = new WeakMap();

export function openTimeOf({ openTimes }: { readonly openTimes?: Float64Array | null }): OpenTime | undefined {
  if (!openTimes) return undefined;
  const time = known.get(openTimes) ?? new OpenTime(openTimes);
  known.set(openTimes, time);
  return time;
}

/** The last `window` before `end`, counted in open time if the axis skips the rest. */
export function windowBefore(axis: Parameters<typeof openTimeOf>[0], end: number, window: number): Interval {
  const open = openTimeOf(axis);
  return { min: open ? open.timeAt(open.passedAt(end) - window) : end - window, max: end };
}
