// The kernels over lists take one Span for each row. It points at the cells of a pooled array, which never move, or at
// loose arguments that were laid side by side.

import { PoolKind, Storage } from "../codes";
import { get, isFloating, loadCell, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { allocate } from "../memory/heap";
import { entryOf, poolIntern } from "../pool/pool";
import { vectorCast } from "../vector/cast";

/** Vector kernels write four wide cells at a time, so they pass the end of a list by up to three. */
const OVERRUN_BYTES: u64 = 32;

@unmanaged
export class Span {
  /** 0 for a null list. */
  cells: usize;
  length: u32;
}

export function spanAt(spans: usize, row: u32): Span {
  return changetype<Span>(spans + row * offsetof<Span>());
}

/** Room for 8 bytes for each element of the longest list, and for a SIMD kernel to overshoot. */
export function allocateForLongest(owner: usize, spans: usize, count: u32): usize {
  let longest: u32 = 0;
  for (let row: u32 = 0; row < count; row++) longest = max(longest, spanAt(spans, row).length);
  return allocate(owner, <u64>longest * 8 + OVERRUN_BYTES);
}

export function internArray(storage: Storage, cells: usize, length: u32): u32 {
  return poolIntern(PoolKind.Array + storage, cells, length * widthOf(storage));
}

/** The storage, long or double, in which numbers of a storage are worked on. */
export function wideOf(storage: Storage): Storage {
  return isFloating(storage) ? Storage.Float64 : Storage.Int64;
}

/** Narrows longs or doubles, by way of `room`, into an array. */
export function internWide(storage: Storage, cells: usize, length: u32, room: usize): u32 {
  vectorCast(wideOf(storage), storage, cells, length, room);
  return internArray(storage, room, length);
}

/** A list's cells in another storage: in place if it has that already, and else in `room`. */
export function cellsAs(from: Storage, to: Storage, span: Span, room: usize): usize {
  if (from === to) return span.cells;
  vectorCast(from, to, span.cells, span.length, room);
  return room;
}

export function spansOfArrays(storage: Storage, codes: usize, count: u32, spans: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    const span = spanAt(spans, row);
    span.cells = code ? entryOf(code).bytes : 0;
    span.length = code ? entryOf(code).byteLength / width : 0;
  }
}

/** Cuts `cells` into lists of one length. */
export function spansOfLength(width: u32, cells: usize, length: u32, count: u32, spans: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    span.cells = cells + row * length * width;
    span.length = length;
  }
}

/** Cuts `cells` into lists of the given lengths, which are ints. A null length gives a null list. */
export function spansOfLengths(storage: Storage, cells: usize, lengths: usize, count: u32, spans: usize): void {
  for (let row: u32 = 0, next = cells; row < count; row++) {
    const length = get<i32>(lengths, row);
    const span = spanAt(spans, row);
    span.cells = length < 0 ? 0 : next;
    span.length = max(length, 0);
    next += span.length * widthOf(storage);
  }
}

/** Writes each row's value into its list at `index`. */
export function spansFill(width: u32, values: usize, index: u32, count: u32, spans: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    storeCell(spanAt(spans, row).cells + index * width, width, loadCell(values + row * width, width));
  }
}

export function spansToArrays(owner: usize, from: Storage, to: Storage, spans: usize, count: u32, out: usize): void {
  const room: usize = from === to ? 0 : allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    set<u32>(out, row, span.cells ? internArray(to, cellsAs(from, to, span, room), span.length) : 0);
  }
}

/** The number of elements, as a long. */
export function spansLengths(spans: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    set<i64>(out, row, span.cells ? <i64>span.length : nullOf<i64>());
  }
}

/** The element at a long index, or null where there is none. */
export function spansElements(storage: Storage, spans: usize, indices: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const index = get<u64>(indices, row);
    const bits = index < span.length ? loadCell(span.cells + <u32>index * width, width) : nullBitsOf(storage);
    storeCell(out + row * width, width, bits);
  }
}

/** The first row in which two lists, neither of them null, differ in length, or -1. */
export function spansMismatch(leftSpans: usize, rightSpans: usize, count: u32): i32 {
  for (let row: u32 = 0; row < count; row++) {
    const left = spanAt(leftSpans, row);
    const right = spanAt(rightSpans, row);
    if (left.cells && right.cells && left.length !== right.length) return row;
  }
  return -1;
}
