// Times as text, spelt as Java spells them. Each function that writes takes an address and returns the next free one.

import { PoolKind } from "../codes";
import { get, set } from "../memory/cells";
import { entryOf, poolIntern } from "../pool/pool";
import { ClockStyle, LengthStyle, PeriodPart } from "./codes";
import { NANOS_PER_SECOND, NULL_INT, NULL_LONG } from "./counts";
import { civilOf, dayOf, monthOf, yearOf } from "./dates";
import { partOf } from "./periods";

const PLUS: u16 = 0x2b;
const MINUS: u16 = 0x2d;
const POINT: u16 = 0x2e;
const ZERO: u16 = 0x30;
const COLON: u16 = 0x3a;
const D: u16 = 0x44;
const H: u16 = 0x48;
const M: u16 = 0x4d;
const P: u16 = 0x50;
const S: u16 = 0x53;
const T: u16 = 0x54;
const Y: u16 = 0x59;
const Z: u16 = 0x5a;

const LONGEST_SUFFIX_BYTES: u32 = 128;
const text = memory.data(256, 16);

function writeUnit(at: usize, unit: u16): usize {
  store<u16>(at, unit);
  return at + 2;
}

function writeDigits(at: usize, value: u32, leastDigits: u32): usize {
  let digits: u32 = 1;
  for (let rest = value; rest >= 10; rest /= 10) digits++;
  const end = at + max(digits, leastDigits) * 2;
  let rest = value;
  for (let place = end; place > at; place -= 2) {
    store<u16>(place - 2, ZERO + (rest % 10));
    rest /= 10;
  }
  return end;
}

function writeField(at: usize, separator: u16, value: u32): usize {
  store<u16>(at, separator);
  store<u16>(at + 2, ZERO + value / 10);
  store<u16>(at + 4, ZERO + (value % 10));
  return at + 6;
}

/** Leaves out trailing zeros in steps of `step` digits, and all of the fraction if it is zero. */
function writeFraction(at: usize, nanos: u32, step: u32): usize {
  if (nanos === 0) return at;
  const end = writeDigits(writeUnit(at, POINT), nanos, 9);
  let zeros: u32 = 0;
  for (let rest = nanos; rest % 10 === 0; rest /= 10) zeros++;
  return end - (zeros - (zeros % step)) * 2;
}

function writeDate(start: usize, date: i32): usize {
  const civil = civilOf(date);
  const year = yearOf(civil);
  let at = start;
  if (year < 0 || year > 9999) at = writeUnit(at, year < 0 ? MINUS : PLUS);
  at = writeDigits(at, abs(year), 4);
  return writeField(writeField(at, MINUS, monthOf(civil)), MINUS, dayOf(civil));
}

function writeClock(start: usize, seconds: u32, showsSeconds: bool): usize {
  const at = writeField(writeDigits(start, seconds / 3600, 2), COLON, (seconds / 60) % 60);
  return showsSeconds || seconds % 60 !== 0 ? writeField(at, COLON, seconds % 60) : at;
}

function writeTime(start: usize, time: i64, style: ClockStyle): usize {
  const nanos = <u32>(time % NANOS_PER_SECOND);
  const at = writeClock(start, <u32>(time / NANOS_PER_SECOND), style !== ClockStyle.Shortest || nanos !== 0);
  return style === ClockStyle.NineDecimals ? writeDigits(writeUnit(at, POINT), nanos, 9) : writeFraction(at, nanos, 3);
}

function writeOffset(at: usize, offset: i32): usize {
  return offset === 0 ? writeUnit(at, Z) : writeClock(writeUnit(at, offset < 0 ? MINUS : PLUS), abs(offset), false);
}

function writeSuffix(at: usize, code: u32): usize {
  const bytes = min(entryOf(code).byteLength, LONGEST_SUFFIX_BYTES);
  memory.copy(at, entryOf(code).bytes, bytes);
  return at + bytes;
}

function internUpTo(end: usize): u32 {
  return poolIntern(PoolKind.Text, text, <u32>(end - text));
}

export function dateText(date: i32): u32 {
  return internUpTo(writeDate(text, date));
}

/** A date, a time of day, an offset and a String, end to end. Any of them is left out if its address is 0. */
export function timeWallTexts(
  dates: usize,
  times: usize,
  style: ClockStyle,
  offsets: usize,
  suffixes: usize,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const date = dates ? get<i32>(dates, row) : 0;
    const time = times ? get<i64>(times, row) : 0;
    let code: u32 = 0;
    if (date !== NULL_INT && time !== NULL_LONG) {
      let at = text;
      if (dates) at = writeDate(at, date);
      if (times) at = writeTime(dates ? writeUnit(at, T) : at, time, style);
      if (offsets) at = writeOffset(at, get<i32>(offsets, row));
      if (suffixes && get<u32>(suffixes, row)) at = writeSuffix(at, get<u32>(suffixes, row));
      code = internUpTo(at);
    }
    set<u32>(out, row, code);
  }
}

/** Writes nothing for a count of zero. */
function writePart(at: usize, count: i64, unit: u16): usize {
  if (count === 0) return at;
  return writeUnit(writeDigits(count < 0 ? writeUnit(at, MINUS) : at, <u32>abs(count), 1), unit);
}

function writeDuration(start: usize, duration: i64): usize {
  const seconds = duration / NANOS_PER_SECOND;
  let at = writeUnit(writeUnit(start, P), T);
  at = writePart(writePart(at, seconds / 3600, H), (seconds / 60) % 60, M);
  if (duration !== 0 && duration % (60 * NANOS_PER_SECOND) === 0) return at;
  at = writeDigits(duration < 0 ? writeUnit(at, MINUS) : at, <u32>abs(seconds % 60), 1);
  return writeUnit(writeFraction(at, <u32>abs(duration % NANOS_PER_SECOND), 1), S);
}

function writeClockDuration(start: usize, duration: i64): usize {
  const seconds = abs(duration) / NANOS_PER_SECOND;
  let at = writeUnit(writeUnit(duration < 0 ? writeUnit(start, MINUS) : start, P), T);
  at = writeDigits(at, <u32>(seconds / 3600), 1);
  at = writeField(writeField(at, COLON, <u32>((seconds / 60) % 60)), COLON, <u32>(seconds % 60));
  return writeFraction(at, <u32>(abs(duration) % NANOS_PER_SECOND), 9);
}

function writePeriod(start: usize, period: i64): usize {
  let at = writeUnit(start, P);
  if (period === 0) return writeUnit(writeUnit(at, ZERO), D);
  at = writePart(at, partOf(period, PeriodPart.Years), Y);
  at = writePart(at, partOf(period, PeriodPart.Months), M);
  return writePart(at, partOf(period, PeriodPart.Days), D);
}

function writeLength(at: usize, length: i64, style: LengthStyle): usize {
  if (style === LengthStyle.Duration) return writeDuration(at, length);
  return style === LengthStyle.Clock ? writeClockDuration(at, length) : writePeriod(at, length);
}

export function timeLengthTexts(lengths: usize, style: LengthStyle, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const length = get<i64>(lengths, row);
    set<u32>(out, row, length === NULL_LONG ? 0 : internUpTo(writeLength(text, length, style)));
  }
}
