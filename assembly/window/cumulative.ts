// Running results. Values are doubles, longs, or pool codes held in longs. States and results are in lanes, as in
// exponential.ts. The first lane is the output, which is all the state there is, except for sums and products of doubles.

import { Storage } from "../codes";
import { FloatSum } from "../exact/float-sum";
import { checked } from "../exact/overflow";
import { resumeSum, suspendSum } from "../exact/running-sum";
import { scaled } from "../exact/scaled";
import { get, nullOf, set } from "../memory/cells";
import { create, free } from "../memory/heap";
import { compareCodes } from "../pool/order";
import { Reduction } from "./codes";
import { segmentAt, segmentsRowCount } from "./segments";

/** The lower or higher of two values that are not null. */
export function extremeOf<T>(reduction: Reduction, storage: Storage, earlier: T, later: T): T {
  const isMin = reduction === Reduction.Min;
  if (isFloat<T>() || storage !== Storage.Code) return isMin ? min<T>(earlier, later) : max<T>(earlier, later);
  const isLower = compareCodes(<u32>later, <u32>earlier) < 0;
  return isLower === isMin ? later : earlier;
}

function fold<T>(reduction: Reduction, storage: Storage, earlier: T, later: T): T {
  if (isInteger<T>()) {
    if (reduction === Reduction.Sum) return <T>checked(<i64>(earlier + later), <f64>earlier + <f64>later);
    if (reduction === Reduction.Product) return <T>checked(<i64>(earlier * later), <f64>earlier * <f64>later);
  }
  return reduction === Reduction.Latest ? later : extremeOf<T>(reduction, storage, earlier, later);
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

/** The further lanes are those of running-sum.ts, with the code as a double. */
function addDoubles(
  owner: usize,
  segments: usize,
  count: u32,
  values: usize,
  lanes: u32,
  states: usize,
  out: usize,
): void {
  const rows = segmentsRowCount(segments, count);
  const sum = create<FloatSum>(owner);
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    let total = states ? get<f64>(states, index) : nullOf<f64>();
    // A total may also be the one double that means null, which then has a rest.
    const rest = states ? <u32>max(get<f64>(states, 2 * count + index), 0) : 0;
    if (total !== nullOf<f64>() || rest) resumeSum(owner, sum, total, get<f64>(states, count + index), rest);
    for (const end = row + segmentAt(segments, index).size; row < end; row++) {
      const value = get<f64>(values, row);
      if (value !== nullOf<f64>()) {
        sum.addTerm(owner, value, 1);
        total = sum.value();
      }
      set<f64>(out, row, total);
      if (lanes > 1) set<f64>(out, 2 * rows + row, suspendSum(sum, total, out + (rows + row) * 8));
    }
    if (sum.wide) sum.clear();
    sum.high = 0;
    sum.low = 0;
  }
  free(changetype<usize>(sum));
}

/** The further lanes are the digits and the exponent of a product that a double may not hold. */
function multiplyDoubles(segments: usize, count: u32, values: usize, lanes: u32, states: usize, out: usize): void {
  const rows = segmentsRowCount(segments, count);
  let row: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    let product = states ? get<f64>(states, index) : nullOf<f64>();
    if (product === nullOf<f64>()) scaled.assign(1, 0, 0);
    else scaled.assign(get<f64>(states, count + index), 0, <i32>get<f64>(states, 2 * count + index));
    for (const end = row + segmentAt(segments, index).size; row < end; row++) {
      const value = get<f64>(values, row);
      if (value !== nullOf<f64>()) {
        scaled.multiply(value, 0);
        product = scaled.value;
      }
      set<f64>(out, row, product);
      if (lanes === 1) continue;
      set<f64>(out, rows + row, scaled.high);
      set<f64>(out, 2 * rows + row, scaled.scale);
    }
  }
}

/** `states` has the lanes before each segment, or is 0 if they all start their groups. */
export function scanCumulative(
  owner: usize,
  reduction: Reduction,
  storage: Storage,
  segments: usize,
  count: u32,
  values: usize,
  lanes: u32,
  states: usize,
  out: usize,
): void {
  if (storage !== Storage.Float64) accumulate<i64>(reduction, storage, segments, count, values, states, out);
  else if (reduction === Reduction.Sum) addDoubles(owner, segments, count, values, lanes, states, out);
  else if (reduction === Reduction.Product) multiplyDoubles(segments, count, values, lanes, states, out);
  else accumulate<f64>(reduction, storage, segments, count, values, states, out);
}
