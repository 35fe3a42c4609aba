// Running sums for each group, from which values can be taken out again without a trace.
// Integers wrap, so subtracting undoes adding, and floating sums are exact.

import { Storage } from "../codes";
import { FloatSum } from "../exact/float-sum";
import { checked } from "../exact/overflow";
import { longRest } from "../exact/rounding";
import { scaled } from "../exact/scaled";
import { get, isFloating, nullOf, set } from "../memory/cells";
import { isUniform } from "../vector/extent";

@unmanaged
class IntegerSum {
  total: i64;
  count: i64;
}

/** Narrower integers would need billions of rows to wrap. */
@unmanaged
class LongSum extends IntegerSum {
  /** The total in units of 2^32, from rounded terms, which shows whether it has wrapped. */
  estimate: i64;
}

function stateOf<State>(states: usize, group: u32): State {
  return changetype<State>(states + group * offsetof<State>());
}

export function sumStateBytes(storage: Storage): u32 {
  if (storage === Storage.Int64) return <u32>offsetof<LongSum>();
  return <u32>(isFloating(storage) ? offsetof<FloatSum>() : offsetof<IntegerSum>());
}

/** Adds a value and a count, side by side, to a group's state. */
function addToState(states: usize, group: u32, change: v128): void {
  const state = changetype<usize>(stateOf<IntegerSum>(states, group));
  v128.store(state, i64x2.add(v128.load(state), change));
}

/** Returns how many rows it has added. */
function addIntsByFours(states: usize, groups: usize, values: usize, count: u32, sign: i32): u32 {
  if (isUniform(groups, count)) return addIntsToOne(states, load<u32>(groups), values, count, sign);
  let row: u32 = 0;
  for (; row + 4 <= count; row += 4) {
    const given = v128.load(values + row * 4);
    const weights = v128.andnot(i32x4.splat(sign), i32x4.eq(given, i32x4.splat(nullOf<i32>())));
    const terms = i32x4.mul(given, weights);
    const low = v128.shuffle<i32>(terms, weights, 0, 4, 1, 5);
    const high = v128.shuffle<i32>(terms, weights, 2, 6, 3, 7);
    const four = groups + row * 4;
    inline.always(addToState(states, load<u32>(four), i64x2.extend_low_i32x4_s(low)));
    inline.always(addToState(states, load<u32>(four, 4), i64x2.extend_high_i32x4_s(low)));
    inline.always(addToState(states, load<u32>(four, 8), i64x2.extend_low_i32x4_s(high)));
    inline.always(addToState(states, load<u32>(four, 12), i64x2.extend_high_i32x4_s(high)));
  }
  return row;
}

/** Rows of one group are summed in registers, as each addition to memory would wait for the one before. */
function addIntsToOne(states: usize, group: u32, values: usize, count: u32, sign: i32): u32 {
  let totals = i64x2.splat(0);
  let nullCounts = i32x4.splat(0);
  let row: u32 = 0;
  for (; row + 4 <= count; row += 4) {
    const given = v128.load(values + row * 4);
    const isNull = i32x4.eq(given, i32x4.splat(nullOf<i32>()));
    const terms = v128.andnot(given, isNull);
    totals = i64x2.add(totals, i64x2.add(i64x2.extend_low_i32x4_s(terms), i64x2.extend_high_i32x4_s(terms)));
    nullCounts = i32x4.sub(nullCounts, isNull);
  }
  const halves = i64x2.add(i64x2.extend_low_i32x4_s(nullCounts), i64x2.extend_high_i32x4_s(nullCounts));
  const state = stateOf<IntegerSum>(states, group);
  state.total += (i64x2.extract_lane(totals, 0) + i64x2.extract_lane(totals, 1)) * sign;
  state.count += (<i64>row - i64x2.extract_lane(halves, 0) - i64x2.extract_lane(halves, 1)) * sign;
  return row;
}

function addIntegers<T>(states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  const wideSign = <i64>sign;
  let row: u32 = isSigned<T>() && sizeof<T>() === 4 ? addIntsByFours(states, groups, values, count, sign) : 0;
  for (; row < count; row++) {
    const value = get<T>(values, row);
    const weight = select<i64>(0, wideSign, value === nullOf<T>());
    const state = stateOf<IntegerSum>(states, get<u32>(groups, row));
    state.total += <i64>value * weight;
    state.count += weight;
  }
}

function addLong(state: LongSum, value: i64, weight: i64): void {
  state.total += value * weight;
  state.count += weight;
  state.estimate += (((value >> 31) + 1) >> 1) * weight;
}

function addLongs(states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<i64>(values, row);
    inline.always(addLong(stateOf<LongSum>(states, get<u32>(groups, row)), value, value === nullOf<i64>() ? 0 : sign));
  }
}

function addFloats<T>(owner: usize, states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<T>(values, row);
    if (value === nullOf<T>()) continue;
    stateOf<FloatSum>(states, get<u32>(groups, row)).addValue(owner, <f64>value, sign);
  }
}

/** Adds values to their groups' sums if `sign` is 1, and takes them out if it is -1. */
export function sumAdd(
  owner: usize,
  storage: Storage,
  states: usize,
  groups: usize,
  values: usize,
  count: u32,
  sign: i32,
): void {
  if (storage === Storage.Int8) addIntegers<i8>(states, groups, values, count, sign);
  else if (storage === Storage.Int16) addIntegers<i16>(states, groups, values, count, sign);
  else if (storage === Storage.Char) addIntegers<u16>(states, groups, values, count, sign);
  else if (storage === Storage.Int32) addIntegers<i32>(states, groups, values, count, sign);
  else if (storage === Storage.Int64) addLongs(states, groups, values, count, sign);
  else if (storage === Storage.Float32) addFloats<f32>(owner, states, groups, values, count, sign);
  else addFloats<f64>(owner, states, groups, values, count, sign);
}

/** The same for the products of two vectors of longs. */
export function sumAddProducts(states: usize, groups: usize, lefts: usize, rights: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const left = get<i64>(lefts, row);
    const right = get<i64>(rights, row);
    if (left === nullOf<i64>() || right === nullOf<i64>()) continue;
    addLong(stateOf<LongSum>(states, get<u32>(groups, row)), checked(left * right, <f64>left * <f64>right), sign);
  }
}

/** For longs whose nearest doubles have been added or taken out: does the same with what they have beyond those. */
export function sumAddRests(owner: usize, states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<i64>(values, row);
    if (<u64>(value + ((<i64>1) << 53)) >> 54 === 0) continue;
    const state = stateOf<FloatSum>(states, get<u32>(groups, row));
    if (sign > 0 || state.count) state.addTerm(owner, longRest(value), sign);
  }
}

/** Each group's sum as a double or a long, or null if it has no value. */
export function sumRead(storage: Storage, states: usize, groups: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = get<u32>(groups, row);
    if (isFloating(storage)) {
      const state = stateOf<FloatSum>(states, group);
      set<f64>(out, row, state.count ? state.value() : nullOf<f64>());
    } else if (storage === Storage.Int64) {
      const state = stateOf<LongSum>(states, group);
      set<i64>(out, row, state.count ? checked(state.total, <f64>state.estimate * 4294967296.0) : nullOf<i64>());
    } else {
      const state = stateOf<IntegerSum>(states, group);
      set<i64>(out, row, state.count ? state.total : nullOf<i64>());
    }
  }
}

/** Each group's mean, or null if it has no value. A sum of longs has none, as it may have wrapped. */
export function sumReadMeans(storage: Storage, states: usize, groups: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    if (isFloating(storage)) {
      const state = stateOf<FloatSum>(states, get<u32>(groups, row));
      set<f64>(out, row, state.count ? state.mean() : nullOf<f64>());
    } else {
      const state = stateOf<IntegerSum>(states, get<u32>(groups, row));
      scaled.assign(<f64>state.total, longRest(state.total), 0).divideBy(<f64>state.count);
      set<f64>(out, row, state.count ? scaled.value : nullOf<f64>());
    }
  }
}
