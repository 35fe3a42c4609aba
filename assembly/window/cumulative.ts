// Running results. Values are doubles, longs, or pool codes held in longs. The state is the previous output.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { compareCodes } from "../pool/order";
import { Reduction } from "./codes";
import { segmentAt } from "./segments";

/** Combines two values that are not null. */
export function fold<T>(reduction: Reduction, storage: Storage, earlier: T, later: T): T {
  if (reduction === Reduction.Sum) return <T>(earlier + later);
  if (reduction === Reduction.Product) return <T>(earlier * later);
  if (reduction === Reduction.Latest) return later;
  const isMin = reduction === Reduction.Min;
  if (isFloat<T>() || storage !== Storage.Code) return isMin ? min<T>(earlier, later) : max<T>(earlier, later);
  const isLower = compareCodes(<u32>later, <u32>earlier) < 0;
  return isLower === isMin ? later : earlier;
}

function accumulate<T>(
  reduction: Reduction,
  storage: Storage,
  segments: usize,
  count: u32,
  values: usize,
  states: usize,
  out: usize,
): void {
  const ignoresNaN = reduction === Reduction.Min || reduction === Reduction.Max;
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    let state = states ? get<T>(states, index) : nullOf<T>();
    for (const end = row + segmentAt(segments, index).size; row < end; row++) {
      const value = get<T>(values, row);
      const isIgnored = value === nullOf<T>() || (ignoresNaN && isNaN<T>(value));
      if (state === nullOf<T>()) state = value;
      else if (!isIgnored) state = fold<T>(reduction, storage, state, value);
      set<T>(out, row, state);
    }
  }
}

/** `states` has the output before each segment, or is 0 if they all start their groups. */
export function scanCumulative(
  reduction: Reduction,
  storage: Storage,
  segments: usize,
  count: u32,
  values: usize,
  states: usize,
  out: usize,
): void {
  if (storage === Storage.Float64) accumulate<f64>(reduction, storage, segments, count, values, states, out);
  else accumulate<i64>(reduction, storage, segments, count, values, states, out);
}
