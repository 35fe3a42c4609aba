// Tight loops for the forms that programs write. Each takes a column's cells from a row on for as long as they are
// plain, notes its findings, and returns the first row that it leaves to the general parsers.

import { NULL_LONG } from "../calendar/counts";
import { get, set } from "../memory/cells";
import { byteAt, MINUS, ZERO } from "./characters";
import { Finding } from "./codes";
import { doubtAbout, note } from "./notes";
import { digitsAt, plainInstant, WORD_DIGITS } from "./plain";
import { CELL_BYTES, Cell, Scanner } from "./state";

/** This many digits are exact in a double. */
const EXACT_DIGITS: u32 = 15;
const SCALES = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13]);
const STREAK_ROWS = 16;

/** The value of one to eight digits that do not start with a needless zero, or -1. */
function wholeAt(start: usize, count: u32): i64 {
  if (count - 1 >= WORD_DIGITS || (<u32>(byteAt(start) === ZERO) & <u32>(count > 1)) !== 0) return -1;
  return inline.always(digitsAt(start, count));
}

/** The value of each half of two vectors of digits from 0 to 9, whose first digit is the highest. */
function valuesOfHalves(front: v128, back: v128): v128 {
  const tens = i16x8.splat((10 << 8) + 1);
  const hundreds = i32x4.splat((1 << 16) + 100);
  const frontFours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(front, tens), 8), hundreds);
  const backFours = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(back, tens), 8), hundreds);
  return i32x4.dot_i16x8_s(i16x8.narrow_i32x4_u(frontFours, backFours), i32x4.splat((1 << 16) + 10_000));
}

/** Takes four integers of up to eight bytes at a time, each in half a vector. */
function takeFours<T>(scanner: Scanner, column: u32, firstRow: u32, out: usize): u32 {
  const stride = scanner.columnCount * CELL_BYTES;
  const rowCount = scanner.rowCount;
  const zeros = i8x16.splat(<i8>ZERO);
  const lowBytes = i32x4.splat(0xff);
  const fromEnd = i8x16(-8, -7, -6, -5, -4, -3, -2, -1, -8, -7, -6, -5, -4, -3, -2, -1);
  const halfStarts = i64x2(0, 0x0808080808080808);
  let cells = changetype<usize>(scanner.cellAt(firstRow, column));
  let row = firstRow;
  for (; row + 4 <= rowCount; row += 4, cells += stride * 4) {
    const first = changetype<Cell>(cells);
    const second = changetype<Cell>(cells + stride);
    const third = changetype<Cell>(cells + stride * 2);
    const fourth = changetype<Cell>(cells + stride * 3);
    let lengths = i32x4.splat(<i32>(first.end - first.start));
    lengths = i32x4.replace_lane(lengths, 1, <i32>(second.end - second.start));
    lengths = i32x4.replace_lane(lengths, 2, <i32>(third.end - third.start));
    lengths = i32x4.replace_lane(lengths, 3, <i32>(fourth.end - fourth.start));
    const frontBytes = v128.load64_lane(second.start, v128.load64_zero(first.start), 1);
    const backBytes = v128.load64_lane(fourth.start, v128.load64_zero(third.start), 1);

    const heads = i32x4.shuffle(frontBytes, backBytes, 0, 2, 4, 6);
    const negatives = i32x4.eq(v128.and(heads, lowBytes), i32x4.splat(MINUS));
    const counts = i32x4.add(lengths, negatives);
    const leads = v128.and(v128.bitselect(i32x4.shr_u(heads, 8), heads, negatives), lowBytes);
    const isPadded = v128.and(i32x4.eq(leads, i32x4.splat(ZERO)), i32x4.gt_s(counts, i32x4.splat(1)));
    const isMisfit = v128.or(i32x4.gt_u(lengths, i32x4.splat(WORD_DIGITS)), i32x4.lt_s(counts, i32x4.splat(1)));

    // The digits move to the end of their half. A negative place gives a zero.
    const spread = i32x4.mul(counts, i32x4.splat(0x01010101));
    const signs = v128.and(negatives, i8x16.splat(1));
    const frontPlaces = i8x16.add(fromEnd, i32x4.shuffle(spread, spread, 0, 0, 1, 1));
    const backPlaces = i8x16.add(fromEnd, i32x4.shuffle(spread, spread, 2, 2, 3, 3));
    const frontStarts = i8x16.add(halfStarts, i32x4.shuffle(signs, signs, 0, 0, 1, 1));
    const backStarts = i8x16.add(halfStarts, i32x4.shuffle(signs, signs, 2, 2, 3, 3));
    const front = i8x16.swizzle(v128.xor(frontBytes, zeros), i8x16.add_sat_u(frontPlaces, frontStarts));
    const back = i8x16.swizzle(v128.xor(backBytes, zeros), i8x16.add_sat_u(backPlaces, backStarts));
    const excess = i8x16.sub_sat_u(i8x16.max_u(front, back), i8x16.splat(9));
    if (v128.any_true(v128.or(excess, v128.or(isPadded, isMisfit)))) break;

    const values = i32x4.sub(v128.xor(inline.always(valuesOfHalves(front, back)), negatives), negatives);
    if (sizeof<T>() === 4) {
      v128.store(out + row * 4, values);
    } else {
      v128.store(out + row * 8, i64x2.extend_low_i32x4_s(values));
      v128.store(out + row * 8, i64x2.extend_high_i32x4_s(values), 16);
    }
  }
  return row;
}

export function takePlainIntegers<T>(scanner: Scanner, column: u32, firstRow: u32, out: usize): u32 {
  const rowCount = scanner.rowCount;
  let row = firstRow;
  for (let streak = 0; row < rowCount; row++) {
    // Where many cells are not plain, most fours would fail.
    if (sizeof<T>() >= 4 && isInteger<T>() && ++streak % STREAK_ROWS === 0)
      row = takeFours<T>(scanner, column, row, out);
    if (row === rowCount) break;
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
  const stride = scanner.columnCount * CELL_BYTES;
  const rowCount = scanner.rowCount;
  const leavesDoubtful = <u32>((doubtAbout(mark) & ~findings) !== 0);
  const marks = i8x16.splat(<i8>mark);
  const fromEnd = i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1);
  let cells = changetype<usize>(scanner.cellAt(firstRow, column));
  let sureDecimals: u32 = 0;
  let row = firstRow;
  for (; row < rowCount; row++, cells += stride) {
    const cell = changetype<Cell>(cells);
    const sign = <u32>(byteAt(cell.start) === MINUS);
    const start = cell.start + sign;
    const length = <u32>(cell.end - start);
    if (length > EXACT_DIGITS) break;
    const bytes = v128.load(start);
    const wholeCount = <u32>ctz(i8x16.bitmask(i8x16.eq(bytes, marks)) | (1 << length));
    const digitCount = length - <u32>(wholeCount < length);
    const decimals = digitCount - wholeCount;
    // The digits move to the end, and close up over the mark. A negative place gives a zero.
    const places = i8x16.add(fromEnd, i8x16.splat(<i8>digitCount));
    const isDecimal = i8x16.gt_s(places, i8x16.splat(<i8>(wholeCount - 1)));
    const digits = i8x16.swizzle(v128.xor(bytes, i8x16.splat(<i8>ZERO)), i8x16.sub(places, isDecimal));
    if (!wholeCount || wholeCount + 1 === length || v128.any_true(i8x16.sub_sat_u(digits, i8x16.splat(9)))) break;
    const isZeroFirst = <u32>(byteAt(start) === ZERO);
    const mayGroup = <u32>(decimals === 3) & <u32>(wholeCount <= 3) & (isZeroFirst ^ 1);
    if ((isZeroFirst & <u32>(wholeCount > 1)) | (leavesDoubtful & mayGroup)) break;
    sureDecimals |= decimals & (mayGroup - 1);
    const halves = f64x2.convert_low_i32x4_s(inline.always(valuesOfHalves(digits, digits)));
    const size = (f64x2.extract_lane(halves, 0) * 1e8 + f64x2.extract_lane(halves, 1)) / get<f64>(SCALES, decimals);
    set<u64>(out, row, reinterpret<u64>(size) | ((<u64>sign) << 63));
  }
  if (row > firstRow) note(sureDecimals ? Finding.Value | Finding.SureStyle : Finding.Value);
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
