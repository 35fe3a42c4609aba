// The cells of up to 4,096 neighbouring ids, addressed by an id's low bits, its offset.
//
//   dense:   | header | 4,096 presence bits       | 4,096 cells; absent ones hold null |
//   sparse:  | header | capacity offsets (u16)    | capacity cells                     |   both in ascending order
//
// A page changes form as it fills and empties, so its size stays in proportion to its rows.

import { BATCH_SIZE } from "../codes";
import { get, set } from "../memory/cells";

export const PAGE_SIZE: u32 = BATCH_SIZE;
export const PAGE_BITS: u32 = 12;
export const OFFSET_MASK: u32 = PAGE_SIZE - 1;
export const BITMAP_BYTES: u32 = PAGE_SIZE / 8;
export const PAGE_HEADER_BYTES: u32 = 16;

/** For each byte, the places of its set bits, a byte each. */
const bitPlaces = memory.data(256 * 8, 8);
for (let byte: u32 = 0; byte < 256; byte++) {
  for (let bits = byte, found: u32 = 0; bits; bits &= bits - 1) set<u8>(bitPlaces + byte * 8, found++, <u8>ctz(bits));
}

/** Writes the place of each set bit, plus `base`. It may write anything in the rest of 64 ids. */
function listBits(bits: u64, base: u32, ids: usize): void {
  let bases = i32x4.splat(base);
  let target = ids;
  for (let shift: u64 = 0; shift < 64; shift += 8) {
    const byte = <u32>(bits >> shift) & 255;
    const places = v128.load8x8_u(bitPlaces + byte * 8);
    v128.store(target, i32x4.add(bases, i32x4.extend_low_i16x8_u(places)));
    v128.store(target, i32x4.add(bases, i32x4.extend_high_i16x8_u(places)), 16);
    target += popcnt(byte) * 4;
    bases = i32x4.add(bases, i32x4.splat(8));
  }
}

@unmanaged
export class Page {
  count: u32;
  /** PAGE_SIZE for a dense page. */
  capacity: u32;
  cells: usize;
  /** Where the last search of a sparse page ended. Ids mostly arrive in ascending order. */
  cursor: u32;

  @inline get isDense(): bool {
    return this.capacity === PAGE_SIZE;
  }

  /** The presence bits or the offsets. */
  @inline get index(): usize {
    return changetype<usize>(this) + PAGE_HEADER_BYTES;
  }

  /** The same as `cells`, without a load. */
  @inline get denseCells(): usize {
    return this.index + BITMAP_BYTES;
  }

  @inline hasBit(offset: u32): bool {
    return ((get<u32>(this.index, offset >> 5) >> (offset & 31)) & 1) !== 0;
  }

  @inline flipBit(offset: u32): void {
    set<u32>(this.index, offset >> 5, get<u32>(this.index, offset >> 5) ^ (1 << (offset & 31)));
  }

  @inline offsetAt(slot: u32): u32 {
    return get<u16>(this.index, slot);
  }

  /** The first slot of a sparse page whose offset is not below the given one. */
  search(offset: u32): u32 {
    // The numbers of groups fill a page from its start.
    if (offset < this.count && this.offsetAt(offset) === offset) {
      this.cursor = offset;
      return offset;
    }
    const next = this.cursor + 1;
    if (next < this.count && this.offsetAt(next) === offset) {
      this.cursor = next;
      return next;
    }
    if (!this.count || this.offsetAt(this.count - 1) < offset) return this.count;
    let low: u32 = 0;
    for (let span = this.count; span > 1; span -= span >> 1) {
      low += (span >> 1) & -(<u32>(this.offsetAt(low + (span >> 1) - 1) < offset));
    }
    this.cursor = low;
    return low;
  }

  /** The address of an offset's cell, or 0 if it is absent. */
  @inline find(offset: u32, width: u32): usize {
    if (this.isDense) return this.hasBit(offset) ? this.cells + offset * width : 0;
    const slot = this.search(offset);
    return slot < this.count && this.offsetAt(slot) === offset ? this.cells + slot * width : 0;
  }

  /** Makes `count` neighbouring offsets of a dense page present or absent, and returns how many were not. */
  setRange(offset: u32, count: u32, isPresent: bool): u32 {
    const end = offset + count;
    let changed: u32 = 0;
    for (let bit = offset; bit < end; bit = (bit | 63) + 1) {
      const length = min(64 - (bit & 63), end - bit);
      const bits = (u64.MAX_VALUE >> (64 - length)) << (bit & 63);
      const word = get<u64>(this.index, bit >> 6);
      const flipped = bits & (isPresent ? ~word : word);
      changed += <u32>popcnt(flipped);
      set<u64>(this.index, bit >> 6, word ^ flipped);
    }
    return changed;
  }

  /** Makes ids of a dense page present, and returns how many were not. */
  setBits(ids: usize, count: u32): u32 {
    let added: u32 = 0;
    for (let row: u32 = 0; row < count; row++) {
      const id = get<u32>(ids, row);
      const byte = this.index + ((id & OFFSET_MASK) >> 3);
      const bits = <u32>load<u8>(byte);
      added += (~bits >> (id & 7)) & 1;
      store<u8>(byte, bits | (1 << (id & 7)));
    }
    return added;
  }

  /** The number of present offsets below the given one. */
  rank(offset: u32): u32 {
    if (this.count === PAGE_SIZE) return offset;
    if (!this.isDense) return this.search(offset);
    let rank = popcnt(get<u64>(this.index, offset >> 6) & (((<u64>1) << (offset & 63)) - 1));
    for (let word: u32 = 0; word < offset >> 6; word++) rank += popcnt(get<u64>(this.index, word));
    return <u32>rank;
  }

  /** Writes `count` present offsets, from the one of the given rank on, each plus `base`. */
  list(rank: u32, count: u32, base: u32, ids: usize): void {
    if (!this.isDense) {
      for (let row: u32 = 0; row < count; row++) set<u32>(ids, row, base + this.offsetAt(rank + row));
      return;
    }
    let skip = rank;
    let row: u32 = 0;
    for (let word: u32 = 0; row < count; word++) {
      let bits = get<u64>(this.index, word);
      if (skip >= <u32>popcnt(bits)) {
        skip -= <u32>popcnt(bits);
        continue;
      }
      for (; skip; skip--) bits &= bits - 1;
      if (row + 64 <= count) {
        listBits(bits, base + word * 64, ids + row * 4);
        row += <u32>popcnt(bits);
        continue;
      }
      for (; bits && row < count; bits &= bits - 1) set<u32>(ids, row++, base + word * 64 + <u32>ctz(bits));
    }
  }
}
