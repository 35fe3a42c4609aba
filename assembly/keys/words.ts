// Values as 64-bit words, such that equal values give equal words and unsigned order is sort order:
// null, -Infinity, the numbers (with one zero), Infinity, NaN.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { keyCode, twinCount } from "../pool/pool";

const SIGN_BIT: u64 = 0x8000000000000000;

export function wordOf<T>(value: T): u64 {
  if (isFloat<T>()) {
    const bits = reinterpret<i64>(<f64>value + 0.0);
    const word = select<u64>(u64.MAX_VALUE, bits ^ ((bits >> 63) | SIGN_BIT), isNaN<T>(value));
    return select<u64>(0, word, value === nullOf<T>());
  }
  if (isSigned<T>()) return <u64>(<i64>value) ^ SIGN_BIT;
  // A char's null is its highest value, and wraps around to the lowest.
  return sizeof<T>() === 2 ? (<u64>value + 1) & u16.MAX_VALUE : <u64>value;
}

function encode<T>(values: usize, count: u32, flip: u64, out: usize, stride: u32): void {
  for (let row: u32 = 0; row < count; row++)
    store<u64>(out + row * stride, inline.always(wordOf<T>(get<T>(values, row))) ^ flip);
}

/** Writes one word of each of `count` keys, which are `stride` bytes apart. */
export function keysEncode(
  storage: Storage,
  values: usize,
  count: u32,
  descending: bool,
  out: usize,
  stride: u32,
): void {
  const flip: u64 = descending && storage !== Storage.Code ? u64.MAX_VALUE : 0;
  if (storage === Storage.Int8) encode<i8>(values, count, flip, out, stride);
  else if (storage === Storage.Int16) encode<i16>(values, count, flip, out, stride);
  else if (storage === Storage.Char) encode<u16>(values, count, flip, out, stride);
  else if (storage === Storage.Int32) encode<i32>(values, count, flip, out, stride);
  else if (storage === Storage.Int64) encode<i64>(values, count, flip, out, stride);
  else if (storage === Storage.Float32) encode<f32>(values, count, flip, out, stride);
  else if (storage === Storage.Float64) encode<f64>(values, count, flip, out, stride);
  else if (storage !== Storage.Code || !twinCount) encode<u32>(values, count, flip, out, stride);
  else for (let row: u32 = 0; row < count; row++) store<u64>(out + row * stride, keyCode(get<u32>(values, row)));
}

/** Writes one word for each pair of 32-bit cells, which keeps their equality and not their order. Codes come first. */
export function keysPack(lows: usize, highs: usize, codeCount: u32, count: u32, out: usize, stride: u32): void {
  const twinned = twinCount ? codeCount : 0;
  for (let row: u32 = 0; row < count; row++) {
    const low = get<u32>(lows, row);
    const high = get<u32>(highs, row);
    store<u64>(
      out + row * stride,
      ((<u64>(twinned > 1 ? keyCode(high) : high)) << 32) | (twinned ? keyCode(low) : low),
    );
  }
}

function valueOfWord<T>(word: u64): T {
  if (isFloat<T>()) {
    if (word === 0) return nullOf<T>();
    if (word === u64.MAX_VALUE) return <T>NaN;
    return <T>reinterpret<f64>(word & SIGN_BIT ? word ^ SIGN_BIT : ~word);
  }
  if (isSigned<T>()) return word === 0 ? nullOf<T>() : <T>(word ^ SIGN_BIT);
  return <T>(sizeof<T>() === 2 ? word - 1 : word);
}

function decode<T>(words: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<T>(out, row, valueOfWord<T>(get<u64>(words, row)));
}

/** Undoes an ascending `keysEncode` of one-word keys. The word 0, which stands for a missing key, gives null. */
export function keysDecode(storage: Storage, words: usize, count: u32, out: usize): void {
  if (storage === Storage.Int8) decode<i8>(words, count, out);
  else if (storage === Storage.Int16) decode<i16>(words, count, out);
  else if (storage === Storage.Char) decode<u16>(words, count, out);
  else if (storage === Storage.Int32) decode<i32>(words, count, out);
  else if (storage === Storage.Int64) decode<i64>(words, count, out);
  else if (storage === Storage.Float32) decode<f32>(words, count, out);
  else if (storage === Storage.Float64) decode<f64>(words, count, out);
  else decode<u32>(words, count, out);
}
