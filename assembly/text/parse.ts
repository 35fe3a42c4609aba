// Reads the plain spellings of numbers and times. `unsure` selects every other row, nulls too, for JavaScript to read
// or to refuse in its own words.

import { NANOS_PER_SECOND, SECONDS_PER_DAY } from "../calendar/counts";
import { daysInMonth, daysOf } from "../calendar/dates";
import { LEADING_DIGITS, nearestDouble, preparePowers } from "../csv/nearest-double";
import { get, set } from "../memory/cells";
import { entryOf, touchAhead } from "../pool/pool";

const PLUS: u32 = 0x2b;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;
const ZERO: u32 = 0x30;
const COLON: u32 = 0x3a;
const T: u32 = 0x54;
const Z: u32 = 0x5a;
const E: u32 = 0x65;
const CASE_BIT: u32 = 0x20;
const MOST_LONG_DIGITS: i32 = 18;
/** Every time of these years is an Instant. */
const FIRST_YEAR: i32 = 1678;
const LAST_YEAR: i32 = 2261;

/** The digits of a decimal as bytes, which an exact rounding may need. */
const spelling = memory.data(LEADING_DIGITS);
let at: usize = 0;
let end: usize = 0;
/** Of the last number read. */
let digitsRead: i32 = 0;
let isSound: bool = false;

function open(texts: usize, row: u32, count: u32): void {
  touchAhead(texts, row, count);
  const code = get<u32>(texts, row);
  at = code ? entryOf(code).bytes : 0;
  end = code ? at + entryOf(code).byteLength : 0;
  isSound = code !== 0;
}

function skip(unit: u32): bool {
  const isThere = at < end && load<u16>(at) === unit;
  if (isThere) at += 2;
  return isThere;
}

function readIsNegative(): bool {
  return !skip(PLUS) && skip(MINUS);
}

/** Appends the next digits to a number, which may overflow. */
function readDigits(before: u64): u64 {
  let value = before;
  let place = at;
  for (const last = end; place < last && <u32>load<u16>(place) - ZERO < 10; place += 2) {
    value = value * 10 + (load<u16>(place) - ZERO);
  }
  digitsRead = <i32>(place - at) / 2;
  at = place;
  return value;
}

/** Two digits, after a separator if that is not 0. */
function readField(separator: u32, least: i32, most: i32): i32 {
  const start = at + (separator ? 2 : 0);
  if (start + 4 > end) {
    isSound = false;
    return least;
  }
  const tens = <u32>load<u16>(start) - ZERO;
  const ones = <u32>load<u16>(start, 2) - ZERO;
  const value = <i32>(tens * 10 + ones);
  if ((separator && load<u16>(at) !== separator) || max(tens, ones) > 9 || value < least || value > most)
    isSound = false;
  at = start + 4;
  return value;
}

function isUnsure(): bool {
  return !isSound || at !== end;
}

/** Whole numbers of no greater size than `largest`. */
export function textParseLongs(texts: usize, largest: i64, count: u32, out: usize, unsure: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    open(texts, row, count);
    const isNegative = readIsNegative();
    const size = <i64>readDigits(0);
    set<i64>(out, row, isNegative ? -size : size);
    set<bool>(unsure, row, isUnsure() || !digitsRead || digitsRead > MOST_LONG_DIGITS || size > largest);
  }
}

function readDouble(): f64 {
  const isNegative = readIsNegative();
  let digits = readDigits(0);
  let length = digitsRead;
  let power = 0;
  if (skip(POINT)) {
    digits = readDigits(digits);
    length += digitsRead;
    power = -digitsRead;
  }
  if (skip(E) || skip(E - CASE_BIT)) {
    const isSmall = readIsNegative();
    const exponent = <i32>readDigits(0);
    power += isSmall ? -exponent : exponent;
    if (!digitsRead || digitsRead > 3) isSound = false;
  }
  if (!length || length > LEADING_DIGITS) isSound = false;
  if (!isSound || !digits) return isNegative ? -0.0 : 0;
  let start = spelling + LEADING_DIGITS;
  if (length > 15 || abs(power) > 22)
    for (let rest = digits; rest; rest /= 10) store<u8>(--start, ZERO + <u32>(rest % 10));
  const size = nearestDouble(digits, power, false, start, spelling + LEADING_DIGITS);
  return isNegative ? -size : size;
}

/** Decimals of a size below `limit`. */
export function textParseDoubles(texts: usize, limit: f64, count: u32, out: usize, unsure: usize): void {
  preparePowers();
  for (let row: u32 = 0; row < count; row++) {
    open(texts, row, count);
    const value = readDouble();
    set<f64>(out, row, value);
    set<bool>(unsure, row, isUnsure() || abs(value) >= limit);
  }
}

function readDate(): i32 {
  const year = readField(0, 0, 99) * 100 + readField(0, 0, 99);
  if (year < FIRST_YEAR || year > LAST_YEAR) isSound = false;
  const month = readField(MINUS, 1, 12);
  return daysOf(year, month, readField(MINUS, 1, daysInMonth(year, month)));
}

/** From `T` to the offset, which is `Z` or has hours and minutes. */
function readNanosSince(date: i32): i64 {
  let seconds = date * SECONDS_PER_DAY + readField(T, 0, 23) * 3600;
  seconds += readField(COLON, 0, 59) * 60;
  let nanos: u64 = 0;
  if (skip(COLON)) {
    seconds += readField(0, 0, 59);
    if (skip(POINT)) {
      nanos = readDigits(0);
      if (!digitsRead || digitsRead > 9) isSound = false;
      for (let digit = digitsRead; digit < 9; digit++) nanos *= 10;
    }
  }
  if (!skip(Z)) {
    const sign = skip(MINUS) ? -1 : 1;
    const hours = readField(sign < 0 ? 0 : PLUS, 0, 17);
    seconds -= sign * (hours * 3600 + readField(COLON, 0, 59) * 60);
  }
  return seconds * NANOS_PER_SECOND + nanos;
}

/** ISO dates as days, or with `hasTime` ISO times as nanoseconds. Both are longs. */
export function textParseTimes(texts: usize, hasTime: bool, count: u32, out: usize, unsure: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    open(texts, row, count);
    const date = readDate();
    set<i64>(out, row, hasTime ? readNanosSince(date) : date);
    set<bool>(unsure, row, isUnsure());
  }
}
