// Texts with parts replaced or repeated, as drafts. No text may be null.

import { LONGEST_TEXT } from "../codes";
import { textTooLong } from "../host";
import { get, set } from "../memory/cells";
import { entryAt, entryOf } from "../pool/pool";
import { appendPart, appendText, finishDraft, startText } from "./builder";
import { findForwards } from "./search";

/** An empty part occurs before each unit, and at the end. */
export function textReplace(texts: usize, parts: usize, replacements: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const part = entryOf(get<u32>(parts, row));
    const length = <i32>(text.byteLength / 2);
    const partLength = <i32>(part.byteLength / 2);
    let found = findForwards(text, part, 0);
    set<u32>(out, row, get<u32>(texts, row));
    if (found < 0) continue;
    let start = 0;
    startText();
    while (found >= 0) {
      appendPart(text, start, found);
      appendText(get<u32>(replacements, row));
      start = found + partLength;
      found = found < length ? findForwards(text, part, found + max(partLength, 1)) : -1;
    }
    appendPart(text, start, length);
    set<u32>(out, row, finishDraft());
  }
}

/** Returns the first row whose count is negative, or -1. */
export function textRepeat(texts: usize, counts: usize, count: u32, out: usize): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const times = get<i32>(counts, row);
    if (times < 0) return row;
    const length = <f64>(entryOf(get<u32>(texts, row)).byteLength / 2) * times;
    if (length > LONGEST_TEXT) textTooLong(length);
    startText();
    for (let turn = 0; length && turn < times; turn++) appendText(get<u32>(texts, row));
    set<u32>(out, row, finishDraft());
  }
  return -1;
}
