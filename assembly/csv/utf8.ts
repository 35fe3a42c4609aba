import { byteAt } from "./characters";

export const HIGH_SURROGATES: u32 = 0xd800;
export const LOW_SURROGATES: u32 = 0xdc00;
export const FIRST_PAIRED: u32 = 0x10000;
export const INVALID: u32 = u32.MAX_VALUE;

/** The first byte above 127, or an address from `end` on if there is none. */
export function asciiEnd(start: usize, end: usize): usize {
  let address = start;
  while (address < end) {
    const high = i8x16.bitmask(v128.load(address));
    if (high) return address + <usize>ctz(high);
    for (address += 16; address < end; address += 64) {
      const front = v128.or(v128.load(address), v128.load(address, 16));
      if (i8x16.bitmask(v128.or(front, v128.or(v128.load(address, 32), v128.load(address, 48))))) break;
    }
  }
  return address;
}

/** How many bytes the sequence claims that starts with a byte above 127. */
export function sequenceLength(start: usize): u32 {
  return clz(~(byteAt(start) << 24));
}

/** The code point of a sequence of two to four bytes, or INVALID. */
export function decodeSequence(start: usize, length: u32): u32 {
  if (length < 2 || length > 4) return INVALID;
  let point = byteAt(start) & (0x7f >> length);
  for (let index: u32 = 1; index < length; index++) {
    const byte = byteAt(start + index);
    if ((byte & 0xc0) !== 0x80) return INVALID;
    point = (point << 6) | (byte & 0x3f);
  }
  const lowest: u32 = length === 2 ? 0x80 : length === 3 ? 0x800 : FIRST_PAIRED;
  return point < lowest || point > 0x10ffff || point - HIGH_SURROGATES < 0x800 ? INVALID : point;
}

/** Writes a code point above 127, and returns the next free address. */
export function encodeSequence(at: usize, point: u32): usize {
  const length: u32 = point < 0x800 ? 2 : point < FIRST_PAIRED ? 3 : 4;
  store<u8>(at, (0xff00 >> length) | (point >> (6 * (length - 1))));
  for (let index: u32 = 1; index < length; index++) {
    store<u8>(at + index, 0x80 | ((point >> (6 * (length - 1 - index))) & 0x3f));
  }
  return at + length;
}
