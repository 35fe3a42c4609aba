// The commonest conversions of Java's String.format, as drafts.

import { Storage } from "../codes";
import { get, nullBitsOf, set } from "../memory/cells";
import { entryOf } from "../pool/pool";
import { appendText, appendUnit, appendWord, builtLength, digitCount, extend, finishDraft, startText } from "./builder";
import { NumberFlag } from "./codes";
import { shortestDecimal } from "./shortest-decimal";

const SPACE: u32 = 0x20;
const ZERO: u32 = 0x30;
const COMMA: u16 = 0x2c;
const POINT: u16 = 0x2e;

function appendRepeated(unit: u32, count: i32): void {
  for (let index = 0; index < count; index++) appendUnit(unit);
}

/** Starts a text with the spaces that bring so many units to the width. */
function startField(flags: NumberFlag, width: i32, length: i32): void {
  startText();
  if (!(flags & NumberFlag.LeftAligned)) appendRepeated(SPACE, width - length);
}

function finishField(width: i32): u32 {
  appendRepeated(SPACE, width - builtLength());
  return finishDraft();
}

function wordField(word: string, flags: NumberFlag, width: i32): u32 {
  startField(flags, width, word.length);
  appendWord(word);
  return finishField(width);
}

/** The digits of `size` and then some zeros, of which the last `decimals` follow a point. */
function numberField(isNegative: bool, size: u64, zeros: i32, decimals: i32, flags: NumberFlag, width: i32): u32 {
  const isGrouped = (flags & NumberFlag.Grouped) !== 0;
  const digits = max(size ? digitCount(size) + zeros : 0, decimals + 1);
  const length = digits + <i32>(decimals > 0) + (isGrouped ? (digits - decimals - 1) / 3 : 0);
  const sign = isNegative ? "-" : flags & NumberFlag.Plus ? "+" : "";
  const padding = flags & NumberFlag.ZeroPadded ? max(width - length - sign.length, 0) : 0;
  startField(flags, width, sign.length + padding + length);
  appendWord(sign);
  appendRepeated(ZERO, padding);
  const target = extend(length);
  let place = length;
  let rest = size;
  for (let digit = 0; digit < digits; digit++) {
    if (digit === decimals && digit) set<u16>(target, --place, POINT);
    else if (isGrouped && digit > decimals && (digit - decimals) % 3 === 0) set<u16>(target, --place, COMMA);
    set<u16>(target, --place, <u16>(ZERO + (digit < zeros ? 0 : rest % 10)));
    if (digit >= zeros) rest /= 10;
  }
  return finishField(width);
}

/** As in Java, it is the shortest decimal that is rounded, with halves going up. */
function floatingField(value: f64, decimals: i32, flags: NumberFlag, width: i32): u32 {
  if (isNaN(value)) return wordField("NaN", flags, width);
  if (!isFinite(value))
    return wordField(value < 0 ? "-Infinity" : flags & NumberFlag.Plus ? "+Infinity" : "Infinity", flags, width);
  let size: u64 = 0;
  let zeros = 0;
  if (value !== 0) {
    const decimal = shortestDecimal(reinterpret<u64>(abs(value)), 52, -1074);
    zeros = decimal.power + decimals;
    let unit: u64 = 1;
    for (let dropped = max(zeros, -19); dropped < 0; dropped++) unit *= 10;
    size = (decimal.digits + unit / 2) / unit;
  }
  return numberField(reinterpret<i64>(value) < 0, size, max(zeros, 0), decimals, flags, width);
}

/** `%d` of longs, `%f` of doubles, or `%s` of texts. */
export function textFormat(
  storage: Storage,
  values: usize,
  flags: NumberFlag,
  width: i32,
  decimals: i32,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const bits = storage === Storage.Code ? <i64>get<u32>(values, row) : get<i64>(values, row);
    let code: u32;
    if (bits === nullBitsOf(storage)) code = wordField("null", flags, width);
    else if (storage === Storage.Float64) code = floatingField(reinterpret<f64>(bits), decimals, flags, width);
    else if (storage === Storage.Int64) code = numberField(bits < 0, abs(bits), 0, 0, flags, width);
    else {
      startField(flags, width, entryOf(<u32>bits).byteLength / 2);
      appendText(<u32>bits);
      code = finishField(width);
    }
    set<u32>(out, row, code);
  }
}
