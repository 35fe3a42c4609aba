// Parts of texts, as drafts. No text may be null.

import { get, set } from "../memory/cells";
import { draftText } from "../pool/drafts";
import { Entry, entryAt } from "../pool/pool";
import { answerTo, startQuestions } from "./answers";
import { ASCII_COUNT } from "./codes";

const SPACE: u32 = 0x20;
/** A bit for each of Java's white spaces up to the space: from tab to return, and the four separators. */
const WHITE_CONTROLS: u64 = 0x1_f000_3e00;

export function partOf(text: Entry, start: u32, end: u32): u32 {
  return draftText(text.bytes + start * 2, (end - start) * 2);
}

/** Returns the first row whose range is not within its text, or -1. */
export function textSubstring(texts: usize, starts: usize, ends: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const start = get<u32>(starts, row);
    const end = get<u32>(ends, row);
    if (start > end || end > text.byteLength / 2) return row;
    set<u32>(out, row, partOf(text, start, end));
  }
  return -1;
}

function isDropped(unit: u32, stripsWhite: bool): bool {
  if (unit <= SPACE) return !stripsWhite || ((WHITE_CONTROLS >> unit) & 1) !== 0;
  return stripsWhite && unit >= <u32>ASCII_COUNT && answerTo(0, unit) !== 0;
}

/** Drops spaces and control characters from either end, or with `stripsWhite` white space, which the host knows. */
export function textTrim(texts: usize, stripsWhite: bool, leading: bool, trailing: bool, count: u32, out: usize): void {
  startQuestions();
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(texts, row);
    const text = entryAt(texts, row, count);
    let start: u32 = 0;
    let end = text.byteLength / 2;
    while (leading && start < end && isDropped(get<u16>(text.bytes, start), stripsWhite)) start++;
    while (trailing && start < end && isDropped(get<u16>(text.bytes, end - 1), stripsWhite)) end--;
    set<u32>(out, row, (end - start) * 2 === text.byteLength ? code : partOf(text, start, end));
  }
}
