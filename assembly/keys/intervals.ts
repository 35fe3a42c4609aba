// Intervals of key words are filed by the number of bits in their length. So those of one class that hold a word all
// start within a known distance below it. Starts are given as longs that order as the words do.

import { get, set } from "../memory/cells";

const SIGN: u64 = 1 << 63;

/** An end of 0, which is null, is open. One before its start counts as at it. */
export function intervalsFile(starts: usize, ends: usize, count: u32, classes: usize, longs: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const start = get<u64>(starts, row);
    const end = get<u64>(ends, row) ? max(get<u64>(ends, row), start) : u64.MAX_VALUE;
    set<u32>(classes, row, <u32>(64 - clz(end - start)));
    set<u64>(longs, row, start ^ SIGN);
  }
}

/** The lowest start of an interval of a class that reaches each word. With `isTop`, 0 stands for the highest word. */
export function intervalsReach(words: usize, lengthClass: u32, isTop: bool, count: u32, longs: usize): void {
  const longest = lengthClass ? u64.MAX_VALUE >> (64 - lengthClass) : 0;
  for (let row: u32 = 0; row < count; row++) {
    const word = isTop && !get<u64>(words, row) ? u64.MAX_VALUE : get<u64>(words, row);
    set<u64>(longs, row, (word - min(word, longest)) ^ SIGN);
  }
}
