// Numbers as ASCII. Each function takes an address and returns the next free one. It may soil 7 bytes from there.

import { shortestDecimal } from "../text/shortest-decimal";
import { CAPITAL_E, LOWER_CASE_BIT, MINUS, POINT } from "./characters";

const EIGHT_ZEROS: u64 = 0x3030303030303030;
const EIGHT_DIGITS: u64 = 100_000_000;

export function writeByte(at: usize, byte: u32): usize {
  store<u8>(at, byte);
  return at + 1;
}

export function writeWord(at: usize, word: string): usize {
  for (let index = 0; index < word.length; index++) store<u8>(at + index, word.charCodeAt(index));
  return at + word.length;
}

/** A byte from 0 to 9 for each of eight digits, the first of them lowest. It divides all its lanes at once. */
function digitsOf(value: u32): u64 {
  const fours = <u64>(value / 10_000) | ((<u64>(value % 10_000)) << 32);
  const hundreds = ((fours * 10_486) >> 20) & 0x0000007f0000007f;
  const pairs = hundreds | ((fours - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((pairs - tens * 10) << 8);
}

function countDigits(value: u64): i32 {
  let count = 1;
  for (let limit: u64 = 10; count < 19 && value >= limit; limit *= 10) count++;
  return count;
}

/** Exactly `count` digits, with zeros in front if need be. */
export function writeDigits(at: usize, value: u64, count: i32): usize {
  if (count > 8) {
    const high = value / EIGHT_DIGITS;
    return writeDigits(writeDigits(at, high, count - 8), value - high * EIGHT_DIGITS, 8);
  }
  store<u64>(at, (inline.always(digitsOf(<u32>value)) | EIGHT_ZEROS) >> (64 - count * 8));
  return at + count;
}

/** Writes `value` over ten to `decimals`, with a point unless that is 0. */
function writeScaled(at: usize, value: u64, decimals: i32): usize {
  const count = max(countDigits(value), decimals + 1);
  if (!decimals) return writeDigits(at, value, count);
  const end = writeDigits(at + 1, value, count);
  const point = end - decimals - 1;
  for (let place = at; place < point; place++) store<u8>(place, load<u8>(place, 1));
  store<u8>(point, POINT);
  return end;
}

export function writeInteger(start: usize, value: i64): usize {
  store<u8>(start, MINUS);
  const at = start + <usize>(value < 0);
  const size = <u64>abs(value);
  if (size >= EIGHT_DIGITS) return writeScaled(at, size, 0);
  const digits = inline.always(digitsOf(<u32>size));
  const zeroBits = ctz(digits | ((<u64>1) << 56)) & 56;
  store<u64>(at, (digits | EIGHT_ZEROS) >> zeroBits);
  return at + 8 - <usize>(zeroBits >> 3);
}

/**
 * Writes a double from 0.001 to below 10,000,000 if it has up to eight decimals, and otherwise returns 0. No two
 * numbers of up to 15 digits share a double, so these digits are the fewest.
 */
function writeShortDecimal(at: usize, size: f64): usize {
  if (size < 1e-3 || size >= 1e7) return 0;
  const scaled = nearest(size * <f64>EIGHT_DIGITS);
  if (scaled / <f64>EIGHT_DIGITS !== size) return 0;
  const whole = <i64>size;
  const point = writeInteger(at, whole);
  const digits = inline.always(digitsOf(<u32>(<i64>scaled - whole * <i64>EIGHT_DIGITS)));
  store<u8>(point, POINT);
  store<u64>(point + 1, digits | EIGHT_ZEROS);
  return point + 9 - <usize>(clz(digits | 1) >> 3);
}

/**
 * The fewest digits that give the value back. A whole number keeps ".0", so that it is not read as an integer. There is
 * an exponent below 1e-6 and from 1e16 on, or as Java has it, below 1.0E-3 and from 1.0E7 on.
 */
export function writeFloating(start: usize, value: f64, isSingle: bool, isAsJava: bool): usize {
  if (isNaN(value)) return writeWord(start, "NaN");
  store<u8>(start, MINUS);
  const at = start + <usize>(reinterpret<i64>(value) < 0);
  const size = abs(value);
  if (size === 0 || size === Infinity) return writeWord(at, size ? "Infinity" : "0.0");
  const shortEnd: usize = isSingle ? 0 : writeShortDecimal(at, size);
  if (shortEnd) return shortEnd;

  const decimal = isSingle
    ? shortestDecimal(reinterpret<u32>(<f32>size), 23, -149)
    : shortestDecimal(reinterpret<u64>(size), 52, -1074);
  let digits = decimal.digits;
  let decimals = -decimal.power;
  const exponent = countDigits(digits) - 1 - decimals;
  const isPlain = isAsJava ? exponent >= -3 && exponent < 7 : exponent >= -6 && exponent < 16;
  if (!isPlain) decimals += exponent;
  for (; decimals < <i32>(isPlain || isAsJava); decimals++) digits *= 10;
  const end = writeScaled(at, digits, decimals);
  return isPlain ? end : writeInteger(writeByte(end, isAsJava ? CAPITAL_E : CAPITAL_E | LOWER_CASE_BIT), exponent);
}
