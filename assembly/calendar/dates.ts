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
const MOST_YEARS = 300_000;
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

function dateOrNull(days: i64): i32 {
  return days >= -MOST_DAYS && days <= MOST_DAYS ? <i32>days : NULL_INT;
}

function fieldOf(field: DateField, date: i32): i32 {
  // The epoch was a Thursday.
  if (field === DateField.DayOfWeek) return <i32>floorModulo(date + 3, 7) + 1;
  const civil = inline.always(civilOf(date));
  if (field === DateField.Year) return yearOf(civil);
  if (field === DateField.YearOfCentury) return yearOf(civil) % 100;
  if (field === DateField.Month) return monthOf(civil);
  return field === DateField.DayOfMonth ? dayOf(civil) : date - daysOf(yearOf(civil), 1, 0);
}

export function datesField(field: DateField, dates: usize, count: u32, out: usize): void {
  // Neighbouring rows are mostly of one day.
  let lastDate = NULL_INT;
  let value = NULL_INT;
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    if (date !== lastDate) value = date === NULL_INT ? NULL_INT : fieldOf(field, date);
    lastDate = date;
    set<i32>(out, row, value);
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
