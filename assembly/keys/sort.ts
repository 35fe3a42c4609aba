// Sorting a list of row ids, by key or into the order of a row set.

import { KeyWord } from "../codes";
import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { labelOf, Sequence } from "../rows/sequence";
import { rankCodes } from "./code-ranks";
import { KeyLayout, RANK_OFFSET } from "./layout";
import { radixSort } from "./radix-sort";

/** Sorts ids and their keys together, stably. */
export function sortByKeys(owner: usize, layout: KeyLayout, ids: usize, keys: usize, count: u32): void {
  const stride = layout.keyBytes;
  for (let word: u32 = 0; word < layout.width; word++) {
    const kind = layout.kindOf(word);
    if (kind !== KeyWord.Unsigned) rankCodes(owner, keys + word * 8, stride, count, kind === KeyWord.CodeDescending);
  }
  radixSort(owner, keys, ids, count, layout.width);
  for (let word: u32 = 0; word < layout.width; word++) {
    if (layout.kindOf(word) === KeyWord.Unsigned) continue;
    for (let row: u32 = 0; row < count; row++) store<u32>(keys + word * 8 + row * stride, 0, RANK_OFFSET);
  }
}

/** Sorts ids into the order of a sequence that holds them all, or ascending if there is none. */
export function sortByPosition(owner: usize, sequence: Sequence | null, ids: usize, count: u32): void {
  const words = allocate(owner, <u64>count * 8);
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    set<u64>(words, row, labelOf(sequence, id));
  }
  radixSort(owner, words, ids, count);
  free(words);
}

/** Sorts ids, stably, by one 32-bit number for each. */
export function sortByNumbers(owner: usize, ids: usize, numbers: usize, count: u32): void {
  const words = allocate(owner, <u64>count * 8);
  for (let row: u32 = 0; row < count; row++) set<u64>(words, row, get<u32>(numbers, row));
  radixSort(owner, words, ids, count);
  free(words);
}
