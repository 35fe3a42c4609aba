// Results that are read straight from a window's values.

import { Storage } from "../codes";
import { checked } from "../exact/overflow";
import { spanAt } from "../math/span";
import { get, nullOf, set, widthOf } from "../memory/cells";
import { FirstDelta } from "./codes";
import { windowAt } from "./window";

/** The values in the windows of the listed rows, as spans. */
export function windowsSpans(
  storage: Storage,
  windows: usize,
  values: usize,
  rows: usize,
  count: u32,
  out: usize,
): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const window = windowAt(windows, get<u32>(rows, row));
    const span = spanAt(out, row);
    // The values of no rows have no address, and a span without one is null.
    span.cells = values ? values + window.start * width : out;
    span.length = window.end - window.start;
  }
}

function difference<T>(value: T, previous: T): T {
  return isFloat<T>() ? <T>(value - previous) : <T>checked(<i64>(value - previous), <f64>value - <f64>previous);
}

function subtract<T>(firstDelta: FirstDelta, windows: usize, count: u32, values: usize, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const window = windowAt(windows, row);
    const value = get<T>(values, window.end - 1);
    const previous = window.end - window.start > 1 ? get<T>(values, window.start) : nullOf<T>();
    let delta = nullOf<T>();
    if (value !== nullOf<T>()) {
      if (previous !== nullOf<T>()) delta = difference<T>(value, previous);
      else if (firstDelta === FirstDelta.Value) delta = value;
      else if (firstDelta === FirstDelta.Zero) delta = 0;
    }
    set<T>(out, row, delta);
  }
}

/** Each row minus the one before, for windows of those two rows. Values are doubles or longs. */
export function windowsDelta(
  firstDelta: FirstDelta,
  storage: Storage,
  windows: usize,
  count: u32,
  values: usize,
  out: usize,
): void {
  if (storage === Storage.Float64) subtract<f64>(firstDelta, windows, count, values, out);
  else subtract<i64>(firstDelta, windows, count, values, out);
}
