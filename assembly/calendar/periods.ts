// Periods, each packed into a long as codes.ts describes.

import { get, set } from "../memory/cells";
import { PERIOD_DAY_BITS, PERIOD_MONTH_BITS, PERIOD_YEAR_BITS, PeriodPart } from "./codes";
import { addOrNull, multiplyOrNull, NANOS_PER_DAY, NULL_INT, NULL_LONG } from "./counts";

function bitsOf(part: PeriodPart): i64 {
  if (part === PeriodPart.Years) return PERIOD_YEAR_BITS;
  return part === PeriodPart.Months ? PERIOD_MONTH_BITS : PERIOD_DAY_BITS;
}

function shiftOf(part: PeriodPart): i64 {
  if (part === PeriodPart.Years) return PERIOD_MONTH_BITS + PERIOD_DAY_BITS;
  return part === PeriodPart.Months ? PERIOD_DAY_BITS : 0;
}

export function partOf(period: i64, part: PeriodPart): i64 {
  return (period << (64 - bitsOf(part) - shiftOf(part))) >> (64 - bitsOf(part));
}

export function totalMonthsOf(period: i64): i64 {
  return partOf(period, PeriodPart.Years) * 12 + partOf(period, PeriodPart.Months);
}

function combine(base: i64, step: i64, factor: i64): i64 {
  let period: i64 = 0;
  for (let part = PeriodPart.Years; part <= PeriodPart.Days; part++) {
    const count = partOf(base, part) + partOf(step, part) * factor;
    const limit = (<i64>1) << (bitsOf(part) - 1);
    if (abs(count) >= limit) return NULL_LONG;
    period |= (count & (limit * 2 - 1)) << shiftOf(part);
  }
  return period;
}

/** Each base plus an int multiple of its step, part by part. A part that does not fit gives null. */
export function periodsCombine(bases: usize, steps: usize, factors: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const base = get<i64>(bases, row);
    const step = get<i64>(steps, row);
    const factor = get<i32>(factors, row);
    const isNull = base === NULL_LONG || step === NULL_LONG || factor === NULL_INT;
    set<i64>(out, row, isNull ? NULL_LONG : combine(base, step, factor));
  }
}

export function periodsPart(part: PeriodPart, periods: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const period = get<i64>(periods, row);
    set<i32>(out, row, period === NULL_LONG ? NULL_INT : <i32>partOf(period, part));
  }
}

/** Adds days of 24 hours to instants. Returns false if it met a period with months or years. */
export function periodsAddToInstants(instants: usize, periods: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const instant = get<i64>(instants, row);
    const period = get<i64>(periods, row);
    let sum = NULL_LONG;
    if (instant !== NULL_LONG && period !== NULL_LONG) {
      if (totalMonthsOf(period) !== 0) return false;
      const nanos = multiplyOrNull(partOf(period, PeriodPart.Days), NANOS_PER_DAY);
      if (nanos !== NULL_LONG) sum = addOrNull(instant, nanos);
    }
    set<i64>(out, row, sum);
  }
  return true;
}
