// Fixed-width values of a file, converted to cells. Each kernel returns as ALL_FIT describes.

import { PERIOD_DAY_BITS, PERIOD_MONTH_BITS, PERIOD_YEAR_BITS } from "../calendar/codes";
import { addOrNull, multiplyOrNull, NANOS_PER_DAY, NULL_LONG } from "../calendar/counts";
import { get, loadCell, nullOf, set, storeCell } from "../memory/cells";
import { ALL_FIT, IntervalLayout } from "./codes";
import { isValid } from "./span";

const JULIAN_DAY_OF_EPOCH: i64 = 2440588;
const INT96_BYTES: u32 = 12;
const INT96_DAY_AT: usize = 8;
const NANOS_PER_MILLI: i64 = 1000000;

/** For signed integers that have no nulls and keep their width. Returns whether all are in range. */
function scaleIntegers<T>(source: usize, count: u32, lowest: i64, highest: i64, factor: i64, out: usize): bool {
  const span = <u64>(highest - lowest);
  for (let row: u32 = 0; row < count; row++) {
    const value = <i64>get<T>(source, row);
    if (<u64>(value - lowest) > span) return false;
    set<T>(out, row, <T>(value * factor));
  }
  return true;
}

/** Integers from `lowest` to `highest`, times `factor`. A negative factor divides by its size, and rounds down. */
export function columnarIntegers(
  source: usize,
  width: u32,
  isSigned: bool,
  valid: usize,
  count: u32,
  lowest: i64,
  highest: i64,
  factor: i64,
  outWidth: u32,
  out: usize,
): i32 {
  if (isSigned && !valid && factor > 0 && width === outWidth && lowest <= highest) {
    if (width === 4 && scaleIntegers<i32>(source, count, lowest, highest, factor, out)) return ALL_FIT;
    if (width === 8 && scaleIntegers<i64>(source, count, lowest, highest, factor, out)) return ALL_FIT;
  }
  const nullBits = (<u64>1) << (outWidth * 8 - 1);
  const shift: i64 = isSigned ? 64 - width * 8 : 0;
  let misfit = ALL_FIT;
  for (let row: u32 = 0; row < count; row++) {
    let cell = nullBits;
    if (isValid(valid, row)) {
      const value = ((<i64>loadCell(source + row * width, width)) << shift) >> shift;
      if (value < lowest || value > highest || (!isSigned && value < 0)) {
        if (misfit === ALL_FIT) misfit = row;
      } else {
        cell = factor > 0 ? value * factor : (value < 0 ? value + factor + 1 : value) / -factor;
      }
    }
    storeCell(out + row * outWidth, outWidth, cell);
  }
  return misfit;
}

function halfToDouble(bits: u32): f64 {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  let size = <f64>(exponent ? (<u64>(fraction + 1024)) << (exponent - 1) : fraction) / 16777216;
  if (exponent === 31) size = fraction ? NaN : Infinity;
  return bits >> 15 ? -size : size;
}

/** Copies whole vectors of floats until one has a null, and returns how many floats that were. */
function copyFloats<T>(source: usize, count: u32, out: usize): u32 {
  const nulls = v128.splat<T>(nullOf<T>());
  let offset: u32 = 0;
  for (; offset + 16 <= count * sizeof<T>(); offset += 16) {
    const values = v128.load(source + offset);
    if (v128.any_true(v128.eq<T>(values, nulls))) break;
    v128.store(out + offset, values);
  }
  return offset / sizeof<T>();
}

function convertFloats<T>(source: usize, width: u32, valid: usize, count: u32, out: usize): i32 {
  let misfit = ALL_FIT;
  for (let row: u32 = width === sizeof<T>() && !valid ? copyFloats<T>(source, count, out) : 0; row < count; row++) {
    let value = nullOf<T>();
    if (isValid(valid, row)) {
      if (width === 8) value = <T>get<f64>(source, row);
      else value = width === 4 ? <T>get<f32>(source, row) : <T>halfToDouble(get<u16>(source, row));
      if (value === nullOf<T>() && misfit === ALL_FIT) misfit = row;
    }
    set<T>(out, row, value);
  }
  return misfit;
}

/** Floats of 2, 4 or 8 bytes. Only the value that means null is a misfit. */
export function columnarFloats(source: usize, width: u32, valid: usize, count: u32, outWidth: u32, out: usize): i32 {
  if (outWidth === 4) return convertFloats<f32>(source, width, valid, count, out);
  return convertFloats<f64>(source, width, valid, count, out);
}

function nanosOf(days: i64, nanos: i64): i64 {
  // The first day of the range starts before the range does.
  const borrowed = <i64>(days < 0 && nanos > 0);
  const whole = multiplyOrNull(days + borrowed, NANOS_PER_DAY);
  return whole === NULL_LONG ? NULL_LONG : addOrNull(whole, nanos - borrowed * NANOS_PER_DAY);
}

/** Parquet's INT96: a long of nanoseconds into the day, and an int Julian day. */
export function columnarJulianInstants(source: usize, count: u32, out: usize): i32 {
  let misfit = ALL_FIT;
  for (let row: u32 = 0; row < count; row++) {
    const cell = source + row * INT96_BYTES;
    const instant = nanosOf(<i64>load<i32>(cell, INT96_DAY_AT) - JULIAN_DAY_OF_EPOCH, load<i64>(cell));
    if (instant === NULL_LONG && misfit === ALL_FIT) misfit = row;
    set<i64>(out, row, instant);
  }
  return misfit;
}

function periodOf(months: i64, days: i64): i64 {
  const years = months / 12;
  const yearLimit = (<i64>1) << (PERIOD_YEAR_BITS - 1);
  const dayLimit = (<i64>1) << (PERIOD_DAY_BITS - 1);
  if (abs(years) >= yearLimit || abs(days) >= dayLimit) return NULL_LONG;
  const monthBits = (months % 12) & (((<i64>1) << PERIOD_MONTH_BITS) - 1);
  return (((years << PERIOD_MONTH_BITS) | monthBits) << PERIOD_DAY_BITS) | (days & (dayLimit * 2 - 1));
}

function intervalAt(cell: usize, layout: IntervalLayout, isPeriod: bool): i64 {
  const hasMonths = layout !== IntervalLayout.DaysMillis;
  const months: i64 = hasMonths ? load<i32>(cell) : 0;
  const dayCell = hasMonths ? cell + 4 : cell;
  let days: i64 = 0;
  let nanos: i64 = 0;
  if (layout !== IntervalLayout.Months) {
    days = load<i32>(dayCell);
    nanos = layout === IntervalLayout.MonthsDaysNanos ? load<i64>(dayCell, 4) : load<i32>(dayCell, 4) * NANOS_PER_MILLI;
  }
  if (isPeriod) return nanos ? NULL_LONG : periodOf(months, days);
  return months ? NULL_LONG : nanosOf(days, nanos);
}

/** Intervals as periods, which have no time of day, or as durations, which have no months. */
export function columnarIntervals(
  source: usize,
  width: u32,
  layout: IntervalLayout,
  valid: usize,
  count: u32,
  isPeriod: bool,
  out: usize,
): i32 {
  let misfit = ALL_FIT;
  for (let row: u32 = 0; row < count; row++) {
    let cell = NULL_LONG;
    if (isValid(valid, row)) {
      cell = intervalAt(source + row * width, layout, isPeriod);
      if (cell === NULL_LONG && misfit === ALL_FIT) misfit = row;
    }
    set<i64>(out, row, cell);
  }
  return misfit;
}
