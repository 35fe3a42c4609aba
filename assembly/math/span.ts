// The kernels over lists take one Span for each row. It points at the cells of a pooled array, which never move, or at
// loose arguments that were laid side by side.

import { PoolKind, Storage } from "../codes";
import { get, loadCell, set, storeCell, widthOf } from "../memory/cells";
import { allocate } from "../memory/heap";
import { entryOf, poolIntern } from "../pool/pool";
import { vectorCast } from "../vector/cast";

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
  return allocate(owner, <u64>longest * 8 + 16);
}

export function internArray(storage: Storage, cells: usize, length: u32): u32 {
  return poolIntern(PoolKind.Array + storage, cells, length * widthOf(storage));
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
