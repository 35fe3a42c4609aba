// Choosing rows with masks. A mask is a vector of Booleans, and selects the rows where it is true: the low bit of
// the byte, which is clear for false and for null alike.

import { Storage } from "../codes";
import { get, loadCell, NULL_BOOLEAN, nullBitsOf, set, storeCell, widthOf } from "../memory/cells";

/** One bit for each of the sixteen rows from `row` on that the mask selects. */
export function selectedBits(mask: usize, row: u32, count: u32): u32 {
  const bits = <u32>i8x16.bitmask(i8x16.shl(v128.load(mask + row), 7));
  return count - row < 16 ? bits & ((1 << (count - row)) - 1) : bits;
}

export function maskCount(mask: usize, count: u32): u32 {
  let selected: u32 = 0;
  for (let row: u32 = 0; row < count; row += 16) selected += popcnt(selectedBits(mask, row, count));
  return selected;
}

/** Whether each row is selected, or with `invert` whether it is not. Never null. */
export function maskTest(mask: usize, count: u32, invert: bool, out: usize): void {
  for (let row: u32 = 0; row < count; row += 16) {
    v128.store(out + row, v128.xor(v128.and(v128.load(mask + row), i8x16.splat(1)), i8x16.splat(<i8>invert)));
  }
}

/** Whether each row is selected by both masks, or with `isEither` by at least one. Never null. */
export function maskCombine(left: usize, right: usize, count: u32, isEither: bool, out: usize): void {
  const either = i8x16.splat(<i8>isEither);
  for (let row: u32 = 0; row < count; row += 16) {
    const a = v128.load(left + row);
    const b = v128.load(right + row);
    v128.store(out + row, v128.or(v128.and(v128.and(a, b), i8x16.splat(1)), v128.and(v128.or(a, b), either)));
  }
}

/** Logical negation, under which null stays null. */
export function maskNot(mask: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row += 16) {
    const values = v128.load(mask + row);
    const isNull = i8x16.eq(values, i8x16.splat(NULL_BOOLEAN));
    v128.store(out + row, v128.xor(values, v128.andnot(i8x16.splat(1), isNull)));
  }
}

function compress<T>(mask: usize, values: usize, count: u32, out: usize): u32 {
  let kept: u32 = 0;
  for (let row: u32 = 0; row < count; row += 16) {
    for (let bits = selectedBits(mask, row, count); bits; bits &= bits - 1) {
      set<T>(out, kept++, get<T>(values, row + ctz(bits)));
    }
  }
  return kept;
}

/** Copies the selected values side by side, and returns how many there are. */
export function maskCompress(mask: usize, width: u32, values: usize, count: u32, out: usize): u32 {
  if (width === 8) return compress<u64>(mask, values, count, out);
  if (width === 4) return compress<u32>(mask, values, count, out);
  if (width === 2) return compress<u16>(mask, values, count, out);
  return compress<u8>(mask, values, count, out);
}

/** Undoes `maskCompress`: spreads the values over the selected rows of `out`, and leaves its other rows. */
export function maskExpand(mask: usize, width: u32, values: usize, count: u32, out: usize): void {
  let source = values;
  for (let row: u32 = 0; row < count; row += 16) {
    for (let bits = selectedBits(mask, row, count); bits; bits &= bits - 1) {
      storeCell(out + (row + ctz(bits)) * width, width, loadCell(source, width));
      source += width;
    }
  }
}

function blend<T>(mask: usize, whenTrue: usize, whenFalse: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    set<T>(out, row, select<T>(get<T>(whenTrue, row), get<T>(whenFalse, row), get<u8>(mask, row) & 1));
  }
}

export function maskBlend(mask: usize, width: u32, whenTrue: usize, whenFalse: usize, count: u32, out: usize): void {
  if (width === 8) blend<u64>(mask, whenTrue, whenFalse, count, out);
  else if (width === 4) blend<u32>(mask, whenTrue, whenFalse, count, out);
  else if (width === 2) blend<u16>(mask, whenTrue, whenFalse, count, out);
  else blend<u8>(mask, whenTrue, whenFalse, count, out);
}

function differ<T>(left: usize, right: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<bool>(out, row, get<T>(left, row) !== get<T>(right, row));
}

/** Selects the rows in which two vectors differ in any bit. */
export function maskDifferences(width: u32, left: usize, right: usize, count: u32, out: usize): void {
  if (width === 8) differ<u64>(left, right, count, out);
  else if (width === 4) differ<u32>(left, right, count, out);
  else if (width === 2) differ<u16>(left, right, count, out);
  else differ<u8>(left, right, count, out);
}

/** Selects the rows that are not null. */
export function maskPresent(storage: Storage, values: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  if (width === 8) {
    for (let row: u32 = 0; row < count; row++) set<bool>(out, row, get<u64>(values, row) !== nullBits);
    return;
  }
  if (width !== 4) {
    for (let row: u32 = 0; row < count; row++) set<bool>(out, row, loadCell(values + row * width, width) !== nullBits);
    return;
  }
  const nulls = i32x4.splat(<i32>nullBits);
  for (let row: u32 = 0; row < count; row += 8) {
    const first = i32x4.ne(v128.load(values + row * 4), nulls);
    const verdicts = i16x8.narrow_i32x4_s(first, i32x4.ne(v128.load(values + row * 4, 16), nulls));
    v128.store_lane<i64>(out + row, i8x16.abs(i8x16.narrow_i16x8_s(verdicts, verdicts)), 0);
  }
}

/** Whether any value is null. It is quicker than a mask of them. */
export function maskAnyNull(storage: Storage, values: usize, count: u32): bool {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  const end = values + count * width;
  let cell = values;
  if (width >= 4) {
    const nulls = width === 4 ? i32x4.splat(<i32>nullBits) : i64x2.splat(nullBits);
    let found = i32x4.splat(0);
    for (; width === 4 && cell + 16 <= end; cell += 16) found = v128.or(found, i32x4.eq(v128.load(cell), nulls));
    for (; cell + 16 <= end; cell += 16) found = v128.or(found, i64x2.eq(v128.load(cell), nulls));
    if (v128.any_true(found)) return true;
  }
  for (; cell < end; cell += width) {
    if (loadCell(cell, width) === nullBits) return true;
  }
  return false;
}
