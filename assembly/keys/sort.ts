// Sorting a list of row ids, by key or into the order of a row set.

import { KeyWord } from "../codes";
import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { compareCodes } from "../pool/order";
import { idsFillRange } from "../rows/ids";
import { labelOf, Sequence } from "../rows/sequence";
import { KeyLayout } from "./layout";
import { radixSort } from "./radix-sort";

/** Merge-sorts `indices` by the values of the codes that they point at. */
function sortByValue(codes: usize, indices: usize, count: u32, spare: usize): void {
  if (count < 2) return;
  const half = count / 2;
  sortByValue(codes, indices, half, spare);
  sortByValue(codes, indices + half * 4, count - half, spare);
  memory.copy(spare, indices, half * 4);
  let left: u32 = 0;
  let right = half;
  for (let place: u32 = 0; left < half; place++) {
    const leftCode = get<u32>(codes, get<u32>(spare, left));
    const takeRight = right < count && compareCodes(get<u32>(codes, get<u32>(indices, right)), leftCode) < 0;
    set<u32>(indices, place, takeRight ? get<u32>(indices, right++) : get<u32>(spare, left++));
  }
}

/** Replaces codes with their values' ranks, so that values are compared only among the distinct ones. */
function rankCodes(owner: usize, words: usize, payloads: usize, count: u32, descending: bool): void {
  radixSort(owner, words, payloads, count);
  const codes = allocate(owner, <u64>count * 12);
  const indices = codes + count * 4;
  const ranks = indices + count * 4;
  let distinct: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const code = <u32>get<u64>(words, row);
    if (!distinct || get<u32>(codes, distinct - 1) !== code) set<u32>(codes, distinct++, code);
    set<u64>(words, row, distinct - 1);
  }
  idsFillRange(indices, 0, distinct);
  sortByValue(codes, indices, distinct, ranks);
  for (let rank: u32 = 0; rank < distinct; rank++) {
    set<u32>(ranks, get<u32>(indices, rank), descending ? distinct - rank : rank);
  }
  for (let row: u32 = 0; row < count; row++) set<u64>(words, row, get<u32>(ranks, <u32>get<u64>(words, row)));
  free(codes);
}

/** Rearranges records of `recordBytes`, a multiple of 4, so that the one at `order[n]` comes nth. */
function permute(owner: usize, records: usize, recordBytes: u32, order: usize, count: u32): void {
  const copy = allocate(owner, <u64>count * recordBytes);
  memory.copy(copy, records, count * recordBytes);
  for (let row: u32 = 0; row < count; row++) {
    const source = copy + get<u32>(order, row) * recordBytes;
    const target = records + row * recordBytes;
    for (let offset: u32 = 0; offset < recordBytes; offset += 4)
      store<u32>(target + offset, load<u32>(source + offset));
  }
  free(copy);
}

/** Sorts ids and their keys together, stably. */
export function sortByKeys(owner: usize, layout: KeyLayout, ids: usize, keys: usize, count: u32): void {
  if (layout.width === 1 && layout.kindOf(0) === KeyWord.Unsigned) {
    radixSort(owner, keys, ids, count);
    return;
  }
  const words = allocate(owner, <u64>count * 12);
  const order = words + count * 8;
  idsFillRange(order, 0, count);
  for (let word = <i32>layout.width - 1; word >= 0; word--) {
    for (let row: u32 = 0; row < count; row++) {
      set<u64>(words, row, get<u64>(keys + get<u32>(order, row) * layout.keyBytes, word));
    }
    const kind = layout.kindOf(word);
    if (kind !== KeyWord.Unsigned) rankCodes(owner, words, order, count, kind === KeyWord.CodeDescending);
    radixSort(owner, words, order, count);
  }
  permute(owner, ids, 4, order, count);
  permute(owner, keys, layout.keyBytes, order, count);
  free(words);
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
