import { NO_ID } from "../memory/cells";

/**
 * The four rows that stand for a set of points: joined in order of x, they cover the same pixels of one column as the
 * whole set does. All are NO_ID for an empty set. Of equal rows the earliest counts, but for `right` the latest.
 */
@unmanaged
export class Extremes {
  left: u32;
  low: u32;
  high: u32;
  right: u32;

  @inline
  get isEmpty(): bool {
    return this.left === NO_ID;
  }

  @inline
  set(left: u32, low: u32, high: u32, right: u32): void {
    this.left = left;
    this.low = low;
    this.high = high;
    this.right = right;
  }
}

export function extremesAt(list: usize, index: u32): Extremes {
  return changetype<Extremes>(list + <usize>index * offsetof<Extremes>());
}

export function clearExtremes(list: usize, count: u32): void {
  memory.fill(list, 0xff, <usize>count * offsetof<Extremes>());
}
