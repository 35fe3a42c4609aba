// Times in ISO 8601, as ASCII. Each function takes an address and returns the next free one.

import { floorDivide, NANOS_PER_DAY, NANOS_PER_SECOND } from "../calendar/counts";
import { civilOf, dayOf, monthOf, yearOf } from "../calendar/dates";
import { byteAt, CAPITAL_T, CAPITAL_Z, COLON, MINUS, PLUS, POINT, ZERO } from "../csv/characters";
import { writeByte, writeDigits, writeInteger, writeWord } from "../csv/write-numbers";

/** Two digits after a separator. */
function writeField(at: usize, separator: u32, value: u32): usize {
  store<u32>(at, separator | ((ZERO + value / 10) << 8) | ((ZERO + (value % 10)) << 16));
  return at + 3;
}

export function writeDate(start: usize, date: i32): usize {
  const civil = civilOf(date);
  const year = yearOf(civil);
  const signed = year < 0 || year > 9999 ? writeByte(start, year < 0 ? MINUS : PLUS) : start;
  const at = abs(year) > 9999 ? writeInteger(signed, abs(year)) : writeDigits(signed, abs(year), 4);
  return writeField(writeField(at, MINUS, monthOf(civil)), MINUS, dayOf(civil));
}

/** Three, six or nine decimals, or nothing for zero. */
function writeFraction(start: usize, nanos: u32): usize {
  if (!nanos) return start;
  const at = writeByte(start, POINT);
  if (nanos % 1_000) return writeDigits(at, nanos, 9);
  return nanos % 1_000_000 ? writeDigits(at, nanos / 1_000, 6) : writeDigits(at, nanos / 1_000_000, 3);
}

export function writeInstant(start: usize, instant: i64): usize {
  const date = floorDivide(instant, NANOS_PER_DAY);
  const time = instant - date * NANOS_PER_DAY;
  const seconds = <u32>(time / NANOS_PER_SECOND);
  let at = writeField(writeDate(start, <i32>date), CAPITAL_T, seconds / 3600);
  at = writeField(writeField(at, COLON, (seconds / 60) % 60), COLON, seconds % 60);
  return writeByte(writeFraction(at, <u32>(time - <i64>seconds * NANOS_PER_SECOND)), CAPITAL_Z);
}

/** As Temporal has it, with one sign in front. It refuses Java's "PT-1S". */
export function writeDuration(start: usize, duration: i64): usize {
  const seconds = abs(duration) / NANOS_PER_SECOND;
  const nanos = <u32>(abs(duration) % NANOS_PER_SECOND);
  let at = writeWord(start, duration < 0 ? "-PT" : "PT");
  if (seconds >= 3600) at = writeWord(writeInteger(at, seconds / 3600), "H");
  if ((seconds / 60) % 60) at = writeWord(writeInteger(at, (seconds / 60) % 60), "M");
  if (duration && !nanos && seconds % 60 === 0) return at;
  at = writeFraction(writeInteger(at, seconds % 60), nanos);
  while (nanos && byteAt(at - 1) === ZERO) at--;
  return writeWord(at, "S");
}
