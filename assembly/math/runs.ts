// Runs of equal values in consecutive rows.

import { get, loadCell, set, storeCell } from "../memory/cells";

/** Selects, in the mask `starts`, the first row and each that differs from the one before. */
export function runsMarkStarts(width: u32, values: usize, count: u32, starts: usize): void {
  let previous: u64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const bits = loadCell(values + row * width, width);
    if (!row || bits !== previous) set<u8>(starts, row, 1);
    previous = bits;
  }
}

/** Gives each row the value of its run. */
export function runsRepeat(width: u32, values: usize, starts: usize, count: u32, out: usize): void {
  let value = values - width;
  for (let row: u32 = 0; row < count; row++) {
    if (get<u8>(starts, row)) value += width;
    storeCell(out + row * width, width, loadCell(value, width));
  }
}
