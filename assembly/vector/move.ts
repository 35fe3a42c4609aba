// Filling, gathering and scattering cells, whatever they mean.

import { Storage } from "../codes";
import { fillCells, get, loadCell, NO_ID, nullBitsOf, storeCell, widthOf } from "../memory/cells";

/** Repeats the cell at `value`. */
export function vectorFill(width: u32, value: usize, count: u32, out: usize): void {
  fillCells(out, width, count, loadCell(value, width));
}

export function vectorFillNull(storage: Storage, count: u32, out: usize): void {
  fillCells(out, widthOf(storage), count, nullBitsOf(storage));
}

/** Reads `cells[index]` for each index. A null index gives 0. */
export function vectorGather(width: u32, cells: usize, indices: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const index = get<u32>(indices, row);
    storeCell(out + row * width, width, index === NO_ID ? 0 : loadCell(cells + index * width, width));
  }
}

/** Writes each value to `cells[index]`. Of a repeated index the last value stays. */
export function vectorScatter(width: u32, values: usize, indices: usize, count: u32, cells: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    storeCell(cells + get<u32>(indices, row) * width, width, loadCell(values + row * width, width));
  }
}
