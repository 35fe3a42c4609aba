// Bins of whole days or whole months, numbered in order. Days count from 1970-01-01, whole weeks from the Monday before
// it, and months from January of the year 0, so that quarters and decades start where people expect.

import { get, set } from "../memory/cells";
import { PeriodPart } from "./codes";
import { floorDivide, floorModulo, NULL_INT, NULL_LONG } from "./counts";
import { civilOf, dateOrNull, daysOf, MOST_YEARS, monthOf, yearOf } from "./dates";
import { partOf, totalMonthsOf } from "./periods";

const MONDAY_BEFORE_EPOCH: i64 = -3;

function originOf(days: i64): i64 {
  return days % 7 === 0 ? MONDAY_BEFORE_EPOCH : 0;
}

function isWidth(months: i64, days: i64): bool {
  return min(months, days) === 0 && max(months, days) > 0;
}

/** The number of each date's bin, as a long. Returns the first row whose period is no width, or -1. */
export function datesBinOrdinals(dates: usize, periods: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    const period = get<i64>(periods, row);
    let ordinal = NULL_LONG;
    if (date !== NULL_INT && period !== NULL_LONG) {
      const months = totalMonthsOf(period);
      const days = partOf(period, PeriodPart.Days);
      if (!isWidth(months, days)) return row;
      if (days) {
        ordinal = floorDivide(<i64>date - originOf(days), days);
      } else {
        const civil = civilOf(date);
        ordinal = floorDivide(<i64>yearOf(civil) * 12 + monthOf(civil) - 1, months);
      }
    }
    set<i64>(out, row, ordinal);
  }
  return -1;
}

function firstOfMonth(month: i64): i32 {
  const year = floorDivide(month, 12);
  return abs(year) > MOST_YEARS ? NULL_INT : dateOrNull(daysOf(<i32>year, <i32>floorModulo(month, 12) + 1, 1));
}

/** The first date of each bin. Returns the first row whose period is no width, or -1. */
export function datesBinStarts(ordinals: usize, periods: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const ordinal = get<i64>(ordinals, row);
    const period = get<i64>(periods, row);
    let date = NULL_INT;
    // No date's bin has a number beyond an int, and the products of those within it cannot overflow.
    if (ordinal === <i64>(<i32>ordinal) && period !== NULL_LONG) {
      const months = totalMonthsOf(period);
      const days = partOf(period, PeriodPart.Days);
      if (!isWidth(months, days)) return row;
      date = days ? dateOrNull(ordinal * days + originOf(days)) : firstOfMonth(ordinal * months);
    }
    set<i32>(out, row, date);
  }
  return -1;
}
