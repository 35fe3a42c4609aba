// What pandas keeps as a rule or as a count, and not as values.

import { floorDivide, NULL_INT } from "../calendar/counts";
import { daysOf } from "../calendar/dates";
import { get, set } from "../memory/cells";
import { CalendarUnit } from "./codes";

/** The epoch was a Thursday. */
const DAYS_FROM_MONDAY = 3;

/** Longs from `first` on, `step` apart. */
export function columnarRange(first: i64, step: i64, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<i64>(out, row, first + step * row);
}

/** Replaces each int n with the date that is `n * length + offset` units after the epoch, which must be in range. */
export function columnarPeriodStarts(cells: usize, count: u32, unit: CalendarUnit, length: i32, offset: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const ordinal = get<i32>(cells, row);
    if (ordinal === NULL_INT) continue;
    let start = ordinal * length + offset;
    if (unit === CalendarUnit.Month) {
      const years = <i32>floorDivide(start, 12);
      start = daysOf(1970 + years, start - years * 12 + 1, 1);
    } else if (unit === CalendarUnit.Weekday) {
      start += 2 * <i32>floorDivide(start + DAYS_FROM_MONDAY, 5);
    }
    set<i32>(cells, row, start);
  }
}
