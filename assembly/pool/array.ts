// Reading and making pooled arrays.

import { PoolKind, Storage } from "../codes";
import { fillCells, get, loadCell, nullBitsOf, nullOf, set, storeCell, widthOf } from "../memory/cells";
import { entryOf, poolIntern } from "./pool";

/** The element of each array at an int index, or null where there is none. Returns the first such row, or -1. */
export function arrayElements(storage: Storage, codes: usize, indices: usize, count: u32, out: usize): i32 {
  const width = widthOf(storage);
  let firstMissing = -1;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    const offset = <u64>get<u32>(indices, row) * width;
    const exists = code !== 0 && offset < entryOf(code).byteLength;
    if (!exists && firstMissing < 0) firstMissing = row;
    storeCell(
      out + row * width,
      width,
      exists ? loadCell(entryOf(code).bytes + <usize>offset, width) : nullBitsOf(storage),
    );
  }
  return firstMissing;
}

/** The number of elements in each array, as an int. A null array gives null. */
export function arrayLengths(storage: Storage, codes: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    set<i32>(out, row, code ? entryOf(code).byteLength / widthOf(storage) : nullOf<i32>());
  }
}

/** The sum of some lengths, in which null counts as 0. */
export function arrayTotalLength(lengths: usize, count: u32): f64 {
  let total: i64 = 0;
  for (let row: u32 = 0; row < count; row++) total += max(get<i32>(lengths, row), 0);
  return <f64>total;
}

/** Writes the arrays' elements end to end, each array padded with nulls up to its length. */
export function arrayFlatten(storage: Storage, codes: usize, lengths: usize, count: u32, out: usize): void {
  const width = widthOf(storage);
  let target = out;
  for (let row: u32 = 0; row < count; row++) {
    const code = get<u32>(codes, row);
    const bytes = <u32>max(get<i32>(lengths, row), 0) * width;
    const copied = code ? min(entryOf(code).byteLength, bytes) : 0;
    if (copied) memory.copy(target, entryOf(code).bytes, copied);
    if (copied < bytes) fillCells(target + copied, width, (bytes - copied) / width, nullBitsOf(storage));
    target += bytes;
  }
}

/** Undoes `arrayFlatten`: cuts elements into arrays of the given lengths. A null length gives a null array. */
export function arrayAssemble(storage: Storage, elements: usize, lengths: usize, count: u32, out: usize): void {
  assemble(PoolKind.Array + storage, widthOf(storage), elements, lengths, count, out);
}

/** Undoes `arrayFlatten` of strings, which it reads as arrays of chars. */
export function textAssemble(units: usize, lengths: usize, count: u32, out: usize): void {
  assemble(PoolKind.Text, widthOf(Storage.Char), units, lengths, count, out);
}

function assemble(kind: u32, width: u32, elements: usize, lengths: usize, count: u32, out: usize): void {
  let source = elements;
  for (let row: u32 = 0; row < count; row++) {
    const length = get<i32>(lengths, row);
    const bytes = <u32>max(length, 0) * width;
    set<u32>(out, row, length < 0 ? 0 : poolIntern(kind, source, bytes));
    source += bytes;
  }
}
