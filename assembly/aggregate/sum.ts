// Running sums for each group, from which values can be taken out again without a trace.
// Integers wrap, so subtracting undoes adding, and floating sums are exact.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { FloatSum } from "./float-sum";

@unmanaged
class IntegerSum {
  total: i64;
  count: i64;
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

/** Each group's mean, from sums of floating values, or null if it has no value. */
export function sumReadMeans(states: usize, groups: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const state = stateOf<FloatSum>(states, get<u32>(groups, row));
    set<f64>(out, row, state.count ? state.value() / <f64>state.count : nullOf<f64>());
  }
}
