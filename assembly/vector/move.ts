// Filling, gathering and scattering cells, whatever they mean.

import { Storage } from "../codes";
import { fillCells, gatherFour, get, loadCell, NO_ID, nullBitsOf, set, widthOf } from "../memory/cells";

/** Repeats the cell at `value`. */
export function vectorFill(width: u32, value: usize, count: u32, out: usize): void {
  fillCells(out, width, count, loadCell(value, width));
}

export function vectorFillNull(storage: Storage, count: u32, out: usize): void {
  fillCells(out, widthOf(storage), count, nullBitsOf(storage));
}

function gather<T>(cells: usize, indices: usize, count: u32, out: usize): void {
  let row: u32 = 0;
  for (; sizeof<T>() === 4 && row + 4 <= count; row += 4) {
    const four = v128.load(indices + row * 4);
    const isNull = i32x4.shr_s(four, 31);
    v128.store(out + row * 4, v128.andnot(inline.always(gatherFour(cells, v128.andnot(four, isNull))), isNull));
  }
  for (; row < count; row++) {
    const index = get<u32>(indices, row);
    set<T>(out, row, index === NO_ID ? <T>0 : get<T>(cells, index));
  }
}

/** Reads `cells[index]` for each index. A null index gives 0. */
export function vectorGather(width: u32, cells: usize, indices: usize, count: u32, out: usize): void {
  if (width === 8) gather<u64>(cells, indices, count, out);
  else if (width === 4) gather<u32>(cells, indices, count, out);
  else if (width === 2) gather<u16>(cells, indices, count, out);
  else gather<u8>(cells, indices, count, out);
}

function scatter<T>(values: usize, indices: usize, count: u32, cells: usize): void {
  for (let row: u32 = 0; row < count; row++) set<T>(cells, get<u32>(indices, row), get<T>(values, row));
}

/** Writes each value to `cells[index]`. Of a repeated index the last value stays. */
export function vectorScatter(width: u32, values: usize, indices: usize, count: u32, cells: usize): void {
  if (width === 8) scatter<u64>(values, indices, count, cells);
  else if (width === 4) scatter<u32>(values, indices, count, cells);
  else if (width === 2) scatter<u16>(values, indices, count, cells);
  else scatter<u8>(values, indices, count, cells);
}
