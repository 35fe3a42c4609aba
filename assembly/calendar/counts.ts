// Arithmetic on longs that count time. A null operand gives null, and so does a result that does not fit: a time that
// wrapped around would pass for a real one.

import { get, set } from "../memory/cells";
import { Scaling } from "./codes";

export const NULL_INT: i32 = i32.MIN_VALUE;
export const NULL_LONG: i64 = i64.MIN_VALUE;
export const NANOS_PER_SECOND: i64 = 1_000_000_000;
export const SECONDS_PER_DAY: i64 = 86_400;
export const NANOS_PER_DAY: i64 = SECONDS_PER_DAY * NANOS_PER_SECOND;

/** For a positive divisor. */
export function floorDivide(value: i64, divisor: i64): i64 {
  const sign = value >> 63;
  return sign ^ <i64>(<u64>(value ^ sign) / <u64>divisor);
}

/** For a positive divisor. */
export function floorModulo(value: i64, divisor: i64): i64 {
  return value - floorDivide(value, divisor) * divisor;
}

export function addOrNull(left: i64, right: i64): i64 {
  const sum = left + right;
  return ((left ^ sum) & (right ^ sum)) < 0 ? NULL_LONG : sum;
}

export function multiplyOrNull(left: i64, right: i64): i64 {
  // The floating product is within a few parts in 2^53, so any overflow that it misses shows as the wrong sign.
  const estimate = <f64>left * <f64>right;
  const product = left * right;
  return abs(estimate) > 1e19 || estimate < 0 !== product < 0 ? NULL_LONG : product;
}

/** It works in whole lanes, so `out` must have room for a full batch. */
export function timeAdd(left: usize, right: usize, subtracts: bool, count: u32, out: usize): void {
  const nulls = i64x2.splat(NULL_LONG);
  for (let offset: usize = 0; offset < count * 8; offset += 16) {
    const a = v128.load(left + offset);
    let b = v128.load(right + offset);
    // Null is its own negation.
    if (subtracts) b = i64x2.neg(b);
    const sum = i64x2.add(a, b);
    const overflows = i64x2.shr_s(v128.and(v128.xor(a, sum), v128.xor(b, sum)), 63);
    const isNull = v128.or(overflows, v128.or(i64x2.eq(a, nulls), i64x2.eq(b, nulls)));
    v128.store(out + offset, v128.bitselect(nulls, sum, isNull));
  }
}

/** Returns false if it met a zero divisor. Floor and Modulo take positive divisors only. */
export function timeScale(scaling: Scaling, values: usize, factors: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<i64>(values, row);
    const factor = get<i64>(factors, row);
    let result = NULL_LONG;
    if (value !== NULL_LONG && factor !== NULL_LONG) {
      if (scaling === Scaling.Multiply) result = multiplyOrNull(value, factor);
      else if (factor === 0) return false;
      else if (scaling === Scaling.Truncate) result = value / factor;
      else result = scaling === Scaling.Floor ? floorDivide(value, factor) : floorModulo(value, factor);
    }
    set<i64>(out, row, result);
  }
  return true;
}

/** The edge of the bin around each value. Returns the first row whose width is not positive, or -1. */
export function timeBins(values: usize, widths: usize, origins: usize, isUpper: bool, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<i64>(values, row);
    const width = get<i64>(widths, row);
    const origin = get<i64>(origins, row);
    let edge = NULL_LONG;
    if (value !== NULL_LONG && width !== NULL_LONG && origin !== NULL_LONG) {
      if (width <= 0) return row;
      let excess = floorModulo(value, width);
      if (origin !== 0) excess -= floorModulo(origin, width);
      if (excess < 0) excess += width;
      edge = addOrNull(value, isUpper && excess !== 0 ? width - excess : -excess);
    }
    set<i64>(out, row, edge);
  }
  return -1;
}

/** The nearest long to each double. */
export function timeRound(values: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = nearest(get<f64>(values, row));
    set<i64>(out, row, abs(value) < <f64>i64.MAX_VALUE ? <i64>value : NULL_LONG);
  }
}
