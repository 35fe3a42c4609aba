import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, set, storeCell, widthOf } from "../memory/cells";
import { SHORT_HASH_MULTIPLIER } from "../memory/hashing";
import { allocateZeroed, free } from "../memory/heap";
import { isValid } from "./span";

function lookUpInts<T>(entries: usize, entryCount: u32, indices: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const index = get<u32>(indices, row);
    if (index >= entryCount) return false;
    set<T>(out, row, get<T>(entries, index));
  }
  return true;
}

/** The entry at each index. Returns false if an index is past the last one. */
export function columnarLookUp(
  storage: Storage,
  entries: usize,
  entryCount: u32,
  indices: usize,
  indexWidth: u32,
  valid: usize,
  count: u32,
  out: usize,
): bool {
  const width = widthOf(storage);
  if (indexWidth === 4 && !valid) {
    if (width === 4) return lookUpInts<u32>(entries, entryCount, indices, count, out);
    if (width === 8) return lookUpInts<u64>(entries, entryCount, indices, count, out);
  }
  const nullBits = nullBitsOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    let cell = nullBits;
    if (isValid(valid, row)) {
      const index = loadCell(indices + row * indexWidth, indexWidth);
      if (index >= entryCount) return false;
      cell = loadCell(entries + <u32>index * width, width);
    }
    storeCell(out + row * width, width, cell);
  }
  return true;
}

/** Lists the distinct codes in `entries`, and the place there of each code in `indices`. Returns their number. */
export function columnarDictionary(owner: usize, codes: usize, count: u32, entries: usize, indices: usize): u32 {
  const bits: u32 = 33 - clz(count | 1);
  const mask = ((<u32>1) << bits) - 1;
  // A slot holds the place of an entry plus 1, or 0 while it is free.
  const slots = allocateZeroed(owner, (<u64>4) << bits);
  let entryCount: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    let slot = (code * SHORT_HASH_MULTIPLIER) >> (32 - bits);
    while (get<u32>(slots, slot) && get<u32>(entries, get<u32>(slots, slot) - 1) !== code) slot = (slot + 1) & mask;
    if (!get<u32>(slots, slot)) {
      set<u32>(entries, entryCount++, code);
      set<u32>(slots, slot, entryCount);
    }
    set<u32>(indices, row, get<u32>(slots, slot) - 1);
  }
  free(slots);
  return entryCount;
}
