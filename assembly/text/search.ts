// Looking into texts, by UTF-16 unit. No text may be null.

import { get, set } from "../memory/cells";
import { Entry, entryAt, entryOf } from "../pool/pool";

function lengthOf(text: Entry): i32 {
  return text.byteLength / 2;
}

/** The number of units, up to `limit`, that two texts start with in common. */
function sharedStart(left: usize, right: usize, limit: i32): i32 {
  for (let index = 0; index < limit; index += 8) {
    const differing = i16x8.bitmask(i16x8.ne(v128.load(left + index * 2), v128.load(right + index * 2)));
    if (differing) return min(index + ctz(differing), limit);
  }
  return limit;
}

function occursAt(text: Entry, part: Entry, index: i32): bool {
  return sharedStart(text.bytes + index * 2, part.bytes, lengthOf(part)) === lengthOf(part);
}

export function findForwards(text: Entry, part: Entry, from: i32): i32 {
  if (!part.byteLength) return min(from, lengthOf(text));
  const last = lengthOf(text) - lengthOf(part);
  const firstUnit = v128.load16_splat(part.bytes);
  const lastUnit = v128.load16_splat(part.bytes + part.byteLength - 2);
  for (let start = from; start <= last; start += 8) {
    const firsts = i16x8.eq(v128.load(text.bytes + start * 2), firstUnit);
    const lasts = i16x8.eq(v128.load(text.bytes + start * 2 + part.byteLength - 2), lastUnit);
    for (let bits = i16x8.bitmask(v128.and(firsts, lasts)); bits; bits &= bits - 1) {
      const index = start + ctz(bits);
      if (index <= last && occursAt(text, part, index)) return index;
    }
  }
  return -1;
}

function findBackwards(text: Entry, part: Entry, from: i32): i32 {
  for (let index = min(from, lengthOf(text) - lengthOf(part)); index >= 0; index--) {
    if (occursAt(text, part, index)) return index;
  }
  return -1;
}

/** Where each part first occurs, looking from an index towards one end, or -1. */
export function textFind(texts: usize, parts: usize, froms: usize, backwards: bool, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const part = entryOf(get<u32>(parts, row));
    const from = get<i32>(froms, row);
    set<i32>(out, row, backwards ? findBackwards(text, part, from) : findForwards(text, part, max(from, 0)));
  }
}

/** Selects the rows in which the part occurs at the index. */
export function textOccursAt(texts: usize, parts: usize, indices: usize, count: u32, mask: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const part = entryOf(get<u32>(parts, row));
    const index = get<i32>(indices, row);
    set<bool>(mask, row, index >= 0 && index <= lengthOf(text) - lengthOf(part) && occursAt(text, part, index));
  }
}

/** The difference between the first units that differ, or else between the lengths. */
export function textCompare(lefts: usize, rights: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const left = entryAt(lefts, row, count);
    const right = entryOf(get<u32>(rights, row));
    const limit = min(lengthOf(left), lengthOf(right));
    const index = sharedStart(left.bytes, right.bytes, limit);
    if (index < limit) set<i32>(out, row, <i32>get<u16>(left.bytes, index) - <i32>get<u16>(right.bytes, index));
    else set<i32>(out, row, lengthOf(left) - lengthOf(right));
  }
}

/** As Java's `hashCode`. */
export function textHashes(texts: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    let hash = 0;
    for (let index = 0; index < lengthOf(text); index++) hash = hash * 31 + get<u16>(text.bytes, index);
    set<i32>(out, row, hash);
  }
}
