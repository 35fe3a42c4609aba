// The state of a scan, and the window of text that it moves over.
//
//   | kept from the last window | new text | 0 |
//
// What is kept is the token that the last window cut, or all of an open array or object that is to be one cell.

import { allocate, create, free, ownerOf, reallocate } from "../memory/heap";
import { Expect, MOST_DEPTH } from "./codes";
import { createPlace, Place } from "./place";

/** An open array or object. */
@unmanaged
class JsonFrame {
  /** Null inside a value that nobody asked for. */
  place: Place | null;
  /** Its offset in the window. */
  start: u32;
  afterValue: Expect;
  /** How many elements an array has begun. */
  length: u32;
}

@unmanaged
export class JsonScanner {
  window: usize;
  capacity: u32;
  length: u32;
  offset: u32;
  /** Room for the window in UTF-16. */
  units: usize;

  root: Place;
  newest: Place | null;
  placeCount: u32;
  /** Whether new keys become places, and values are classified. */
  surveys: bool;

  frames: usize;
  depth: i32;
  expect: Expect;
  /** The place of the value that follows the latest key. */
  member: Place | null;
  line: u32;
  followsReturn: bool;
  /** The line on which the current top-level value began. */
  valueLine: u32;

  frameAt(depth: i32): JsonFrame {
    return changetype<JsonFrame>(this.frames + depth * offsetof<JsonFrame>());
  }

  addPlace(): Place {
    const place = createPlace(ownerOf(this), this.newest);
    this.newest = place;
    this.placeCount++;
    return place;
  }
}

export function jsonCreate(owner: usize): usize {
  const scanner = create<JsonScanner>(owner);
  scanner.frames = allocate(owner, MOST_DEPTH * offsetof<JsonFrame>());
  scanner.root = scanner.addPlace();
  return changetype<usize>(scanner);
}

/** Readies the scanner for the start of a text. The places stay, and forget what they have had. */
export function jsonStart(scanner: JsonScanner, surveys: bool): void {
  scanner.surveys = surveys;
  scanner.length = 0;
  scanner.offset = 0;
  scanner.depth = 0;
  scanner.expect = Expect.Value;
  scanner.line = 1;
  scanner.followsReturn = false;
  let place = scanner.newest;
  while (place) {
    place.count = 0;
    place.seen = 0;
    place.strayLine = 0;
    place = place.older;
  }
}

function dropCells(scanner: JsonScanner): void {
  let place = scanner.newest;
  while (place) {
    place.cellCount = 0;
    place = place.older;
  }
}

/** The offset of the text that the next window keeps. */
function keptFrom(scanner: JsonScanner): u32 {
  let start = scanner.offset;
  for (let depth = 0; depth < scanner.depth; depth++) {
    const place = scanner.frameAt(depth).place;
    if (place && place.rowPlace) start = min(start, scanner.frameAt(depth).start);
  }
  return start;
}

export function jsonKeptBytes(scanner: JsonScanner): u32 {
  return scanner.length - keptFrom(scanner);
}

/** Drops the scanned text with its cells, and returns the address of room for that many more bytes. */
export function jsonMakeRoom(scanner: JsonScanner, bytes: u32): usize {
  dropCells(scanner);
  const dropped = keptFrom(scanner);
  for (let depth = 0; depth < scanner.depth; depth++) scanner.frameAt(depth).start -= dropped;
  scanner.offset -= dropped;
  scanner.length -= dropped;
  if (dropped) memory.copy(scanner.window, scanner.window + dropped, scanner.length);

  const needed = <u64>scanner.length + bytes + 1;
  if (needed > scanner.capacity) {
    const capacity = needed + scanner.length;
    scanner.window = reallocate(ownerOf(scanner), scanner.window, scanner.length, capacity);
    const units = allocate(ownerOf(scanner), capacity * 2);
    free(scanner.units);
    scanner.units = units;
    scanner.capacity = <u32>capacity;
  }
  return scanner.window + scanner.length;
}

export function jsonRoot(scanner: JsonScanner): usize {
  return changetype<usize>(scanner.root);
}

/** The place of a key, which is added if it is new. */
export function jsonMember(scanner: JsonScanner, place: Place, key: usize, keyBytes: u32): usize {
  const member = place.findMember(key, keyBytes);
  return changetype<usize>(member ? member : place.addMember(scanner.addPlace(), key, keyBytes));
}

/** The place of an array's elements, which is added if it is new. */
export function jsonElement(scanner: JsonScanner, place: Place): usize {
  if (!place.element) place.element = scanner.addPlace();
  return changetype<usize>(place.element);
}

/** The address of the next token, or of the fault that stopped the scan. */
export function jsonPosition(scanner: JsonScanner): usize {
  return scanner.window + scanner.offset;
}

export function jsonWindowEnd(scanner: JsonScanner): usize {
  return scanner.window + scanner.length;
}

export function jsonLine(scanner: JsonScanner): u32 {
  return scanner.line;
}

export function jsonValueLine(scanner: JsonScanner): u32 {
  return scanner.valueLine;
}

export function jsonExpected(scanner: JsonScanner): Expect {
  return scanner.expect;
}
