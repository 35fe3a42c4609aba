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
/** Sixteen bytes of ones and sixteen of zeros. */
const MASKS = memory.data<i64>([-1, -1, 0, 0]);

/** The cache holds no code, so it starts afresh after the pool has freed any. */
export function prepareTextCache(scanner: Scanner): void {
  if (!scanner.textCache) scanner.textCache = allocateZeroed(ownerOf(scanner), SLOT_COUNT * (KEY_BYTES + 4));
  else if (scanner.cachedSweep !== poolSweepCount) memory.fill(scanner.textCache, 0, SLOT_COUNT * KEY_BYTES);
  scanner.cachedSweep = poolSweepCount;
}

export function codeOfCell(scanner: Scanner, cell: Cell): u32 {
  const length = <u32>(cell.end - cell.start);
  if (length - 1 >= KEY_BYTES - 1) return internCell(scanner, cell);
  const mask = MASKS + KEY_BYTES - length;
  const front = load<u64>(cell.start) & load<u64>(mask);
  const back = (load<u64>(cell.start, 8) & load<u64>(mask, 8)) | ((<u64>(length + <u32>cell.isQuoted * 16)) << 56);
  const mixed = front * HASH_MULTIPLIER + back;
  const slot = <u32>(((mixed ^ (mixed >> 32)) * HASH_MULTIPLIER) >> (64 - SLOT_BITS));
  const held = scanner.textCache + slot * KEY_BYTES;
  const codes = scanner.textCache + SLOT_COUNT * KEY_BYTES;
  if ((load<u64>(held) ^ front) | (load<u64>(held, 8) ^ back)) {
    set<u32>(codes, slot, internCell(scanner, cell));
    store<u64>(held, front);
    store<u64>(held, back, 8);
  }
  return get<u32>(codes, slot);
}
