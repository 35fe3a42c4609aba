// Numbers from text. Each parser returns its type's null for text that is not such a number, and so also for the one
// number that a column could not tell from null. A parser that `guesses` also refuses what would lose something as a
// number: the zeros of a code, the plus of a telephone number, the last digits of a long id.

import { nullOf } from "../memory/cells";
import { byteAt, CAPITAL_E, digitAt, LOWER_CASE_BIT, MINUS, PLUS, spells, ZERO } from "./characters";
import { Finding } from "./codes";
import { LEADING_DIGITS, nearestDouble } from "./nearest-double";
import { doubtAbout, note } from "./notes";

const TELEPHONE_DIGITS: usize = 8;
const LARGEST_EXPONENT: i32 = 100_000_000;

function afterSign(start: usize): usize {
  const first = byteAt(start);
  return first === MINUS || first === PLUS ? start + 1 : start;
}

function isCode(start: usize, digits: usize, digitsEnd: usize, isWhole: bool): bool {
  const count = digitsEnd - digits;
  return (count > 1 && byteAt(digits) === ZERO) || (isWhole && count >= TELEPHONE_DIGITS && byteAt(start) === PLUS);
}

export function parseLong(start: usize, end: usize, guesses: bool): i64 {
  let address = afterSign(start);
  if (address === end || (guesses && isCode(start, address, end, true))) return nullOf<i64>();
  while (byteAt(address) === ZERO) address++;
  if (end - address > <usize>LEADING_DIGITS) return nullOf<i64>();

  let size: u64 = 0;
  for (; address < end; address++) {
    const digit = digitAt(address);
    if (digit > 9) return nullOf<i64>();
    size = size * 10 + digit;
  }
  if (<i64>size < 0) return nullOf<i64>();
  if (size > (<u64>1) << 53) note(Finding.HugeInteger);
  return byteAt(start) === MINUS ? -(<i64>size) : <i64>size;
}

/** The exponent that fills the text, as in "e-5", or the null int. */
function parseExponent(start: usize, end: usize): i32 {
  let address = afterSign(start + 1);
  if ((byteAt(start) & ~LOWER_CASE_BIT) !== CAPITAL_E || address >= end) return nullOf<i32>();
  let size = 0;
  for (; address < end; address++) {
    if (digitAt(address) > 9) return nullOf<i32>();
    size = min(size * 10 + <i32>digitAt(address), LARGEST_EXPONENT);
  }
  return byteAt(start + 1) === MINUS ? -size : size;
}

function parseNonFinite(start: usize, end: usize): f64 {
  if (spells(start, end, "nan")) return NaN;
  const word = afterSign(start);
  if (!spells(word, end, "inf") && !spells(word, end, "infinity")) return nullOf<f64>();
  return byteAt(start) === MINUS ? -Infinity : Infinity;
}

export function parseDouble(start: usize, end: usize, mark: u32, guesses: bool): f64 {
  const digits = afterSign(start);
  let address = digits;
  let leading: u64 = 0;
  for (; digitAt(address) <= 9; address++) leading = leading * 10 + digitAt(address);
  const wholeEnd = address;
  const hasMark = address < end && byteAt(address) === mark;
  if (hasMark) {
    for (address++; digitAt(address) <= 9; address++) leading = leading * 10 + digitAt(address);
  }
  const digitsEnd = address;
  const wholeCount = <i32>(wholeEnd - digits);
  const fractionCount = hasMark ? <i32>(digitsEnd - wholeEnd) - 1 : 0;
  if (wholeCount + fractionCount === 0) return parseNonFinite(start, end);

  const exponent = digitsEnd < end ? parseExponent(digitsEnd, end) : 0;
  const isWhole = wholeEnd === end;
  if (exponent === nullOf<i32>() || (guesses && isCode(start, digits, wholeEnd, isWhole))) return nullOf<f64>();

  let cutCount = 0;
  if (wholeCount + fractionCount > LEADING_DIGITS) {
    // The sum above may have overflowed.
    leading = 0;
    let count = 0;
    for (address = digits; address < digitsEnd; address++) {
      if (address === wholeEnd) continue;
      if (count === LEADING_DIGITS) cutCount++;
      else leading = leading * 10 + digitAt(address);
      if (leading && !cutCount) count++;
    }
  }
  if (guesses && isWhole && leading > (<u64>1) << 53) return nullOf<f64>();

  let size: f64 = 0;
  if (leading) {
    size = nearestDouble(leading, exponent - fractionCount + cutCount, cutCount > 0, digits, digitsEnd);
    if (size === 0 || size === Infinity) return nullOf<f64>();
  }
  if (hasMark) {
    const mayGroup = fractionCount === 3 && <u32>(wholeCount - 1) < 3 && byteAt(digits) !== ZERO && digitsEnd === end;
    note(mayGroup ? doubtAbout(mark) : Finding.SureStyle);
  }
  return byteAt(start) === MINUS ? -size : size;
}
