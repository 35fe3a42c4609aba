// Dates, times of day and instants from text. Each parser returns its type's null for any other text.

import { NANOS_PER_SECOND, NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { byteAt, CAPITAL_T, CAPITAL_Z, COLON, COMMA, MINUS, PLUS, POINT } from "./characters";
import { Finding, Style } from "./codes";
import { at, digitCount, limit, moveTo, open, peek, take, takeNumber, takeSpaces, takeWord } from "./cursor";
import { ISO_BYTES, isoDateAt, takeDate, twoDigits } from "./dates";
import { note, takeNotes } from "./notes";
import { plainInstant } from "./plain";

const MOST_SECONDS: i64 = 9_223_372_037;

/** The nanoseconds of the latest clock, beyond its whole seconds. */
let clockNanos: u32 = 0;

/** Minutes or seconds, with their colon, or a number above 59. */
function takeSixtieths(): u32 {
  if (limit - at < 3 || byteAt(at) !== COLON) return 60;
  moveTo(at + 3);
  return twoDigits(at - 2);
}

/** 0 for AM, 12 for PM, or -1. */
export function takeHalfDay(): i32 {
  const start = at;
  takeSpaces();
  if (takeWord("am")) return 0;
  if (takeWord("pm")) return 12;
  const hours = takeWord("a") ? 0 : takeWord("p") ? 12 : -1;
  if (hours >= 0 && take(POINT) && takeWord("m") && take(POINT)) return hours;
  moveTo(start);
  return -1;
}

/** Seconds since midnight, or -1. */
function takeClock(): i32 {
  let hours = takeNumber();
  if (digitCount - 1 >= 2) return -1;
  const hasMinutes = peek() === COLON;
  const minutes = hasMinutes ? takeSixtieths() : 0;
  let seconds: u32 = 0;
  clockNanos = 0;
  if (peek() === COLON) {
    seconds = takeSixtieths();
    if (take(POINT) || take(COMMA)) {
      let nanos = takeNumber();
      if (!digitCount) return -1;
      for (let count = digitCount; count < 9; count++) nanos *= 10;
      clockNanos = nanos;
    }
  }
  const halfDay = at === limit || peek() === CAPITAL_Z ? -1 : takeHalfDay();
  if (halfDay >= 0 ? hours > 12 : !hasMinutes) return -1;
  if (halfDay >= 0) hours = (hours % 12) + halfDay;
  return hours > 23 || minutes > 59 || seconds > 59 ? -1 : hours * 3600 + minutes * 60 + seconds;
}

/** The seconds east of UTC in "Z", "UTC", "GMT+2", "+02", "+0200" or "+02:00", or the null int. */
export function takeOffset(): i32 {
  if (take(CAPITAL_Z)) return 0;
  takeSpaces();
  const isNamed = takeWord("utc") || takeWord("gmt") || takeWord("z");
  const sign = take(MINUS) ? -1 : <i32>take(PLUS);
  if (!sign) return isNamed ? 0 : NULL_INT;
  let hours = takeNumber();
  let minutes: u32 = 0;
  if (digitCount === 4) {
    minutes = hours % 100;
    hours /= 100;
  } else if (digitCount - 1 >= 2) {
    return NULL_INT;
  } else if (peek() === COLON) {
    minutes = takeSixtieths();
  }
  return hours > 23 || minutes > 59 ? NULL_INT : sign * <i32>(hours * 3600 + minutes * 60);
}

/** Days since the epoch. */
export function parseDate(start: usize, end: usize, style: Style, isChosen: bool): i32 {
  open(start, end);
  const days = takeDate(style, isChosen);
  return at === end ? days : NULL_INT;
}

/** Nanoseconds since midnight. */
export function parseTime(start: usize, end: usize): i64 {
  open(start, end);
  const seconds = takeClock();
  return seconds >= 0 && at === end ? seconds * NANOS_PER_SECOND + clockNanos : NULL_LONG;
}

/** Nanoseconds since the epoch. A time with no offset is taken as UTC and noted, and a date alone is its midnight. */
export function parseInstant(start: usize, end: usize, style: Style, isChosen: bool): i64 {
  const plain = inline.always(plainInstant(start, end));
  if (plain !== NULL_LONG) return plain;
  open(start, end);
  const days = inline.always(takeDate(style, isChosen));
  if (days === NULL_INT) return NULL_LONG;
  let seconds = 0;
  clockNanos = 0;
  if (at < end) {
    if (!take(CAPITAL_T)) {
      take(COMMA);
      if (!takeSpaces()) return NULL_LONG;
      if (takeWord("at")) takeSpaces();
    }
    seconds = inline.always(takeClock());
  }
  let offset = 0;
  if (at < end) offset = takeOffset();
  else note(Finding.WallTime);
  if (seconds < 0 || offset === NULL_INT || at !== end) return NULL_LONG;

  return instantOf(<i64>days * SECONDS_PER_DAY + seconds - offset, clockNanos);
}

export function instantOf(epochSeconds: i64, nanos: u32): i64 {
  const epochNanos = epochSeconds * NANOS_PER_SECOND + nanos;
  // Within a second of either limit, an overflow shows as the wrong sign.
  const overflows = abs(epochSeconds) > MOST_SECONDS || (epochSeconds ^ epochNanos) < 0;
  return overflows ? NULL_LONG : epochNanos;
}

/** Only 2024-07-04, for formats that programs write. */
export function parseIsoDate(start: usize, end: usize): i32 {
  return end - start === ISO_BYTES ? isoDateAt(start) : NULL_INT;
}

/** Only an ISO date with a time, for formats that programs write. It has an offset, or with `isWall` none. */
export function parseIsoInstant(start: usize, end: usize, isWall: bool): i64 {
  if (end - start <= ISO_BYTES || isoDateAt(start) === NULL_INT) return NULL_LONG;
  takeNotes();
  const nanos = parseInstant(start, end, Style.Only, false);
  return ((takeNotes() & Finding.WallTime) !== 0) === isWall ? nanos : NULL_LONG;
}
