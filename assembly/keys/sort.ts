// Sorting a list of row ids, by key or into the order of a row set.

import { KeyWord } from "../codes";
import { get, set } from "../memory/cells";
import { allocate, allocateZeroed, free } from "../memory/heap";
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

function countingSort(owner: usize, ids: usize, numbers: usize, count: u32, highest: u32): void {
  const places = allocateZeroed(owner, (<u64>highest + 2) * 4);
  const unsorted = allocate(owner, <u64>count * 4);
  memory.copy(unsorted, ids, count * 4);
  for (let row: u32 = 0; row < count; row++) {
    const next = get<u32>(numbers, row) + 1;
    set<u32>(places, next, get<u32>(places, next) + 1);
  }
  for (let number: u32 = 0; number < highest; number++) {
    set<u32>(places, number + 1, get<u32>(places, number + 1) + get<u32>(places, number));
  }
  const kept = numbers === ids ? unsorted : numbers;
  for (let row: u32 = 0; row < count; row++) {
    const number = get<u32>(kept, row);
    const place = get<u32>(places, number);
    set<u32>(ids, place, get<u32>(unsorted, row));
    set<u32>(places, number, place + 1);
  }
  free(unsorted);
  free(places);
}

/** Sorts ids, stably, by one 32-bit number for each, which may be the ids themselves. */
export function sortByNumbers(owner: usize, ids: usize, numbers: usize, count: u32): void {
  let highest: u32 = 0;
  for (let row: u32 = 0; row < count; row++) highest = max(highest, get<u32>(numbers, row));
  if (highest < count) {
    countingSort(owner, ids, numbers, count, highest);
    return;
  }
  const words = allocate(owner, <u64>count * 8);
  for (let row: u32 = 0; row < count; row++) set<u64>(words, row, get<u32>(numbers, row));
  radixSort(owner, words, ids, count);
  free(words);
}
