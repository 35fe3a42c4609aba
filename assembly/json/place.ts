// A place is a path into a document, on which all the elements of an array count as one step. The places form a tree.

import { get, set } from "../memory/cells";
import { allocate, create, ownerOf, reallocate } from "../memory/heap";
import { PlaceField, Spread } from "./codes";

/** The address of a value's first byte in the low half, and that of its end in the high half. 0 is no value. */
export type Span = u64;

export function spanOf(start: usize, end: usize): Span {
  return <u64>start | ((<u64>end) << 32);
}

@unmanaged
export class Place {
  /** In UTF-16. */
  key: usize;
  keyBytes: u32;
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

  addMember(member: Place, key: usize, keyBytes: u32): Place {
    member.key = allocate(ownerOf(this), keyBytes);
    member.keyBytes = keyBytes;
    memory.copy(member.key, key, keyBytes);
    const last = this.lastMember;
    if (last) last.nextMember = member;
    else this.firstMember = member;
    this.lastMember = member;
    this.latestMember = member;
    this.memberCount++;
    return member;
  }

  addCell(span: Span): void {
    const row = changetype<Place>(this.rowPlace).count - 1;
    // Of a key that is repeated in a row, the last value stays.
    if (this.cellCount && get<u32>(this.rows, this.cellCount - 1) === row) this.cellCount--;
    if (this.cellCount === this.cellCapacity) {
      const capacity = max<u32>(this.cellCapacity * 2, 8);
      this.rows = reallocate(ownerOf(this), this.rows, this.cellCount * 4, <u64>capacity * 4);
      this.spans = reallocate(ownerOf(this), this.spans, this.cellCount * 8, <u64>capacity * 8);
      this.cellCapacity = capacity;
    }
    set<u32>(this.rows, this.cellCount, row);
    set<Span>(this.spans, this.cellCount++, span);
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
