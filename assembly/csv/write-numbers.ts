// Numbers as ASCII. Each function takes an address and returns the next free one.

import { shortestDecimal } from "../text/shortest-decimal";
import { MINUS, POINT, ZERO } from "./characters";

/** Between these powers of ten, a number has no exponent. */
const LOWEST_PLAIN: i32 = -6;
const HIGHEST_PLAIN: i32 = 15;

export function writeByte(at: usize, byte: u32): usize {
  store<u8>(at, byte);
  return at + 1;
}

export function writeWord(at: usize, word: string): usize {
  for (let index = 0; index < word.length; index++) store<u8>(at + index, word.charCodeAt(index));
  return at + word.length;
}

function countDigits(value: u64): i32 {
  let count = 1;
  for (let rest = value; rest >= 10; rest /= 10) count++;
  return count;
}

/** Writes `value` over ten to `decimals`, with a point unless that is 0. */
function writeScaled(at: usize, value: u64, decimals: i32): usize {
  const end = at + max(countDigits(value), decimals + 1) + <i32>(decimals > 0);
  let rest = value;
  for (let place = end; place > at; place--) {
    if (decimals > 0 && <i32>(end - place) === decimals) store<u8>(--place, POINT);
    store<u8>(place - 1, ZERO + <u32>(rest % 10));
    rest /= 10;
  }
  return end;
}

export function writeInteger(at: usize, value: i64): usize {
  return writeScaled(value < 0 ? writeByte(at, MINUS) : at, abs(value), 0);
}

/** The fewest digits that give the value back. A whole number keeps ".0", so that it is not read as an integer. */
export function writeFloating(start: usize, value: f64, isSingle: bool): usize {
  if (isNaN(value)) return writeWord(start, "NaN");
  const at = reinterpret<i64>(value) < 0 ? writeByte(start, MINUS) : start;
  const size = abs(value);
  if (size === 0 || size === Infinity) return writeWord(at, size ? "Infinity" : "0.0");

  const decimal = isSingle
    ? shortestDecimal(reinterpret<u32>(<f32>size), 23, -149)
    : shortestDecimal(reinterpret<u64>(size), 52, -1074);
  let digits = decimal.digits;
  let decimals = -decimal.power;
  const exponent = countDigits(digits) - 1 - decimals;
  if (exponent < LOWEST_PLAIN || exponent > HIGHEST_PLAIN) {
    return writeInteger(writeWord(writeScaled(at, digits, exponent + decimals), "e"), exponent);
  }
  for (; decimals < 1; decimals++) digits *= 10;
  return writeScaled(at, digits, decimals);
}
