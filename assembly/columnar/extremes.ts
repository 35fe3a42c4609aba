// The lowest and highest value of a row group, for a file's statistics.

import { Storage } from "../codes";
import { get, set } from "../memory/cells";
import { entryOf } from "../pool/pool";

/** Moves the surrogates above every other unit, as the characters that they make up are in UTF-8. */
function rankOf(unit: u32): u32 {
  return unit - 0xd800 < 0x800 ? unit + 0x10000 : unit;
}

function isBeforeInUtf8(leftCode: u32, rightCode: u32): bool {
  if (leftCode === rightCode) return false;
  const left = entryOf(leftCode);
  const right = entryOf(rightCode);
  const shared = min(left.byteLength, right.byteLength) / 2;
  for (let index: u32 = 0; index < shared; index++) {
    const leftUnit: u32 = get<u16>(left.bytes, index);
    const rightUnit: u32 = get<u16>(right.bytes, index);
    if (leftUnit !== rightUnit) return rankOf(leftUnit) < rankOf(rightUnit);
  }
  return left.byteLength < right.byteLength;
}

/** The cells that are `u32` are codes of text. */
function isBefore<T>(left: T, right: T): bool {
  if (isFloat<T>() || isSigned<T>()) return left < right;
  else return isBeforeInUtf8(<u32>left, <u32>right);
}

function findExtremes<T>(cells: usize, count: u32, out: usize): bool {
  let row: u32 = 0;
  if (isFloat<T>()) while (row < count && isNaN<T>(get<T>(cells, row))) row++;
  if (row === count) return false;
  let lowest = get<T>(cells, row);
  let highest = lowest;
  for (; row < count; row++) {
    const value = get<T>(cells, row);
    if (isBefore<T>(value, lowest)) lowest = value;
    if (isBefore<T>(highest, value)) highest = value;
  }
  set<T>(out, 0, lowest);
  set<T>(out, 1, highest);
  return true;
}

/** Writes two cells, of some that are not null. NaN does not count. Returns false if there is nothing else. */
export function columnarExtremes(storage: Storage, cells: usize, count: u32, out: usize): bool {
  if (storage === Storage.Int8) return findExtremes<i8>(cells, count, out);
  if (storage === Storage.Int16) return findExtremes<i16>(cells, count, out);
  if (storage === Storage.Int32) return findExtremes<i32>(cells, count, out);
  if (storage === Storage.Int64) return findExtremes<i64>(cells, count, out);
  if (storage === Storage.Float32) return findExtremes<f32>(cells, count, out);
  if (storage === Storage.Float64) return findExtremes<f64>(cells, count, out);
  return findExtremes<u32>(cells, count, out);
}
