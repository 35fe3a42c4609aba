// Integers wrap around. A kernel whose result has done so notes it here, and its caller warns.

import { nullOf } from "../memory/cells";

/** A long that has wrapped is off by 2^64 or more, and no estimate is off by half of that. */
const LEAST_WRAP: f64 = 9223372036854775808.0;

let hasOverflowed = false;

export function noteOverflow(): void {
  hasOverflowed = true;
}

/** `estimate` is the same calculation in doubles. The one long that means null is out of range too. */
export function hasWrapped(result: i64, estimate: f64): bool {
  return abs(estimate - <f64>result) > LEAST_WRAP || result === nullOf<i64>();
}

/** Returns `result`, and notes if it has wrapped. */
export function checked(result: i64, estimate: f64): i64 {
  if (hasWrapped(result, estimate)) hasOverflowed = true;
  return result;
}

/** Whether anything has overflowed since the last call. */
export function overflowTake(): bool {
  const taken = hasOverflowed;
  hasOverflowed = false;
  return taken;
}
