// The codes of short cells that were met lately, by their bytes. Most text columns repeat a few values, and this
// spares each repeat its conversion to UTF-16 and its search of the pool.
//
//   slot:  | up to 15 bytes, then zeros | length, plus 16 if quoted |    and beside it, the code

import { get, set } from "../memory/cells";
import { allocateZeroed, ownerOf } from "../memory/heap";
import { poolSweepCount } from "../pool/pool";
import { Cell, Scanner } from "./state";
import { internCell } from "./text";

const SLOT_BITS: u32 = 13;
const SLOT_COUNT: u32 = 1 << SLOT_BITS;
const KEY_BYTES: u32 = 16;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

/** The cache holds no code, so it starts afresh after the pool has freed any. */
export function prepareTextCache(scanner: Scanner): void {
  if (!scanner.textCache) scanner.textCache = allocateZeroed(ownerOf(scanner), SLOT_COUNT * (KEY_BYTES + 4));
  else if (scanner.cachedSweep !== poolSweepCount) memory.fill(scanner.textCache, 0, SLOT_COUNT * KEY_BYTES);
  scanner.cachedSweep = poolSweepCount;
}

export function codeOfCell(scanner: Scanner, cell: Cell): u32 {
  const length = <u32>(cell.end - cell.start);
  if (length - 1 >= KEY_BYTES - 1) return internCell(scanner, cell);
  const inside = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>length));
  const key = i8x16.replace_lane(v128.and(v128.load(cell.start), inside), 15, <i8>(length + <u32>cell.isQuoted * 16));
  const mixed = <u64>i64x2.extract_lane(key, 0) * HASH_MULTIPLIER + <u64>i64x2.extract_lane(key, 1);
  const slot = <u32>(((mixed ^ (mixed >> 32)) * HASH_MULTIPLIER) >> (64 - SLOT_BITS));
  const held = scanner.textCache + slot * KEY_BYTES;
  const codes = scanner.textCache + SLOT_COUNT * KEY_BYTES;
  if (v128.any_true(v128.xor(v128.load(held), key))) {
    set<u32>(codes, slot, internCell(scanner, cell));
    v128.store(held, key);
  }
  return get<u32>(codes, slot);
}
