// Snappy. It looks for earlier bytes by a hash of the next four, in longer strides the longer it has found none.

import { get, set } from "../memory/cells";

/** Copies stay within a block, so that two bytes hold any distance. */
const BLOCK_BYTES: u32 = 1 << 16;
const MOST_TABLE_BITS: u32 = 14;
const HASH_MULTIPLIER: u32 = 0x1e35a7bd;
/** No copy starts this near the end of a block, so a search can read ahead. */
const MARGIN_BYTES: usize = 15;
/** The stride grows by a byte after this many misses. */
const STRIDE_BITS: u32 = 5;

function writeLiteral(start: usize, literal: usize, length: u32): usize {
  if (!length) return start;
  if (length <= 16) {
    store<u8>(start, (length - 1) << 2);
    v128.store(start + 1, v128.load(literal));
    return start + 1 + length;
  }
  const lengthBytes: u32 = length <= 60 ? 0 : length <= 256 ? 1 : 2;
  store<u32>(start, lengthBytes ? ((59 + lengthBytes) << 2) | ((length - 1) << 8) : (length - 1) << 2);
  memory.copy(start + 1 + lengthBytes, literal, length);
  return start + 1 + lengthBytes + length;
}

function writeCopy(start: usize, distance: u32, length: u32): usize {
  let at = start;
  let left = length;
  for (; left > 64; at += 3) {
    // The last copy needs four bytes at least.
    const part: u32 = left >= 68 ? 64 : 60;
    store<u32>(at, 2 | ((part - 1) << 2) | (distance << 8));
    left -= part;
  }
  const isShort = <u32>(left < 12) & <u32>(distance < 2048);
  store<u32>(
    at,
    select(1 | ((left - 4) << 2) | ((distance >> 8) << 5), 2 | ((left - 1) << 2), isShort) | (distance << 8),
  );
  return at + 3 - isShort;
}

/** Where the bytes from `start` on first differ from those at a distance before them. */
function matchEnd(start: usize, distance: usize, end: usize): usize {
  for (let address = start; address < end; address += 8) {
    const differences = load<u64>(address) ^ load<u64>(address - distance);
    if (differences) return min(address + <usize>(ctz(differences) >> 3), end);
  }
  return end;
}

function compressBlock(block: usize, size: u32, table: usize, out: usize): usize {
  const end = block + size;
  const shift = 32 - min(MOST_TABLE_BITS, 32 - clz(size | 255));
  memory.fill(table, 0, 2 << (32 - shift));
  let at = out;
  let literal = block;
  let misses: u32 = 1 << STRIDE_BITS;
  for (let address = block + 1; address + MARGIN_BYTES < end; ) {
    const bytes = load<u32>(address);
    const slot = (bytes * HASH_MULTIPLIER) >> shift;
    const candidate = block + get<u16>(table, slot);
    set<u16>(table, slot, <u16>(address - block));
    if (load<u32>(candidate) !== bytes) {
      address += misses++ >> STRIDE_BITS;
      continue;
    }
    at = inline.always(writeLiteral(at, literal, <u32>(address - literal)));
    literal = inline.always(matchEnd(address + 4, address - candidate, end));
    at = inline.always(writeCopy(at, <u32>(address - candidate), <u32>(literal - address)));
    set<u16>(table, (load<u32>(literal - 1) * HASH_MULTIPLIER) >> shift, <u16>(literal - 1 - block));
    address = literal;
    misses = 1 << STRIDE_BITS;
  }
  return writeLiteral(at, literal, <u32>(end - literal));
}

/** `table` has 32 kB, and `out` 32 bytes and a sixth more than the input. Returns the size of the output. */
export function columnarPackSnappy(source: usize, size: u32, table: usize, out: usize): u32 {
  let at = out;
  let rest = size;
  for (; rest >= 0x80; rest >>= 7) store<u8>(at++, rest | 0x80);
  store<u8>(at++, rest);
  for (let offset: u32 = 0; offset < size; offset += BLOCK_BYTES) {
    at = compressBlock(source + offset, min(BLOCK_BYTES, size - offset), table, at);
  }
  return <u32>(at - out);
}
