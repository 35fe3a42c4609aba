// Bitmaps, whose first bit is the lowest of their first byte.

import { isValid } from "./span";

/** A byte of 0 or 1 for each bit. A row that is not valid gets 0. */
export function columnarUnpackBits(bitmap: usize, first: u32, valid: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const bit = first + row;
    store<u8>(out + row, isValid(valid, row) ? (<u32>load<u8>(bitmap + (bit >> 3)) >> (bit & 7)) & 1 : 0);
  }
}

/** Sets a bit of `out`, which is zeroed, for each Boolean that is true. Returns their number. */
export function columnarPackBits(booleans: usize, count: u32, out: usize): u32 {
  let total: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const bit = <u32>(load<i8>(booleans + row) === 1);
    store<u8>(out + (row >> 3), load<u8>(out + (row >> 3)) | (bit << (row & 7)));
    total += bit;
  }
  return total;
}
