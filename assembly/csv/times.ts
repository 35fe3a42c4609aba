// ISO 8601 dates and instants. Each parser returns its type's null for any other text.

import { NANOS_PER_SECOND, SECONDS_PER_DAY } from "../calendar/counts";
import { daysInMonth, daysOf } from "../calendar/dates";
import { nullOf } from "../memory/cells";
import { byteAt, CAPITAL_T, CAPITAL_Z, COLON, digitAt, MINUS, PLUS, POINT, SPACE, spells } from "./characters";

const DATE_BYTES: usize = 10;
/** "2024-07-04T09:30Z" */
const SHORTEST_INSTANT_BYTES: usize = 17;
const MOST_SECONDS: i64 = 9_223_372_037;
/** Too large for any field. */
const NOT_DIGITS: u32 = 100_000;

function twoDigits(address: usize): u32 {
  const tens = digitAt(address);
  const ones = digitAt(address + 1);
  return tens <= 9 && ones <= 9 ? tens * 10 + ones : NOT_DIGITS;
}

function epochDaysAt(start: usize): i32 {
  const year = twoDigits(start) * 100 + twoDigits(start + 2);
  const month = twoDigits(start + 5);
  const day = twoDigits(start + 8);
  if (byteAt(start + 4) !== MINUS || byteAt(start + 7) !== MINUS) return nullOf<i32>();
  if (year > 9999 || month - 1 >= 12 || day - 1 >= <u32>daysInMonth(year, month)) return nullOf<i32>();
  return daysOf(year, month, day);
}

/** Days since the epoch. */
export function parseDate(start: usize, end: usize): i32 {
  return end - start === DATE_BYTES ? epochDaysAt(start) : nullOf<i32>();
}

/** The seconds east of UTC in "Z", " UTC", "+02", "+0200" or "+02:00". */
function parseOffset(start: usize, end: usize): i32 {
  const sign = byteAt(start);
  const length = end - start;
  if ((length === 1 && sign === CAPITAL_Z) || spells(start, end, " utc")) return 0;
  const hasMinutes = length === 5 || (length === 6 && byteAt(start + 3) === COLON);
  if ((sign !== PLUS && sign !== MINUS) || (length !== 3 && !hasMinutes)) return nullOf<i32>();
  const hours = twoDigits(start + 1);
  const minutes = hasMinutes ? twoDigits(end - 2) : 0;
  if (hours > 23 || minutes > 59) return nullOf<i32>();
  const seconds = <i32>(hours * 3600 + minutes * 60);
  return sign === MINUS ? -seconds : seconds;
}

/** Nanoseconds since the epoch. A time without an offset names no instant. */
export function parseInstant(start: usize, end: usize): i64 {
  if (end - start < SHORTEST_INSTANT_BYTES) return nullOf<i64>();
  const days = inline.always(epochDaysAt(start));
  const separator = byteAt(start + DATE_BYTES);
  if (days === nullOf<i32>() || (separator !== CAPITAL_T && separator !== SPACE)) return nullOf<i64>();

  const time = start + DATE_BYTES + 1;
  const hours = twoDigits(time);
  const minutes = twoDigits(time + 3);
  let seconds: u32 = 0;
  let nanos: u32 = 0;
  let address = time + 5;
  if (byteAt(address) === COLON) {
    seconds = twoDigits(address + 1);
    address += 3;
    if (byteAt(address) === POINT && digitAt(address + 1) <= 9) {
      address++;
      for (let unit: u32 = 100_000_000; unit && digitAt(address) <= 9; unit /= 10) nanos += digitAt(address++) * unit;
    }
  }
  if (address >= end || byteAt(time + 2) !== COLON || hours > 23 || minutes > 59 || seconds > 59) return nullOf<i64>();
  const offset = parseOffset(address, end);
  if (offset === nullOf<i32>()) return nullOf<i64>();

  const epochSeconds = <i64>days * SECONDS_PER_DAY + <i64>(hours * 3600 + minutes * 60 + seconds) - offset;
  const epochNanos = epochSeconds * NANOS_PER_SECOND + nanos;
  // Within a second of either limit, an overflow shows as the wrong sign.
  const overflows = abs(epochSeconds) > MOST_SECONDS || (epochSeconds ^ epochNanos) < 0;
  return overflows ? nullOf<i64>() : epochNanos;
}
