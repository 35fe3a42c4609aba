// A place is a path into a document, on which all the elements of an array count as one step. The places form a tree.

import { BACKSLASH, QUOTE, SPACE } from "../csv/characters";
import { get, set } from "../memory/cells";
import { allocate, create, ownerOf, reallocate } from "../memory/heap";
import { PlaceField, Spread } from "./codes";

/** The address of a value's first byte in the low half, and that of its end in the high half. 0 is no value. */
export type Span = u64;

export function spanOf(start: usize, end: usize): Span {
  return <u64>start | ((<u64>end) << 32);
}

function isPlainKey(units: usize, length: u32): bool {
  for (let index: u32 = 0; index < length; index++) {
    const unit: u32 = get<u16>(units, index);
    if (unit < SPACE || unit >= 0x80 || unit === QUOTE || unit === BACKSLASH) return false;
  }
  return true;
}

@unmanaged
export class Place {
  /** In UTF-16. */
  key: usize;
  keyBytes: u32;
  /** Whether the key is ASCII that needs no escape, so that a file has a byte for each unit. */
  hasPlainKey: bool;
  firstMember: Place | null;
  lastMember: Place | null;
  memberCount: u32;
  nextMember: Place | null;
  /** The member that matched last. Rows mostly repeat their keys in order, so a search starts after it. */
  latestMember: Place | null;
  element: Place | null;
  /** Links all the places of a scanner. */
  older: Place | null;

  spread: Spread;

  /** The values begun here, nulls included. */
  count: u32;
  seen: i32;
  /** The line of the first value that is neither an object nor null. */
  strayLine: u32;

  /** Set if the values are collected as cells. Each value at that place is one row. */
  rowPlace: Place | null;
  /** The cells of the current window, as ascending row numbers and their spans. */
  rows: usize;
  spans: usize;
  cellCount: u32;
  cellCapacity: u32;

  findMember(key: usize, keyBytes: u32): Place | null {
    let member = this.latestMember;
    for (let left = this.memberCount; left; left--) {
      member = member && member.nextMember ? member.nextMember : this.firstMember;
      const candidate = changetype<Place>(member);
      if (candidate.keyBytes !== keyBytes || memory.compare(candidate.key, key, keyBytes)) continue;
      this.latestMember = candidate;
      return candidate;
    }
    return null;
  }

  /** The member that follows the latest, if the text at an address starts with its key. */
  @inline nextMemberAt(text: usize, end: usize): Place | null {
    const latest = this.latestMember;
    const member = latest && latest.nextMember ? latest.nextMember : this.firstMember;
    if (!member || !member.hasPlainKey) return null;
    const length = member.keyBytes / 2;
    if (length >= <u32>(end - text)) return null;
    for (let index: u32 = 0; index < length; index += 8) {
      const differences = i16x8.bitmask(i16x8.ne(v128.load8x8_u(text + index), v128.load(member.key + index * 2)));
      if (<u32>ctz(differences | 0x100) < min<u32>(length - index, 8)) return null;
    }
    return member;
  }

  addMember(member: Place, key: usize, keyBytes: u32): Place {
    member.key = allocate(ownerOf(this), keyBytes);
    member.keyBytes = keyBytes;
    memory.copy(member.key, key, keyBytes);
    member.hasPlainKey = isPlainKey(key, keyBytes / 2);
    const last = this.lastMember;
    if (last) last.nextMember = member;
    else this.firstMember = member;
    this.lastMember = member;
    this.latestMember = member;
    this.memberCount++;
    return member;
  }

  @inline addCell(span: Span): void {
    const row = changetype<Place>(this.rowPlace).count - 1;
    // Of a key that is repeated in a row, the last value stays.
    if (this.cellCount && get<u32>(this.rows, this.cellCount - 1) === row) this.cellCount--;
    if (this.cellCount === this.cellCapacity) this.growCells();
    set<u32>(this.rows, this.cellCount, row);
    set<Span>(this.spans, this.cellCount++, span);
  }

  growCells(): void {
    const capacity = max<u32>(this.cellCapacity * 2, 8);
    this.rows = reallocate(ownerOf(this), this.rows, this.cellCount * 4, <u64>capacity * 4);
    this.spans = reallocate(ownerOf(this), this.spans, this.cellCount * 8, <u64>capacity * 8);
    this.cellCapacity = capacity;
  }
}

export function createPlace(owner: usize, older: Place | null): Place {
  const place = create<Place>(owner);
  place.older = older;
  return place;
}

export function jsonSpread(place: Place, spread: Spread): void {
  place.spread = spread;
}

export function jsonCollect(place: Place, rowPlace: Place): void {
  place.rowPlace = rowPlace;
}

/** The spans of consecutive rows, with 0 where a row has no cell. */
export function jsonSpansOfRows(place: Place, firstRow: u32, count: u32, out: usize): void {
  memory.fill(out, 0, count * 8);
  let low: u32 = 0;
  for (let high = place.cellCount; low < high; ) {
    const middle = (low + high) >> 1;
    if (get<u32>(place.rows, middle) < firstRow) low = middle + 1;
    else high = middle;
  }
  for (; low < place.cellCount && get<u32>(place.rows, low) - firstRow < count; low++) {
    set<Span>(out, get<u32>(place.rows, low) - firstRow, get<Span>(place.spans, low));
  }
}

export function jsonPlaceField(place: Place, field: PlaceField): usize {
  switch (field) {
    case PlaceField.Key:
      return place.key;
    case PlaceField.KeyBytes:
      return place.keyBytes;
    case PlaceField.FirstMember:
      return changetype<usize>(place.firstMember);
    case PlaceField.NextMember:
      return changetype<usize>(place.nextMember);
    case PlaceField.Count:
      return place.count;
    case PlaceField.Seen:
      return place.seen;
    case PlaceField.StrayLine:
      return place.strayLine;
    case PlaceField.Rows:
      return place.rows;
    case PlaceField.Spans:
      return place.spans;
    default:
      return place.cellCount;
  }
}
