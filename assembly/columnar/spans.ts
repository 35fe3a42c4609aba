// Finding values of varying length. A kernel that returns a Boolean gives false if a span would be out of bounds.

import { PoolKind, Storage } from "../codes";
import { get, set, widthOf } from "../memory/cells";
import { poolIntern } from "../pool/pool";
import { cursor, hasOverrun, openCursor, takeBytes, takeVarint } from "./cursor";
import { isValid, NO_LENGTH, setSpan, spanAt } from "./span";

const VIEW_BYTES: u32 = 16;
const VIEW_INLINE_BYTES_AT: u32 = 4;
const VIEW_BUFFER_AT: usize = 8;
const VIEW_OFFSET_AT: usize = 12;
const LONGEST_INLINE_VIEW: u32 = 12;

export function columnarEvenSpans(first: u32, length: u32, valid: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    setSpan(out, row, first + row * length, isValid(valid, row) ? length : NO_LENGTH);
  }
}

function offsetAt(offsets: usize, width: u32, row: u32): i64 {
  return width === 8 ? get<i64>(offsets, row) : get<i32>(offsets, row);
}

/** Arrow's offsets, with sizes or else each up to the next, from `lowest` to `highest`. `lowest` lies at `base`. */
export function columnarOffsetSpans(
  offsets: usize,
  sizes: usize,
  width: u32,
  valid: usize,
  count: u32,
  lowest: u32,
  highest: u32,
  base: u32,
  out: usize,
): bool {
  for (let row: u32 = 0; row < count; row++) {
    setSpan(out, row, 0, NO_LENGTH);
    if (!isValid(valid, row)) continue;
    const start = offsetAt(offsets, width, row);
    const end = sizes ? start + offsetAt(sizes, width, row) : offsetAt(offsets, width, row + 1);
    if (start < <i64>lowest || end < start || end > <i64>highest) return false;
    setSpan(out, row, base + <u32>start - lowest, <i32>(end - start));
  }
  return true;
}

/** Arrow's views: a length, and then either the bytes, or a prefix, the index of a buffer and an offset. */
export function columnarViewSpans(
  views: usize,
  buffers: usize,
  bufferCount: u32,
  valid: usize,
  count: u32,
  out: usize,
): bool {
  for (let row: u32 = 0; row < count; row++) {
    const view = views + row * VIEW_BYTES;
    const length = load<u32>(view);
    if (!isValid(valid, row)) {
      setSpan(out, row, 0, NO_LENGTH);
    } else if (length <= LONGEST_INLINE_VIEW) {
      setSpan(out, row, <u32>view + VIEW_INLINE_BYTES_AT, length);
    } else {
      if (load<u32>(view, VIEW_BUFFER_AT) >= bufferCount) return false;
      const buffer = spanAt(buffers, load<u32>(view, VIEW_BUFFER_AT));
      const offset = load<u32>(view, VIEW_OFFSET_AT);
      if (<i64>offset + length > <i64>buffer.length) return false;
      setSpan(out, row, buffer.start + offset, length);
    }
  }
  return true;
}

/** Parquet's plain form, in which an int of length comes before each value. */
export function columnarPrefixedSpans(source: usize, size: u32, count: u32, out: usize): bool {
  let offset: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    if (size - offset < 4) return false;
    const length = load<u32>(source + offset);
    offset += 4;
    if (length > size - offset) return false;
    setSpan(out, row, <u32>source + offset, length);
    offset += length;
  }
  return true;
}

/** Values that lie end to end. */
export function columnarAdjacentSpans(source: usize, size: u32, lengths: usize, count: u32, out: usize): bool {
  let offset: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const length = get<u32>(lengths, row);
    if (length > size - offset) return false;
    setSpan(out, row, <u32>source + offset, length);
    offset += length;
  }
  return true;
}

/** Puts the start of the value before in front of each span's bytes, in `bytes`, and points the span there. */
export function columnarJoinPrefixes(prefixLengths: usize, spans: usize, count: u32, bytes: usize): bool {
  let previous = bytes;
  let target = bytes;
  for (let row: u32 = 0; row < count; row++) {
    const prefix = get<u32>(prefixLengths, row);
    const span = spanAt(spans, row);
    if (prefix > <u32>(target - previous)) return false;
    memory.copy(target, previous, prefix);
    memory.copy(target + prefix, span.start, span.length);
    setSpan(spans, row, <u32>target, prefix + span.length);
    previous = target;
    target += span.length;
  }
  return true;
}

/** Drops the zero bytes at the end of each span. */
export function columnarTrimSpans(spans: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    while (span.length > 0 && !load<u8>(span.start + span.length - 1)) span.length--;
  }
}

/** A pooled array for each span of the elements. */
export function columnarArrays(storage: Storage, elements: usize, spans: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const first = elements + span.start * width;
    set<u32>(out, row, span.length < 0 ? 0 : poolIntern(PoolKind.Array + storage, first, span.length * width));
  }
}

/** The `count + 1` offsets of values of these lengths, in which null counts as 0. */
export function columnarOffsets(lengths: usize, count: u32, out: usize): void {
  set<i32>(out, 0, 0);
  for (let row: u32 = 0; row < count; row++) {
    set<i32>(out, row + 1, get<i32>(out, row) + max(get<i32>(lengths, row), 0));
  }
}

/**
 * ClickHouse's form, in which a varint of length comes before each value. It returns how many values are whole. The span
 * after theirs has the bytes that they take as its start, and the least that the next one needs as its length.
 */
export function columnarVarintSpans(source: usize, size: u32, valid: usize, count: u32, out: usize): u32 {
  openCursor(source, size);
  for (let row: u32 = 0; row < count; row++) {
    const offset = <u32>(cursor() - source);
    const length = takeVarint();
    const needed = hasOverrun()
      ? <u64>(size - offset + 1)
      : <u64>(cursor() - source - offset) + min<u64>(length, u32.MAX_VALUE);
    const start = takeBytes(length);
    if (hasOverrun()) {
      setSpan(out, row, offset, <i32>min<u64>(needed, i32.MAX_VALUE));
      return row;
    }
    setSpan(out, row, <u32>start, isValid(valid, row) ? <i32>length : NO_LENGTH);
  }
  setSpan(out, count, <u32>(cursor() - source), 1);
  return count;
}

export function columnarNullEmptySpans(spans: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++) {
    if (spanAt(spans, row).length === 0) setSpan(spans, row, 0, NO_LENGTH);
  }
}
