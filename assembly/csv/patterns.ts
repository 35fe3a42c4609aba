// Dates and times that are written to a pattern, or as counts. web/formula/date-patterns/reading.ts has checked the pattern.
//
//   patterns:  | pattern | line feed | pattern | line feed | ... | 0 |

import { NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { APOSTROPHE, byteAt, digitAt, LINE_FEED, LOWER_CASE_BIT, MINUS, POINT, SPACE } from "./characters";
import { Finding } from "./codes";
import { at, digitCount, limit, open, take, takeDigits, takeName, takeSpaces } from "./cursor";
import { dateOf, fullYear, MONTHS, WEEKDAYS } from "./dates";
import { note, takeNotes } from "./notes";
import { parseDouble, parseLong } from "./numbers";
import { powerOfTen } from "./plain";
import { takeHalfDay, takeOffset } from "./times";

/** The days from a spreadsheet's day 0 to 1970, for any date after February 1900. */
const SERIAL_OF_EPOCH: f64 = 25569;
const FIRST_SERIAL: f64 = 61;
const LAST_SERIAL: f64 = 2958466;

/** What the latest match found: whole seconds since the epoch, and nanoseconds beyond them. */
export let matchedSeconds: i64 = 0;
export let matchedNanos: u32 = 0;

let year: u32 = 0;
let month: u32 = 0;
let day: u32 = 0;
let dayOfYear: u32 = 0;
let hour: u32 = 0;
let minute: u32 = 0;
let second: u32 = 0;
let halfDay: i32 = 0;
let offset: i32 = 0;

/** The seconds east of UTC that the latest match of a pattern found, or the null int. */
export function matchedOffset(): i32 {
  return offset;
}

/** Any other is an hour. */
export enum Letter {
  /** y */
  Year = 0x79,
  /** Q */
  Quarter = 0x51,
  /** M */
  Month = 0x4d,
  /** d */
  Day = 0x64,
  /** D */
  DayOfYear = 0x44,
  /** E */
  Weekday = 0x45,
  /** a */
  HalfDay = 0x61,
  /** m */
  Minute = 0x6d,
  /** s */
  Second = 0x73,
  /** S */
  Fraction = 0x53,
  /** X */
  Offset = 0x58,
}

/** Takes what a run of one letter stands for. Straight after another field, only its full width tells them apart. */
function takeField(letter: Letter, width: u32, isCrowded: bool): bool {
  if (letter === Letter.Weekday) return takeName(WEEKDAYS) !== 0;
  if (letter === Letter.HalfDay) {
    halfDay = takeHalfDay();
    return halfDay >= 0;
  }
  if (letter === Letter.Offset) {
    offset = takeOffset();
    return offset !== NULL_INT;
  }
  if (letter === Letter.Month && width > 2) {
    month = takeName(MONTHS);
    return month !== 0;
  }
  const digits: u32 =
    letter === Letter.Fraction ? 9 : letter === Letter.DayOfYear ? 3 : letter === Letter.Year && width !== 2 ? 4 : 2;
  const value = takeDigits(digits);
  if (letter === Letter.Year) year = fullYear(value, digitCount);
  else if (letter === Letter.Month) month = value;
  else if (letter === Letter.Quarter) month = value * 3 - 2;
  else if (letter === Letter.Day) day = value;
  else if (letter === Letter.DayOfYear) dayOfYear = value - 1;
  else if (letter === Letter.Minute) minute = value;
  else if (letter === Letter.Second) second = value;
  else if (letter === Letter.Fraction) matchedNanos = value * <u32>powerOfTen(9 - digitCount);
  else hour = value;
  return digitCount >= (letter === Letter.Year ? digits : isCrowded ? min(width, digits) : 1);
}

function takeFields(pattern: usize): bool {
  let isLiteral = false;
  let isCrowded = false;
  for (let address = pattern; byteAt(address) !== LINE_FEED; ) {
    const byte = byteAt(address++);
    const isField = !isLiteral && (byte | LOWER_CASE_BIT) - 0x61 < 26;
    if (isField) {
      const first = address - 1;
      while (byteAt(address) === byte) address++;
      if (!takeField(byte, <u32>(address - first), isCrowded)) return false;
    } else if (byte === APOSTROPHE && byteAt(address) !== APOSTROPHE) {
      isLiteral = !isLiteral;
    } else {
      address += <usize>(byte === APOSTROPHE);
      if (!(byte === SPACE ? takeSpaces() : take(byte))) return false;
    }
    isCrowded = isField;
  }
  return at === limit;
}

function matchPattern(pattern: usize, start: usize, end: usize): bool {
  takeNotes();
  open(start, end);
  year = 1970;
  month = day = 1;
  dayOfYear = hour = minute = second = matchedNanos = 0;
  halfDay = -1;
  offset = NULL_INT;
  if (!takeFields(pattern)) return false;
  const days = dateOf(year, month, day);
  if (days === NULL_INT || <i32>hour > (halfDay < 0 ? 23 : 12) || minute > 59 || second > 59) return false;
  if (dayOfYear && dayOfYear > <u32>(dateOf(year, 12, 31) - days)) return false;
  if (offset === NULL_INT) note(Finding.WallTime);
  const seconds = (halfDay < 0 ? hour : (hour % 12) + halfDay) * 3600 + minute * 60 + second;
  matchedSeconds = (<i64>days + dayOfYear) * SECONDS_PER_DAY + seconds - (offset === NULL_INT ? 0 : offset);
  return true;
}

/** Whether the text fits any of the patterns. */
export function matchPatterns(patterns: usize, start: usize, end: usize): bool {
  for (let pattern = patterns; byteAt(pattern); pattern++) {
    if (matchPattern(pattern, start, end)) return true;
    while (byteAt(pattern) !== LINE_FEED) pattern++;
  }
  return false;
}

/** Whether the text is a spreadsheet's count of days. Its fraction is taken to the millisecond. */
export function matchSerial(start: usize, end: usize, mark: u32): bool {
  const serial = parseDouble(start, end, mark, false);
  if (!(serial >= FIRST_SERIAL && serial < LAST_SERIAL)) return false;
  const millis = nearest((serial - SERIAL_OF_EPOCH) * <f64>SECONDS_PER_DAY * 1000);
  matchedSeconds = <i64>floor(millis / 1000);
  matchedNanos = <u32>(<i64>millis - matchedSeconds * 1000) * 1_000_000;
  takeNotes();
  note(Finding.WallTime);
  return true;
}

function digitsEnd(start: usize): usize {
  let address = start;
  while (digitAt(address) <= 9) address++;
  return address;
}

/** A count of units since the epoch, which may have a fraction, in nanoseconds. */
export function parseEpochCount(start: usize, end: usize, unitNanos: i64): i64 {
  const digits = start + <usize>(byteAt(start) === MINUS);
  const point = digitsEnd(digits);
  const whole = parseLong(digits, point, false);
  const stop = byteAt(point) === POINT ? digitsEnd(point + 1) : point;
  if (whole < 0 || stop !== end || whole >= i64.MAX_VALUE / unitNanos) return NULL_LONG;
  let nanos = whole * unitNanos;
  let unit = unitNanos / 10;
  for (let address = point + 1; address < end; address++, unit /= 10) nanos += digitAt(address) * unit;
  return digits > start ? -nanos : nanos;
}
