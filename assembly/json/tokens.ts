// Finds where tokens end. The text is followed by a zero byte, at which every loop stops.

import {
  BACKSLASH,
  byteAt,
  CAPITAL_E,
  COMMA,
  digitAt,
  LOWER_CASE_BIT,
  MINUS,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  ZERO,
} from "../csv/characters";
import { CLOSE_BRACE, CLOSE_BRACKET, LETTER_U, OPEN_BRACE, OPEN_BRACKET } from "./characters";

const NO_UNIT: u32 = u32.MAX_VALUE;

const ESCAPE_LETTERS = '"\\/bfnrt';
const ESCAPED_UNITS = '"\\/\b\f\n\r\t';

/** The UTF-16 unit that the escape at a backslash stands for, or NO_UNIT. */
export function escapedUnit(backslash: usize): u32 {
  const letter = byteAt(backslash + 1);
  if (letter !== LETTER_U) {
    for (let index = 0; index < ESCAPE_LETTERS.length; index++) {
      if (letter === <u32>ESCAPE_LETTERS.charCodeAt(index)) return ESCAPED_UNITS.charCodeAt(index);
    }
    return NO_UNIT;
  }
  let unit: u32 = 0;
  for (let address = backslash + 2; address < backslash + 6; address++) {
    const pastA = (byteAt(address) | LOWER_CASE_BIT) - 0x61;
    if (digitAt(address) > 9 && pastA > 5) return NO_UNIT;
    unit = unit * 16 + (digitAt(address) <= 9 ? digitAt(address) : pastA + 10);
  }
  return unit;
}

export function escapeLength(backslash: usize): usize {
  return byteAt(backslash + 1) === LETTER_U ? 6 : 2;
}

/** The closing quote of the string that opens at `quote`, or else its first control character or bad escape. */
export function stringStop(quote: usize): usize {
  let address = quote + 1;
  for (;;) {
    const bytes = v128.load(address);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(<i8>QUOTE)), i8x16.eq(bytes, i8x16.splat(<i8>BACKSLASH)));
    const stops = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(<i8>SPACE))));
    address += ctz(stops | 0x10000);
    if (!stops) continue;
    if (byteAt(address) !== BACKSLASH || escapedUnit(address) === NO_UNIT) break;
    address += escapeLength(address);
  }
  return address;
}

/** The end of what stands for a number or a word, be it valid or not. */
export function wordEnd(start: usize): usize {
  let address = start;
  while (true) {
    const bytes = v128.load(address);
    const gaps = v128.or(i8x16.le_u(bytes, i8x16.splat(<i8>SPACE)), i8x16.eq(bytes, i8x16.splat(<i8>COMMA)));
    // A closing bracket and a closing brace differ in the same bit as a letter's two cases.
    const closers = i8x16.eq(v128.or(bytes, i8x16.splat(<i8>LOWER_CASE_BIT)), i8x16.splat(<i8>CLOSE_BRACE));
    const stops = i8x16.bitmask(v128.or(gaps, closers));
    if (stops) return address + ctz(stops);
    address += 16;
  }
}

/** A bit for each of the next 16 bytes that is no digit. */
export function nonDigitsAt(address: usize): u32 {
  return i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(address), i8x16.splat(<i8>ZERO)), i8x16.splat(9)));
}

export function digitsEnd(start: usize): usize {
  let address = start;
  while (true) {
    const stops = inline.always(nonDigitsAt(address));
    if (stops) return address + ctz(stops);
    address += 16;
  }
}

export function isNumber(start: usize, end: usize): bool {
  const digits = start + <usize>(byteAt(start) === MINUS);
  let address = byteAt(digits) === ZERO ? digits + 1 : digitsEnd(digits);
  if (address === digits) return false;
  if (byteAt(address) === POINT && digitAt(address + 1) <= 9) address = digitsEnd(address + 1);
  if ((byteAt(address) & ~LOWER_CASE_BIT) !== CAPITAL_E) return address === end;
  address += byteAt(address + 1) === MINUS || byteAt(address + 1) === PLUS ? 2 : 1;
  return address < end && digitsEnd(address) === end;
}

export function isWord(start: usize, end: usize, word: string): bool {
  let matched = 0;
  while (matched < word.length && byteAt(start + matched) === <u32>word.charCodeAt(matched)) matched++;
  return matched === word.length && start + matched === end;
}

export function isNonFinite(start: usize, end: usize): bool {
  return isWord(start, end, "NaN") || isWord(start, end, "Infinity") || isWord(start, end, "-Infinity");
}

/** The end of a value that the scanner has found valid. */
export function valueEnd(start: usize): usize {
  let depth = 0;
  let address = start;
  do {
    const byte = byteAt(address);
    if (byte === QUOTE) address = stringStop(address);
    else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) depth++;
    else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET) depth--;
    else if (!depth) return wordEnd(address);
    address++;
  } while (depth);
  return address;
}
