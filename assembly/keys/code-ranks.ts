// Puts pool codes in the order of their values. Values are compared only among the distinct codes, and text not at
// all: it is radix sorted, a few characters at a time.

import { PoolKind } from "../codes";
import { get, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { compareCodes } from "../pool/order";
import { entryOf, poolCapacity } from "../pool/pool";
import { RANK_OFFSET } from "./layout";
import { radixSort } from "./radix-sort";

const UNITS_PER_WORD: u32 = 3;
/** Fewer texts than this, or ones that agree for longer than that, are quicker to compare. */
const FEWEST_RADIX_SORTED: u32 = 16;
const LONGEST_RADIX_PREFIX: u32 = 96;

function mergeSort(codes: usize, count: u32, spare: usize): void {
  if (count < 2) return;
  const half = count / 2;
  mergeSort(codes, half, spare);
  mergeSort(codes + half * 4, count - half, spare);
  memory.copy(spare, codes, half * 4);
  let left: u32 = 0;
  let right = half;
  for (let place: u32 = 0; left < half; place++) {
    const takeRight = right < count && compareCodes(get<u32>(codes, right), get<u32>(spare, left)) < 0;
    set<u32>(codes, place, takeRight ? get<u32>(codes, right++) : get<u32>(spare, left++));
  }
}

/** Some code units of a text, each plus one, so that its end sorts below any of them. */
function textWord(code: u32, firstUnit: u32): u64 {
  const entry = entryOf(code);
  let word: u64 = 0;
  for (let unit = firstUnit; unit < firstUnit + UNITS_PER_WORD; unit++) {
    word = (word << 17) | (unit < entry.byteLength / 2 ? <u64>get<u16>(entry.bytes, unit) + 1 : 0);
  }
  return word;
}

/** Sorts distinct texts that agree before `firstUnit`. */
function sortTexts(owner: usize, codes: usize, count: u32, firstUnit: u32, words: usize): void {
  if (count < FEWEST_RADIX_SORTED || firstUnit >= LONGEST_RADIX_PREFIX) {
    mergeSort(codes, count, words);
    return;
  }
  for (let row: u32 = 0; row < count; row++) set<u64>(words, row, textWord(get<u32>(codes, row), firstUnit));
  radixSort(owner, words, codes, count);
  for (let start: u32 = 0, end: u32 = 0; start < count; start = end) {
    while (end < count && get<u64>(words, end) === get<u64>(words, start)) end++;
    sortTexts(owner, codes + start * 4, end - start, firstUnit + UNITS_PER_WORD, words + start * 8);
  }
}

/** Writes each code's rank into the high half of its word. The words are `stride` bytes apart. */
export function rankCodes(owner: usize, words: usize, stride: u32, count: u32, descending: bool): void {
  // A rank is believed only if the list has the code at that rank, so the ranks never need clearing.
  const ranks = allocate(owner, <u64>poolCapacity() * 4);
  const codes = allocate(owner, <u64>min(count, poolCapacity()) * 4);
  let distinct: u32 = 0;
  let isText = true;
  for (let row: u32 = 0; row < count; row++) {
    const code = load<u32>(words + row * stride);
    const rank = get<u32>(ranks, code);
    if (!code || (rank < distinct && get<u32>(codes, rank) === code)) continue;
    set<u32>(ranks, code, distinct);
    set<u32>(codes, distinct++, code);
    isText = isText && entryOf(code).kind === PoolKind.Text;
  }

  const spare = allocate(owner, <u64>distinct * 8);
  if (isText) sortTexts(owner, codes, distinct, 0, spare);
  else mergeSort(codes, distinct, spare);
  set<u32>(ranks, 0, descending ? distinct : 0);
  for (let rank: u32 = 0; rank < distinct; rank++) {
    set<u32>(ranks, get<u32>(codes, rank), descending ? distinct - 1 - rank : rank + 1);
  }
  for (let row: u32 = 0; row < count; row++) {
    store<u32>(words + row * stride, get<u32>(ranks, load<u32>(words + row * stride)), RANK_OFFSET);
  }
  free(spare);
  free(codes);
  free(ranks);
}
