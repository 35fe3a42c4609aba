// The one text that is being built, and Java's way of writing numbers into it.

import { LONGEST_TEXT, PoolKind, Storage } from "../codes";
import { textTooLong } from "../host";
import { copyPadded, set } from "../memory/cells";
import { free, resize } from "../memory/heap";
import { blankDraft, draftText } from "../pool/drafts";
import { Entry, entryOf, poolIntern } from "../pool/pool";
import { shortestDecimal } from "./shortest-decimal";

const NO_OWNER: usize = 0;
const LARGEST_KEPT_CAPACITY: u32 = 1 << 16;
/** Units are copied in whole lanes. */
const SPARE_BYTES: u32 = 16;
const ZERO: u32 = 0x30;
const POINT: u16 = 0x2e;

let units: usize = 0;
let capacity: u32 = 0;
let length: u32 = 0;

function grow(needed: u64): void {
  if (needed > <u64>LONGEST_TEXT) textTooLong(<f64>needed);
  const grown = min<u32>(<u32>needed * 2, LONGEST_TEXT);
  units = resize(NO_OWNER, units, length * 2, grown * 2 + SPARE_BYTES);
  capacity = grown;
}

/** Lengthens the text, and returns the address of the new units. */
export function extend(count: u32): usize {
  if (<u64>length + count > capacity) grow(<u64>length + count);
  length += count;
  return units + (length - count) * 2;
}

function appendUnits(source: usize, bytes: u32): void {
  inline.always(copyPadded(inline.always(extend(bytes / 2)), source, bytes));
}

export function startText(): void {
  length = 0;
}

export function builtLength(): u32 {
  return length;
}

/** The code of the text. */
export function finishText(): u32 {
  const code = poolIntern(PoolKind.Text, units, length * 2);
  textReleaseRoom();
  return code;
}

export function finishDraft(): u32 {
  const code = draftText(units, length * 2);
  textReleaseRoom();
  return code;
}

/** For a "text" that has two units for each code. */
export function finishArrayDraft(): u32 {
  const code = blankDraft(PoolKind.Array + Storage.Code, length * 2);
  copyPadded(entryOf(code).bytes, units, length * 2);
  textReleaseRoom();
  return code;
}

/** Gives back the room of a long text. One that was refused halfway has not done so itself. */
export function textReleaseRoom(): void {
  if (capacity <= LARGEST_KEPT_CAPACITY) return;
  free(units);
  units = 0;
  capacity = 0;
}

export function appendUnit(unit: u32): void {
  store<u16>(inline.always(extend(1)), <u16>unit);
}

export function appendWord(word: string): void {
  appendUnits(changetype<usize>(word), word.length * 2);
}

export function appendText(code: u32): void {
  if (code) appendUnits(entryOf(code).bytes, entryOf(code).byteLength);
  else appendWord("null");
}

export function appendPart(text: Entry, start: i32, end: i32): void {
  appendUnits(text.bytes + start * 2, (end - start) * 2);
}

export function digitCount(value: u64): i32 {
  let count = 1;
  for (let limit: u64 = 10; count < 19 && value >= limit; limit *= 10) count++;
  return count;
}

/** Writes the last `count` digits, with zeros in front if need be. A point goes before the last `decimals`, if any. */
export function appendDigits(value: u64, count: i32, decimals: i32): void {
  const size = count + <i32>(decimals > 0);
  const point = decimals > 0 ? count - decimals : -1;
  const target = extend(size);
  let rest = value;
  for (let index = size - 1; index >= 0; index--) {
    if (index === point) {
      set<u16>(target, index, POINT);
    } else {
      set<u16>(target, index, <u16>(ZERO + (rest % 10)));
      rest /= 10;
    }
  }
}

export function appendInteger(value: i64): void {
  if (value < 0) appendWord("-");
  appendDigits(abs(value), digitCount(abs(value)), 0);
}

/** Writes `digits` times ten to `power`, with a digit at least on each side of the point. */
function appendPlain(digits: u64, power: i32): void {
  let padded = digits;
  let decimals = -power;
  for (; decimals < 1; decimals++) padded *= 10;
  appendDigits(padded, max(digitCount(padded), decimals + 1), decimals);
}

/** With an exponent below 0.001, and from 10,000,000 on. */
export function appendFloating(value: f64, isSingle: bool): void {
  const size = abs(value);
  if (!isNaN(value) && reinterpret<i64>(value) < 0) appendWord("-");
  if (!isFinite(size) || size === 0) {
    appendWord(isNaN(size) ? "NaN" : size ? "Infinity" : "0.0");
    return;
  }
  const decimal = isSingle
    ? shortestDecimal(reinterpret<u32>(<f32>size), 23, -149)
    : shortestDecimal(reinterpret<u64>(size), 52, -1074);
  const exponent = decimal.power + digitCount(decimal.digits) - 1;
  if (exponent >= -3 && exponent < 7) {
    appendPlain(decimal.digits, decimal.power);
    return;
  }
  appendPlain(decimal.digits, decimal.power - exponent);
  appendWord("E");
  appendInteger(exponent);
}
