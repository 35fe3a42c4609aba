// Where longs meet doubles without losing their last digits.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { longRest } from "./rounding";

/** What each long has beyond its nearest double, as a double. A null has nothing. */
export function longRests(values: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<f64>(out, row, longRest(get<i64>(values, row)));
}

/** Halfway between two longs or two doubles, as doubles. It is null where the first is. */
export function midpoints(storage: Storage, lefts: usize, rights: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const midpoint =
      storage === Storage.Int64
        ? betweenLongs(get<i64>(lefts, row), get<i64>(rights, row))
        : betweenDoubles(get<f64>(lefts, row), get<f64>(rights, row));
    set<f64>(out, row, midpoint);
  }
}

function betweenLongs(left: i64, right: i64): f64 {
  if (left === nullOf<i64>()) return nullOf<f64>();
  const sum = left + right;
  if (((left ^ sum) & (right ^ sum)) >= 0) return <f64>sum / 2;
  return left < 0 ? -(<f64>(<u64>-sum)) / 2 : <f64>(<u64>sum) / 2;
}

function betweenDoubles(left: f64, right: f64): f64 {
  return isFinite(left + right) ? (left + right) / 2 : left / 2 + right / 2;
}
