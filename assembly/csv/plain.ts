// Short cuts for cells as programs write them, which look at several bytes at once. Each gives its type's null for
// any other cell, which then goes to the full parser. They may read a few bytes around a cell, which never count.

import { NANOS_PER_SECOND, NULL_INT, NULL_LONG, SECONDS_PER_DAY } from "../calendar/counts";
import { NULL_BOOLEAN } from "../memory/cells";
import { byteAt, CAPITAL_T, CAPITAL_Z, digitAt, LOWER_CASE_BIT, POINT, SPACE, ZERO } from "./characters";
import { Finding } from "./codes";
import { isoDateAt } from "./dates";
import { note } from "./notes";

const EIGHT_ZEROS: u64 = 0x3030303030303030;
const LOWER_CASE_BITS: u32 = 0x20202020;
const TRUE_BYTES: u32 = 0x65757274;
const ALSE_BYTES: u32 = 0x65736c61;
const LETTER_F: u32 = 0x66;
/** "00:00:00" */
const MIDNIGHT_BYTES: u64 = 0x30303a30303a3030;
const COLON_PLACES: u64 = 0x0000ff0000ff0000;
/** "2024-07-04T09:30:00" */
const WHOLE_SECONDS_BYTES: usize = 19;
/** Well inside the range of an instant. */
const MOST_DAYS: i32 = 106_000;

function hasByteAboveNine(bytes: u64): bool {
  return ((bytes | (bytes + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0) !== 0;
}

/** Up to eight digits, with no sign and no leading zero. */
export function plainInteger(start: usize, end: usize): i32 {
  const length = end - start;
  if (length > 8 || (length > 1 && byteAt(start) === ZERO)) return NULL_INT;
  const digits = (load<u64>(start) ^ EIGHT_ZEROS) << (<u64>(8 - length) * 8);
  if (hasByteAboveNine(digits)) return NULL_INT;
  const pairs = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  const fours = (pairs * 100 + (pairs >> 16)) & 0x0000ffff0000ffff;
  return <i32>(fours * 10_000 + (fours >> 32));
}

/** True or false, in any case. It has no branch on which, since that cannot be predicted. */
export function plainBoolean(start: usize, end: usize): i8 {
  const length = end - start;
  const last = load<u32>(end - 4) | LOWER_CASE_BITS;
  const isTrue = <i32>(length === 4) & <i32>(last === TRUE_BYTES);
  const isFalse =
    <i32>(length === 5) & <i32>(last === ALSE_BYTES) & <i32>((byteAt(start) | LOWER_CASE_BIT) === LETTER_F);
  note(isTrue * Finding.True + isFalse * Finding.False);
  return isTrue | isFalse ? <i8>isTrue : NULL_BOOLEAN;
}

/** An ISO date and time with seconds, in UTC or with no offset. */
export function plainInstant(start: usize, end: usize): i64 {
  if (end - start < WHOLE_SECONDS_BYTES) return NULL_LONG;
  const separator = byteAt(start + 10);
  if (separator !== CAPITAL_T && separator !== SPACE) return NULL_LONG;
  const days = inline.always(isoDateAt(start));
  const digits = load<u64>(start + 11) ^ MIDNIGHT_BYTES;
  if (days < -MOST_DAYS || days > MOST_DAYS || digits & COLON_PLACES || hasByteAboveNine(digits)) return NULL_LONG;
  const pairs = digits * 10 + (digits >> 8);
  const hours = <u32>pairs & 0xff;
  const minutes = <u32>(pairs >> 24) & 0xff;
  const seconds = <u32>(pairs >> 48) & 0xff;
  if (hours > 23 || minutes > 59 || seconds > 59) return NULL_LONG;

  let address = start + WHOLE_SECONDS_BYTES;
  let nanos: u32 = 0;
  if (byteAt(address) === POINT && digitAt(address + 1) <= 9) {
    address++;
    for (let unit: u32 = 100_000_000; unit && digitAt(address) <= 9; unit /= 10) nanos += digitAt(address++) * unit;
  }
  if (address === end) note(Finding.WallTime);
  else if (address + 1 !== end || byteAt(address) !== CAPITAL_Z) return NULL_LONG;
  return (<i64>days * SECONDS_PER_DAY + hours * 3600 + minutes * 60 + seconds) * NANOS_PER_SECOND + nanos;
}
