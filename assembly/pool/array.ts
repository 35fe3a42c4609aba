// Reading pooled arrays.

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, storeCell, widthOf } from "../memory/cells";
import { entryOf } from "./pool";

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
