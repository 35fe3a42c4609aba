// Questions to a business calendar, whose days JavaScript has laid out as running totals. The business clock is a count
// of nanoseconds that runs only in business time. A null argument gives null, and every date must be valid.
//
//   table:  | header | a Day for each valid date, and one to end them | each Opening in order, and one that never starts |

import { PoolKind, Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { draftsMark, draftsRelease, draftsTake } from "../pool/drafts";
import { poolIntern } from "../pool/pool";
import { DayField, DayKind, Listing, Stretch } from "./codes";
import { floorModulo, NULL_INT, NULL_LONG } from "./counts";
import { civilOf, dayOf, daysInMonth, daysOf, monthOf, yearOf } from "./dates";
import { dateText } from "./text";

@unmanaged
class BusinessDay {
  clock: i64;
  businessDaysBefore: i32;
  firstOpening: u32;
}

/** All three are instants. The end is a nanosecond after the close if that is included. */
@unmanaged
class Opening {
  start: i64;
  end: i64;
  close: i64;
}

@unmanaged
class BusinessTable {
  first: i32;
  /** The day after the last valid one. */
  end: i32;

  dayAt(date: i32): BusinessDay {
    const days = changetype<usize>(this) + offsetof<BusinessTable>();
    return changetype<BusinessDay>(days + (date - this.first) * offsetof<BusinessDay>());
  }

  openingAt(index: u32): Opening {
    return changetype<Opening>(changetype<usize>(this.dayAt(this.end + 1)) + index * offsetof<Opening>());
  }

  countBefore(kind: DayKind, date: i32): i32 {
    const business = this.dayAt(date).businessDaysBefore;
    if (kind === DayKind.Business) return business;
    return date - this.first - (kind === DayKind.NonBusiness ? business : 0);
  }

  isOfKind(kind: DayKind, date: i32): bool {
    return this.countBefore(kind, date + 1) > this.countBefore(kind, date);
  }
}

/** The first row whose date is not valid, or -1. */
export function businessFirstInvalid(table: BusinessTable, dates: usize, count: u32): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    if (date !== NULL_INT && (date < table.first || date >= table.end)) return row;
  }
  return -1;
}

/** The first date after the stretch that has this one. */
function endOf(stretch: Stretch, date: i32): i32 {
  if (stretch === Stretch.Day) return date + 1;
  // The epoch was a Thursday.
  if (stretch === Stretch.Week) return date + 7 - <i32>floorModulo(date + 3, 7);
  const civil = civilOf(date);
  if (stretch === Stretch.Year) return daysOf(yearOf(civil) + 1, 1, 1);
  return date + 1 + daysInMonth(yearOf(civil), monthOf(civil)) - dayOf(civil);
}

/** Selects each stretch's last business day. Returns the first row that the valid dates cannot decide, or -1. */
export function businessLastDays(table: BusinessTable, stretch: Stretch, dates: usize, count: u32, mask: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    let isLast = false;
    if (date !== NULL_INT && table.isOfKind(DayKind.Business, date)) {
      const end = endOf(stretch, date);
      isLast = table.dayAt(min(end, table.end)).businessDaysBefore === table.dayAt(date + 1).businessDaysBefore;
      if (isLast && end > table.end) return row;
    }
    set<bool>(mask, row, isLast);
  }
  return -1;
}

function fieldOf(table: BusinessTable, field: DayField, date: i32): i64 {
  const day = table.dayAt(date);
  const next = table.dayAt(date + 1);
  if (field === DayField.Clock) return day.clock;
  if (field === DayField.Nanos) return next.clock - day.clock;
  if (next.firstOpening === day.firstOpening) return NULL_LONG;
  return field === DayField.Start
    ? table.openingAt(day.firstOpening).start
    : table.openingAt(next.firstOpening - 1).close;
}

export function businessDayField(table: BusinessTable, field: DayField, dates: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    set<i64>(out, row, date === NULL_INT ? NULL_LONG : fieldOf(table, field, date));
  }
}

/** The business clock at each instant, which is on its date or a little later. */
export function businessClock(table: BusinessTable, dates: usize, instants: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    const instant = get<i64>(instants, row);
    let clock = NULL_LONG;
    if (date !== NULL_INT) {
      clock = table.dayAt(date).clock;
      for (let index = table.dayAt(date).firstOpening; table.openingAt(index).start < instant; index++) {
        clock += min(instant, table.openingAt(index).end) - table.openingAt(index).start;
      }
    }
    set<i64>(out, row, clock);
  }
}

/** The date of a kind that has so many of that kind before it. */
function dateWithRank(table: BusinessTable, kind: DayKind, rank: i32): i32 {
  let low = table.first;
  for (let length = table.end - low; length > 1; ) {
    const half = length >> 1;
    low = select<i32>(low + half, low, table.countBefore(kind, low + half) <= rank);
    length -= half;
  }
  return low;
}

/** Moves by days of a kind. No step from a day of another kind gives null. Returns the first row that leaves the table, or -1. */
export function businessShift(
  table: BusinessTable,
  kind: DayKind,
  dates: usize,
  steps: usize,
  count: u32,
  out: usize,
): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const date = get<i32>(dates, row);
    const step = get<i64>(steps, row);
    let moved = NULL_INT;
    if (date !== NULL_INT && step !== NULL_LONG && (step !== 0 || table.isOfKind(kind, date))) {
      const rank = step + (step > 0 ? table.countBefore(kind, date + 1) - 1 : table.countBefore(kind, date));
      if (<u64>rank >= <u64>table.countBefore(kind, table.end)) return row;
      moved = dateWithRank(table, kind, <i32>rank);
    }
    set<i32>(out, row, moved);
  }
  return -1;
}

function listOf(table: BusinessTable, kind: DayKind, asTexts: bool, start: i32, length: i32): u32 {
  const mark = draftsMark();
  const cells = draftsTake(<f64>length * 4);
  for (let date = start, index = 0; index < length; date++) {
    if (table.isOfKind(kind, date)) set<u32>(cells, index++, asTexts ? dateText(date) : <u32>date);
  }
  const code = poolIntern(PoolKind.Array + (asTexts ? Storage.Code : Storage.Int32), cells, length * 4);
  draftsRelease(mark);
  return code;
}

/** The days of a kind from each start to its end, as an int or an array. Booleans say whether those two count. */
export function businessList(
  table: BusinessTable,
  kind: DayKind,
  listing: Listing,
  starts: usize,
  ends: usize,
  countsStarts: usize,
  countsEnds: usize,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const countsStart = get<i8>(countsStarts, row);
    const countsEnd = get<i8>(countsEnds, row);
    const isNull = get<i32>(starts, row) === NULL_INT || get<i32>(ends, row) === NULL_INT;
    if (isNull || countsStart === nullOf<i8>() || countsEnd === nullOf<i8>()) {
      set<i32>(out, row, listing === Listing.Count ? NULL_INT : 0);
      continue;
    }
    const start = get<i32>(starts, row) + <i32>(countsStart === 0);
    const end = get<i32>(ends, row) + <i32>(countsEnd !== 0);
    const length = max(table.countBefore(kind, end) - table.countBefore(kind, start), 0);
    set<u32>(
      out,
      row,
      listing === Listing.Count ? <u32>length : listOf(table, kind, listing === Listing.Texts, start, length),
    );
  }
}

/**
 * The business time between two readings of the clock, with each year's share over that year's whole. Returns the first
 * row with a year that is not wholly valid, or -1.
 */
export function businessYears(
  table: BusinessTable,
  startDates: usize,
  startClocks: usize,
  endDates: usize,
  endClocks: usize,
  count: u32,
  out: usize,
): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const startDate = get<i32>(startDates, row);
    const endDate = get<i32>(endDates, row);
    set<f64>(out, row, nullOf<f64>());
    if (startDate === NULL_INT || endDate === NULL_INT) continue;
    const from = get<i64>(startClocks, row);
    const to = get<i64>(endClocks, row);
    const lastYear = yearOf(civilOf(max(startDate, endDate)));
    let years: f64 = 0;
    for (let year = yearOf(civilOf(min(startDate, endDate))); year <= lastYear; year++) {
      const first = daysOf(year, 1, 1);
      const end = daysOf(year + 1, 1, 1);
      if (first < table.first || end > table.end) return row;
      const opens = table.dayAt(first).clock;
      const closes = table.dayAt(end).clock;
      const share = min(max(to, opens), closes) - min(max(from, opens), closes);
      if (share) years += <f64>share / <f64>(closes - opens);
    }
    set<f64>(out, row, years);
  }
  return -1;
}
