// The Gregorian calendar. A date is an int of days since 1970-01-01, and one beyond MOST_DAYS is null.
//
// Both conversions count years from March, so that a year ends with its leap day and its months repeat 153 days in
// every five. They also count from many 400-year eras back, so that nothing is negative.

import { get, set } from "../memory/cells";
import { DateField, PeriodPart } from "./codes";
import { floorDivide, floorModulo, NULL_INT, NULL_LONG } from "./counts";
import { partOf, totalMonthsOf } from "./periods";

/** The range of JavaScript's dates. */
const MOST_DAYS: i64 = 100_000_000;
export const MOST_YEARS = 300_000;
const DAYS_PER_ERA: u32 = 146_097;
const ERAS_BACK: u32 = 1_000;
const YEARS_BACK: u32 = ERAS_BACK * 400;
const DAYS_BACK: u32 = ERAS_BACK * DAYS_PER_ERA + 719_468;

export function daysInMonth(year: i32, month: i32): i32 {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

export function daysOf(year: i32, month: i32, day: i32): i32 {
  const years: u32 = year + YEARS_BACK - <u32>(month <= 2);
  const months: u32 = (month + 9) % 12;
  return years * 365 + years / 4 - years / 100 + years / 400 + (months * 153 + 2) / 5 + day - 1 - DAYS_BACK;
}

/** A date's year, month and day in one int, for `yearOf`, `monthOf` and `dayOf`. */
export function civilOf(date: i32): i32 {
  const quarterDays: u32 = (date + DAYS_BACK) * 4 + 3;
  const inCentury = (quarterDays % DAYS_PER_ERA) | 3;
  const inYear = (inCentury % 1461) / 4;
  const months = (inYear * 5 + 2) / 153;
  const day = inYear - (months * 153 + 2) / 5 + 1;
  const year = (quarterDays / DAYS_PER_ERA) * 100 + inCentury / 1461 + <u32>(months >= 10) - YEARS_BACK;
  return (year << 9) | ((((months + 2) % 12) + 1) << 5) | day;
}

export function yearOf(civil: i32): i32 {
  return civil >> 9;
}

export function monthOf(civil: i32): i32 {
  return (civil >> 5) & 15;
}

export function dayOf(civil: i32): i32 {
  return civil & 31;
}

export function dateOrNull(days: i64): i32 {
  return days >= -MOST_DAYS && days <= MOST_DAYS ? <i32>days : NULL_INT;
}

/** Each of four numbers over a divisor, given as 2 to the power of 32 plus `shift` over it, rounded up. */
function quotients(four: v128, reciprocal: u32, shift: i32): v128 {
  const low = i64x2.extmul_low_i32x4_u(four, i32x4.splat(reciprocal));
  const high = i64x2.extmul_high_i32x4_u(four, i32x4.splat(reciprocal));
  return i32x4.shr_u(v128.shuffle<i32>(low, high, 1, 3, 5, 7), shift);
}

function times(four: v128, factor: i32): v128 {
  return i32x4.mul(four, i32x4.splat(factor));
}

function plus(four: v128, term: i32): v128 {
  return i32x4.add(four, i32x4.splat(term));
}

/** The year, month or day of four dates, by the steps of `civilOf`. */
function civilFields(field: DateField, dates: v128): v128 {
  const quarterDays = plus(i32x4.shl(plus(dates, DAYS_BACK), 2), 3);
  const centuries = inline.always(quotients(quarterDays, 3_853_261_556, 17));
  const inCentury = v128.or(i32x4.sub(quarterDays, times(centuries, DAYS_PER_ERA)), i32x4.splat(3));
  const years = inline.always(quotients(inCentury, 2_939_745, 0));
  const inYear = i32x4.shr_u(i32x4.sub(inCentury, times(years, 1461)), 2);
  const months = i32x4.shr_u(times(plus(times(inYear, 5), 2), 6854), 20);
  const isNextYear = i32x4.gt_s(months, i32x4.splat(9));
  if (field === DateField.Year)
    return plus(i32x4.sub(i32x4.add(times(centuries, 100), years), isNextYear), -YEARS_BACK);
  if (field === DateField.Month) return i32x4.sub(plus(months, 3), v128.and(isNextYear, i32x4.splat(12)));
  return plus(i32x4.sub(inYear, i32x4.shr_u(times(plus(times(months, 153), 2), 52_429), 18)), 1);
}

function fieldOf(field: DateField, date: i32): i32 {
  // The epoch was a Thursday, and so is the day so many weeks back.
  if (field === DateField.DayOfWeek) return (<u32>(date + 3 + 7 * <i32>MOST_DAYS) % 7) + 1;
  const year = yearOf(inline.always(civilOf(date)));
  return field === DateField.YearOfCentury ? year % 100 : date - daysOf(year, 1, 0);
}

export function datesField(field: DateField, dates: usize, count: u32, out: usize): void {
  if (field === DateField.Year || field === DateField.Month || field === DateField.DayOfMonth) {
    for (let row: u32 = 0; row < count; row += 4) {
      const four = v128.load(dates + row * 4);
      const isNull = i32x4.eq(four, i32x4.splat(NULL_INT));
      v128.store(out + row * 4, v128.bitselect(four, inline.always(civilFields(field, four)), isNull));
    }
    return;
  }
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    set<i32>(out, row, select<i32>(NULL_INT, inline.always(fieldOf(field, date)), date === NULL_INT));
  }
}

export function datesFromDays(days: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<i32>(out, row, dateOrNull(get<i64>(days, row)));
}

/** Returns the first row that names no day, or -1. */
export function datesFromFields(years: usize, months: usize, days: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const year = get<i32>(years, row);
    const month = get<i32>(months, row);
    const day = get<i32>(days, row);
    let date = NULL_INT;
    if (year !== NULL_INT && month !== NULL_INT && day !== NULL_INT) {
      if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) return row;
      if (abs(year) <= MOST_YEARS) date = dateOrNull(daysOf(year, month, day));
    }
    set<i32>(out, row, date);
  }
  return -1;
}

function addMonths(date: i32, months: i64): i32 {
  const civil = civilOf(date);
  const total = <i64>yearOf(civil) * 12 + monthOf(civil) - 1 + months;
  const year = <i32>floorDivide(total, 12);
  const month = <i32>floorModulo(total, 12) + 1;
  return daysOf(year, month, min(dayOf(civil), daysInMonth(year, month)));
}

/** Adds the months, stopping at the end of a shorter one, and then the days. */
export function datesAddPeriods(dates: usize, periods: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    const period = get<i64>(periods, row);
    let sum = NULL_INT;
    if (date !== NULL_INT && period !== NULL_LONG) {
      sum = dateOrNull(<i64>addMonths(date, totalMonthsOf(period)) + partOf(period, PeriodPart.Days));
    }
    set<i32>(out, row, sum);
  }
}
