// Parts of texts. No text may be null.

import { PoolKind } from "../codes";
import { get, set } from "../memory/cells";
import { Entry, entryOf, poolIntern } from "../pool/pool";

const SPACE: u16 = 0x20;

function partOf(text: Entry, start: u32, end: u32): u32 {
  return poolIntern(PoolKind.Text, text.bytes + start * 2, (end - start) * 2);
}

/** Returns the first row whose range is not within its text, or -1. */
export function textSubstring(texts: usize, starts: usize, ends: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryOf(get<u32>(texts, row));
    const start = get<u32>(starts, row);
    const end = get<u32>(ends, row);
    if (start > end || end > text.byteLength / 2) return row;
    set<u32>(out, row, partOf(text, start, end));
  }
  return -1;
}

/** Drops spaces and control characters from both ends. */
export function textTrim(texts: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(texts, row);
    const text = entryOf(code);
    let start: u32 = 0;
    let end = text.byteLength / 2;
    while (start < end && get<u16>(text.bytes, start) <= SPACE) start++;
    while (start < end && get<u16>(text.bytes, end - 1) <= SPACE) end--;
    set<u32>(out, row, (end - start) * 2 === text.byteLength ? code : partOf(text, start, end));
  }
}
