// Running sums for each group, from which values can be taken out again without a trace.
//
// Integers wrap, so subtracting undoes adding. A floating sum is exact: two doubles hold it while it fits in their
// 106 bits, as everyday data does, and whatever does not fit goes to a side record, with the counts of NaN and
// infinities. So a sum depends only on the rows present, never on their order or on rows that have left.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { allocateZeroed, free } from "../memory/heap";
import { WIDE_SUM_BYTES, wideAdd, wideValue } from "./wide-sum";

/** Sums of smaller values cannot overflow. */
const LARGEST_ORDINARY: f64 = 1e290;

@unmanaged
class IntegerSum {
  total: i64;
  count: i64;
}

/** The header of a side record. A wide sum follows. */
@unmanaged
class Overflow {
  nans: i32;
  positiveInfinities: i32;
  negativeInfinities: i64;

  @inline get limbs(): usize {
    return changetype<usize>(this) + offsetof<Overflow>();
  }
}

@unmanaged
class FloatSum {
  high: f64;
  low: f64;
  count: i32;
  overflow: Overflow | null;

  ensureOverflow(owner: usize): Overflow {
    if (!this.overflow) {
      this.overflow = changetype<Overflow>(allocateZeroed(owner, offsetof<Overflow>() + WIDE_SUM_BYTES));
    }
    return changetype<Overflow>(this.overflow);
  }

  @inline add(owner: usize, value: f64): void {
    const high = this.high + value;
    const highError = roundingError(this.high, value, high);
    const low = this.low + highError;
    const lowError = roundingError(this.low, highError, low);
    this.high = high;
    this.low = low;
    if (lowError !== 0) wideAdd(this.ensureOverflow(owner).limbs, lowError);
  }

  addExtreme(owner: usize, value: f64, sign: i32): void {
    const overflow = this.ensureOverflow(owner);
    if (isNaN(value)) overflow.nans += sign;
    else if (value === Infinity) overflow.positiveInfinities += sign;
    else if (value === -Infinity) overflow.negativeInfinities += sign;
    else wideAdd(overflow.limbs, value * sign);
  }

  clear(): void {
    free(changetype<usize>(this.overflow));
    memory.fill(changetype<usize>(this), 0, offsetof<FloatSum>());
  }

  value(): f64 {
    const overflow = this.overflow;
    if (!overflow) return this.high + this.low;
    if (overflow.nans || (overflow.positiveInfinities && overflow.negativeInfinities)) return NaN;
    if (overflow.positiveInfinities) return Infinity;
    if (overflow.negativeInfinities) return -Infinity;
    wideAdd(overflow.limbs, this.high);
    wideAdd(overflow.limbs, this.low);
    this.high = 0;
    this.low = 0;
    return wideValue(overflow.limbs);
  }
}

/** What rounding took from `sum`, the result of adding the other two. */
function roundingError(left: f64, right: f64, sum: f64): f64 {
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}

function stateOf<State>(states: usize, group: u32): State {
  return changetype<State>(states + group * offsetof<State>());
}

function isFloating(storage: Storage): bool {
  return storage === Storage.Float32 || storage === Storage.Float64;
}

export function sumStateBytes(storage: Storage): u32 {
  return <u32>(isFloating(storage) ? offsetof<FloatSum>() : offsetof<IntegerSum>());
}

function addIntegers<T>(states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<T>(values, row);
    if (value === nullOf<T>()) continue;
    const state = stateOf<IntegerSum>(states, get<u32>(groups, row));
    state.total += <i64>value * sign;
    state.count += sign;
  }
}

function addFloats<T>(owner: usize, states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<T>(values, row);
    if (value === nullOf<T>()) continue;
    const state = stateOf<FloatSum>(states, get<u32>(groups, row));
    state.count += sign;
    if (!state.count) state.clear();
    else if (abs(<f64>value) < LARGEST_ORDINARY) state.add(owner, <f64>value * sign);
    else state.addExtreme(owner, <f64>value, sign);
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
  else if (storage === Storage.Int64) addIntegers<i64>(states, groups, values, count, sign);
  else if (storage === Storage.Float32) addFloats<f32>(owner, states, groups, values, count, sign);
  else addFloats<f64>(owner, states, groups, values, count, sign);
}

/** Each group's sum as a double or a long, or null if it has no value. */
export function sumRead(storage: Storage, states: usize, groups: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = get<u32>(groups, row);
    if (isFloating(storage)) {
      const state = stateOf<FloatSum>(states, group);
      set<f64>(out, row, state.count ? state.value() : nullOf<f64>());
    } else {
      const state = stateOf<IntegerSum>(states, group);
      set<i64>(out, row, state.count ? state.total : nullOf<i64>());
    }
  }
}
