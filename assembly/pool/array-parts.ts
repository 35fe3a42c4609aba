// Finding and cutting out parts of pooled arrays.

import { PoolKind, Storage } from "../codes";
import { fillCells, get, loadCell, nullBitsOf, set, widthOf } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { entryOf, poolIntern } from "./pool";

/** For each element of arrays of these lengths, laid end to end, the row that it is from. */
export function arrayRowsOfElements(lengths: usize, count: u32, out: usize): void {
  let element: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    for (let left = get<i32>(lengths, row); left > 0; left--) set<u32>(out, element++, row);
  }
}

/** The index of the first element with the value's bits, or -1. No array may be null. */
export function arrayIndexOf(width: u32, codes: usize, values: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const array = entryOf(get<u32>(codes, row));
    const wanted = loadCell(values + row * width, width);
    let offset: u32 = 0;
    while (offset < array.byteLength && loadCell(array.bytes + offset, width) !== wanted) offset += width;
    set<i32>(out, row, offset < array.byteLength ? offset / width : -1);
  }
}

/**
 * The elements from each start up to each end, both longs, with null for a position outside the array. No array may
 * be null. Returns the first row whose range runs backwards or has a null bound, or -1.
 */
export function arraySlice(
  owner: usize,
  storage: Storage,
  codes: usize,
  starts: usize,
  ends: usize,
  count: u32,
  out: usize,
): i32 {
  const width = widthOf(storage);
  for (let row: u32 = 0; row < count; row++) {
    const array = entryOf(get<u32>(codes, row));
    const start = get<i64>(starts, row);
    const end = get<i64>(ends, row);
    if (start > end || start === i64.MIN_VALUE) return row;
    const length = min<u64>(end - start, u32.MAX_VALUE);
    const cells = allocate(owner, length * width);
    fillCells(cells, width, <u32>length, nullBitsOf(storage));
    const first = max<i64>(start, 0);
    const last = min<i64>(end, array.byteLength / width);
    if (first < last) {
      memory.copy(cells + <u32>(first - start) * width, array.bytes + <u32>first * width, <u32>(last - first) * width);
    }
    set<u32>(out, row, poolIntern(PoolKind.Array + storage, cells, <u32>length * width));
    free(cells);
  }
  return -1;
}
