// One piece of a text that is split at a separator.

import { NULL_INT } from "../calendar/counts";
import { get, set } from "../memory/cells";
import { Entry, entryOf, touchAhead } from "../pool/pool";
import { findForwards } from "./search";
import { partOf } from "./substring";

function pieceOf(text: Entry, separator: Entry, index: i32): u32 {
  const gap = <i32>(separator.byteLength / 2);
  let left = index;
  if (index < 0) {
    left++;
    for (let at = findForwards(text, separator, 0); at >= 0; at = findForwards(text, separator, at + gap)) left++;
    if (left < 0) return 0;
  }
  let start = 0;
  let end = findForwards(text, separator, 0);
  for (; left > 0; left--) {
    if (end < 0) return 0;
    start = end + gap;
    end = findForwards(text, separator, start);
  }
  return partOf(text, start, end < 0 ? text.byteLength / 2 : <u32>end);
}

/** Gives drafts. A negative index counts from the end. Returns false if it met an empty separator. */
export function textPieces(texts: usize, separators: usize, indices: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    touchAhead(texts, row, count);
    const text = get<u32>(texts, row);
    const separator = get<u32>(separators, row);
    const index = get<i32>(indices, row);
    if (separator && !entryOf(separator).byteLength) return false;
    set<u32>(out, row, text && separator && index !== NULL_INT ? pieceOf(entryOf(text), entryOf(separator), index) : 0);
  }
  return true;
}
