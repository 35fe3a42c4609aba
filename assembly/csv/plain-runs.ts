// Tight loops for the forms that programs write. Each takes a column's cells from a row on for as long as they are
// plain, notes its findings, and returns the first row that it leaves to the general parsers.

import { NULL_LONG } from "../calendar/counts";
import { set } from "../memory/cells";
import { byteAt, MINUS, ZERO } from "./characters";
import { Finding } from "./codes";
import { doubtAbout, note } from "./notes";
import { digitsAt, plainInstant, powerOfTen, WORD_DIGITS } from "./plain";
import { Scanner } from "./state";

/** This many digits are exact in a double. */
const EXACT_DIGITS: u32 = 15;

/** The value of one to eight digits that do not start with a needless zero, or -1. */
function wholeAt(start: usize, count: u32): i64 {
  if (count - 1 >= WORD_DIGITS || (<u32>(byteAt(start) === ZERO) & <u32>(count > 1)) !== 0) return -1;
  return inline.always(digitsAt(start, count));
}

export function takePlainIntegers<T>(scanner: Scanner, column: u32, firstRow: u32, out: usize): u32 {
  const rowCount = scanner.rowCount;
  let row = firstRow;
  for (; row < rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    const isNegative = byteAt(cell.start) === MINUS;
    const start = cell.start + <u32>isNegative;
    const count = <u32>(cell.end - start);
    const size = inline.always(wholeAt(start, count));
    if (size < 0) break;
    set<T>(out, row, <T>select(-size, size, isNegative));
  }
  if (row > firstRow) note(Finding.Value);
  return row;
}

/** `findings` are those of the earlier rows. The first doubtful cell is left, so that its row is noted. */
export function takePlainDoubles(
  scanner: Scanner,
  column: u32,
  firstRow: u32,
  mark: u32,
  findings: i32,
  out: usize,
): u32 {
  const rowCount = scanner.rowCount;
  const takesDoubtful = !(doubtAbout(mark) & ~findings);
  let isSure = false;
  let row = firstRow;
  for (; row < rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    const isNegative = byteAt(cell.start) === MINUS;
    const start = cell.start + <u32>isNegative;
    const length = <u32>(cell.end - start);
    if (length > EXACT_DIGITS) break;
    const marks = i8x16.bitmask(i8x16.eq(v128.load(start), i8x16.splat(<i8>mark)));
    const wholeCount = <u32>ctz(marks | (1 << length));
    const fractionCount = length - wholeCount - <u32>(wholeCount < length);
    if (fractionCount > WORD_DIGITS || wholeCount + 1 === length) break;
    const whole = inline.always(wholeAt(start, wholeCount));
    const fraction = inline.always(digitsAt(start + wholeCount + 1, fractionCount));
    const mayGroup = <u32>(fractionCount === 3) & <u32>(wholeCount <= 3) & <u32>(whole !== 0);
    if ((whole | fraction) < 0 || (!takesDoubtful && mayGroup)) break;
    isSure |= <bool>(<u32>(fractionCount > 0) & ~mayGroup);
    const scale = powerOfTen(fractionCount);
    const size = <f64>(whole * scale + fraction) / <f64>scale;
    set<f64>(out, row, select(-size, size, isNegative));
  }
  if (row > firstRow) note(isSure ? Finding.Value | Finding.SureStyle : Finding.Value);
  return row;
}

export function takePlainInstants(scanner: Scanner, column: u32, firstRow: u32, out: usize): u32 {
  const rowCount = scanner.rowCount;
  let row = firstRow;
  for (; row < rowCount; row++) {
    const cell = scanner.cellAt(row, column);
    const nanos = plainInstant(cell.start, cell.end);
    if (nanos === NULL_LONG) break;
    set<i64>(out, row, nanos);
  }
  if (row > firstRow) note(Finding.Value);
  return row;
}
