// What can be learnt of runs of key words without sorting them. Each kernel rearranges a run where it lies.

import { get, NO_ID, set } from "../memory/cells";
import { HASH_MULTIPLIER } from "../memory/hashing";
import { allocate, free } from "../memory/heap";

const LONGEST_SCANNED_RUN: u32 = 8;
const FIRST_TABLE_BITS: u32 = 12;

/** Moves the words below a limit to the front, with no branch on their values, and returns where the others start. */
function partition(words: usize, start: u32, end: u32, limit: u64): u32 {
  let split = start;
  for (let index = start; index < end; index++) {
    const word = get<u64>(words, index);
    set<u64>(words, index, get<u64>(words, split));
    set<u64>(words, split, word);
    split += <u32>(word < limit);
  }
  return split;
}

let pivotBits: u64 = 0;

function anyWord(words: usize, start: u32, end: u32): u64 {
  pivotBits = (pivotBits + 1) * HASH_MULTIPLIER;
  return get<u64>(words, start + <u32>(((pivotBits >> 32) * (end - start)) >> 32));
}

/** The word that a sort would put at a position. No later word is then below it. */
function selectWord(words: usize, first: u32, last: u32, position: u32): u64 {
  let start = first;
  let end = last;
  while (end - start > 1) {
    const a = anyWord(words, start, end);
    const b = anyWord(words, start, end);
    const pivot = max(min(a, b), min(max(a, b), anyWord(words, start, end)));
    const split = partition(words, start, end, pivot);
    if (position < split) end = split;
    else if (split > start) start = split;
    else {
      // The pivot is the lowest, and may be all that is left.
      start = pivot === u64.MAX_VALUE ? end : partition(words, start, end, pivot + 1);
      if (position < start) return pivot;
    }
  }
  return get<u64>(words, position);
}

/**
 * The words that a sort of each run would put at two positions, of which the second is the first or the next. Null
 * positions give 0. With `spreadsHighest`, a run that has the highest word gives that.
 */
export function runsSelect(
  words: usize,
  starts: usize,
  ends: usize,
  lows: usize,
  highs: usize,
  spreadsHighest: bool,
  count: u32,
  lowWords: usize,
  highWords: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const end = get<u32>(ends, row);
    const position = get<u32>(lows, row);
    let low: u64 = 0;
    let high: u64 = 0;
    if (position !== NO_ID) {
      low = selectWord(words, get<u32>(starts, row), end, position);
      let next = u64.MAX_VALUE;
      let highest = low;
      for (let index = position + 1; index < end; index++) {
        next = min(next, get<u64>(words, index));
        highest = max(highest, get<u64>(words, index));
      }
      if (spreadsHighest && highest === u64.MAX_VALUE) low = highest;
      high = get<u32>(highs, row) === position ? low : max(next, low);
    }
    set<u64>(lowWords, row, low);
    set<u64>(highWords, row, high);
  }
}

function keepDistinctByScan(run: usize, length: u32): u32 {
  let kept: u32 = 0;
  for (let index: u32 = 0; index < length; index++) {
    const word = get<u64>(run, index);
    let isKnown: u32 = 0;
    for (let other: u32 = 0; other < kept; other++) isKnown |= <u32>(get<u64>(run, other) === word);
    set<u64>(run, kept, word);
    kept += isKnown ^ 1;
  }
  return kept;
}

/** The table has the places of the kept words, plus one. It starts small, and when half full it starts again larger. */
function keepDistinctByHash(run: usize, length: u32, table: usize, mostBits: u32): u32 {
  let bits = min(FIRST_TABLE_BITS, mostBits);
  let kept: u32 = 0;
  for (let index: u32 = 0; index < length; bits = min(bits + 3, mostBits)) {
    const mask = ((<u32>1) << bits) - 1;
    const shift = <u64>(64 - bits);
    memory.fill(table, 0, (mask + 1) * 4);
    // The kept words go back to just before the unread ones, to be entered again.
    memory.copy(run + (index - kept) * 8, run, kept * 8);
    for (index -= kept, kept = 0; index < length && kept * 2 <= mask; index++) {
      const word = get<u64>(run, index);
      let bucket = <u32>(((word ^ (word >> 32)) * HASH_MULTIPLIER) >> shift);
      while (get<u32>(table, bucket) && get<u64>(run, get<u32>(table, bucket) - 1) !== word)
        bucket = (bucket + 1) & mask;
      if (get<u32>(table, bucket)) continue;
      set<u64>(run, kept++, word);
      set<u32>(table, bucket, kept);
    }
  }
  return kept;
}

function tableBitsFor(length: u32): u32 {
  return 33 - clz(length);
}

/** Moves each run's distinct words to its start, and gives their number. */
export function runsKeepDistinct(
  owner: usize,
  words: usize,
  starts: usize,
  lengths: usize,
  count: u32,
  out: usize,
): void {
  let longest: u32 = 0;
  for (let row: u32 = 0; row < count; row++) longest = max(longest, get<u32>(lengths, row));
  const table = allocate(owner, (<u64>4) << tableBitsFor(longest));
  for (let row: u32 = 0; row < count; row++) {
    const run = words + get<u32>(starts, row) * 8;
    const length = get<u32>(lengths, row);
    const isShort = length <= LONGEST_SCANNED_RUN;
    set<u32>(
      out,
      row,
      isShort ? keepDistinctByScan(run, length) : keepDistinctByHash(run, length, table, tableBitsFor(length)),
    );
  }
  free(table);
}
