// Parquet keeps nulls and lists as two ints for each entry of a column. The definition level counts the optional and
// repeated fields on the column's path that the entry has. The repetition level is the depth of the list that it goes
// on with, or 0 where a row starts.

import { Storage } from "../codes";
import { get, nullBitsOf, set, widthOf } from "../memory/cells";
import { NO_LENGTH, setSpan, spanAt } from "./span";

export function columnarCountLevels(levels: usize, count: u32, least: u32): u32 {
  let total: u32 = 0;
  let entry: u32 = 0;
  for (; entry + 4 <= count; entry += 4) {
    total += popcnt(i32x4.bitmask(i32x4.ge_u(v128.load(levels + entry * 4), i32x4.splat(least))));
  }
  for (; entry < count; entry++) total += <u32>(get<u32>(levels, entry) >= least);
  return total;
}

/** It has no branch on null, which cannot be predicted. For a null it reads the levels, as values may have run out. */
function spread<T>(
  values: usize,
  definitions: usize,
  count: u32,
  slotLevel: u32,
  valueLevel: u32,
  nullCell: T,
  out: usize,
): u32 {
  let taken: u32 = 0;
  let slots: u32 = 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    const level = get<u32>(definitions, entry);
    if (level < slotLevel) continue;
    const isPresent = level >= valueLevel;
    set<T>(
      out,
      slots++,
      select<T>(load<T>(select(values + taken * sizeof<T>(), definitions, isPresent)), nullCell, isPresent),
    );
    taken += <u32>isPresent;
  }
  return slots;
}

/** A cell for each entry from `slotLevel` up: the next value from `valueLevel` up, and otherwise null. */
export function columnarSpread(
  storage: Storage,
  values: usize,
  definitions: usize,
  count: u32,
  slotLevel: u32,
  valueLevel: u32,
  out: usize,
): u32 {
  const width = widthOf(storage);
  const nullBits = nullBitsOf(storage);
  if (width === 8) return spread<u64>(values, definitions, count, slotLevel, valueLevel, nullBits, out);
  if (width === 4) return spread<u32>(values, definitions, count, slotLevel, valueLevel, <u32>nullBits, out);
  if (width === 2) return spread<u16>(values, definitions, count, slotLevel, valueLevel, <u16>nullBits, out);
  return spread<u8>(values, definitions, count, slotLevel, valueLevel, <u8>nullBits, out);
}

/**
 * The lists at one depth, from 1, as spans of their elements. An entry has a place for such a list from `slotLevel` up,
 * and an element of it from `elementLevel` up. Returns their number, or -1 if the levels do not add up.
 */
export function columnarListSpans(
  repetitions: usize,
  definitions: usize,
  count: u32,
  depth: u32,
  slotLevel: u32,
  elementLevel: u32,
  elementCount: u32,
  out: usize,
): i32 {
  let lists: u32 = 0;
  let elements: u32 = 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    const repetition = get<u32>(repetitions, entry);
    const level = get<u32>(definitions, entry);
    if (repetition > depth || (repetition < depth && level < slotLevel)) continue;
    if (repetition < depth) setSpan(out, lists++, elements, level + 1 < elementLevel ? NO_LENGTH : 0);
    else if (!lists || level < elementLevel || spanAt(out, lists - 1).length <= 0) return -1;
    if (level >= elementLevel) {
      spanAt(out, lists - 1).length++;
      elements++;
    }
  }
  return elements === elementCount ? lists : -1;
}

/**
 * Replaces each entry that has reached the optional lists at `depth` with entries for the next of `lengths`. Returns
 * the new number of entries.
 */
export function columnarNestLevels(
  repetitions: usize,
  definitions: usize,
  count: u32,
  depth: u32,
  lengths: usize,
  outRepetitions: usize,
  outDefinitions: usize,
): u32 {
  let lists: u32 = 0;
  let written: u32 = 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    const level = get<u32>(definitions, entry);
    const length = level === 2 * (depth - 1) ? get<i32>(lengths, lists++) : NO_LENGTH;
    for (let index = 0; index < max(length, 1); index++) {
      set<u32>(outRepetitions, written, index ? depth : get<u32>(repetitions, entry));
      set<u32>(outDefinitions, written++, level + <u32>(length >= 0) + <u32>(length > 0));
    }
  }
  return written;
}

/** Raises each entry at `slotLevel` by the next Boolean of `present`. */
export function columnarDefineValues(definitions: usize, count: u32, slotLevel: u32, present: usize): void {
  let slots: u32 = 0;
  for (let entry: u32 = 0; entry < count; entry++) {
    if (get<u32>(definitions, entry) === slotLevel) set<u32>(definitions, entry, slotLevel + get<u8>(present, slots++));
  }
}
