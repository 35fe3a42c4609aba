// Short cuts for cells as programs write them, which look at several bytes at once. Each gives its type's null for
// any other cell, which then goes to the full parser. They may read a few bytes after a cell, which never count.

import { NANOS_PER_SECOND, NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { NULL_BOOLEAN } from "../memory/cells";
import { byteAt, CAPITAL_T, CAPITAL_Z, digitAt, LOWER_CASE_BIT, POINT, SPACE } from "./characters";
import { Finding } from "./codes";
import { isoDateAt } from "./dates";
import { note } from "./notes";

const EIGHT_ZEROS: u64 = 0x3030303030303030;
const LOWER_CASE_BITS: u32 = 0x20202020;
const TRUE_BYTES: u32 = 0x65757274;
const FALS_BYTES: u32 = 0x736c6166;
const LETTER_E: u32 = 0x65;
/** "00:00:00" */
const MIDNIGHT_BYTES: u64 = 0x30303a30303a3030;
const COLON_PLACES: u64 = 0x0000ff0000ff0000;
/** "2024-07-04T09:30:00" */
const WHOLE_SECONDS_BYTES: usize = 19;
/** Well inside the range of an instant. */
const MOST_DAYS: i32 = 106_000;

export const WORD_DIGITS: u32 = 8;
const POWERS_OF_TEN = memory.data<u32>([
  1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000,
]);

// The ten bytes of the latest date, and its days. Most rows have the date of the row before.
let dateStart: u64 = 0;
let dateEnd: u16 = 0;
let days: i32 = NULL_INT;

function hasByteAboveNine(bytes: u64): bool {
  return ((bytes | (bytes + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0) !== 0;
}

/** The value of up to eight digits, or -1. Its cost does not depend on their count, so nothing is mispredicted. */
export function digitsAt(start: usize, count: u32): i64 {
  // One shift by all 64 bits would do nothing.
  const half = <u64>(32 - 4 * count);
  const digits = ((load<u64>(start) ^ EIGHT_ZEROS) << half) << half;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return inline.always(hasByteAboveNine(digits)) ? -1 : <i64>((fours * 10_000 + (fours >> 32)) & u32.MAX_VALUE);
}

/** Up to ten to the ninth. */
export function powerOfTen(exponent: u32): i64 {
  return load<u32>(POWERS_OF_TEN + exponent * 4);
}

/** True or false, in any case. It has no branch on which, since that cannot be predicted. */
export function plainBoolean(start: usize, end: usize): i8 {
  const length = end - start;
  const first = load<u32>(start) | LOWER_CASE_BITS;
  const isTrue = <i32>(length === 4) & <i32>(first === TRUE_BYTES);
  const isFalse =
    <i32>(length === 5) & <i32>(first === FALS_BYTES) & <i32>((byteAt(end - 1) | LOWER_CASE_BIT) === LETTER_E);
  note(isTrue * Finding.True + isFalse * Finding.False);
  return isTrue | isFalse ? <i8>isTrue : NULL_BOOLEAN;
}

/** The nanoseconds of nothing, or of a point and up to nine digits, or a negative number. */
function fractionAt(start: usize, length: u32): i64 {
  if (!length) return 0;
  const count = length - 1;
  if (byteAt(start) !== POINT || count - 1 > WORD_DIGITS) return -1;
  if (count <= WORD_DIGITS) return inline.always(digitsAt(start + 1, count)) * powerOfTen(9 - count);
  const last = digitAt(start + count);
  return last > 9 ? -1 : digitsAt(start + 1, WORD_DIGITS) * 10 + last;
}

/** An ISO date and time with seconds, in UTC or with no offset. */
export function plainInstant(start: usize, end: usize): i64 {
  if (end - start < WHOLE_SECONDS_BYTES) return NULL_LONG;
  const separator = byteAt(start + 10);
  if (separator !== CAPITAL_T && separator !== SPACE) return NULL_LONG;
  if (load<u64>(start) !== dateStart || load<u16>(start, 8) !== dateEnd) {
    dateStart = load<u64>(start);
    dateEnd = load<u16>(start, 8);
    days = isoDateAt(start);
  }
  const digits = load<u64>(start + 11) ^ MIDNIGHT_BYTES;
  if (days < -MOST_DAYS || days > MOST_DAYS || digits & COLON_PLACES || hasByteAboveNine(digits)) return NULL_LONG;
  const pairs = digits * 10 + (digits >> 8);
  const hours = <u32>pairs & 0xff;
  const minutes = <u32>(pairs >> 24) & 0xff;
  const seconds = <u32>(pairs >> 48) & 0xff;
  if (hours > 23 || minutes > 59 || seconds > 59) return NULL_LONG;

  const isUtc = byteAt(end - 1) === CAPITAL_Z;
  const fractionLength = <u32>(end - start - WHOLE_SECONDS_BYTES) - <u32>isUtc;
  const nanos = inline.always(fractionAt(start + WHOLE_SECONDS_BYTES, fractionLength));
  if (nanos < 0) return NULL_LONG;
  if (!isUtc) note(Finding.WallTime);
  return (<i64>days * SECONDS_PER_DAY + hours * 3600 + minutes * 60 + seconds) * NANOS_PER_SECOND + nanos;
}
