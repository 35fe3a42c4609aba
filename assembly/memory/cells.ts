// Access to arrays of fixed-width cells, and the value that means null in each storage.

import { Storage } from "../codes";

export const NO_ID: u32 = 0xffffffff;
export const NULL_BOOLEAN: i8 = i8.MIN_VALUE;
const LONGEST_LANE_COPY: usize = 256;

export function get<T>(cells: usize, index: u32): T {
  return load<T>(cells + ((<usize>index) << alignof<T>()));
}

export function set<T>(cells: usize, index: u32, value: T): void {
  store<T>(cells + ((<usize>index) << alignof<T>()), value);
}

/** The 32-bit cells at four indices. */
export function gatherFour(cells: usize, indices: v128): v128 {
  const addresses = i32x4.add(i32x4.shl(indices, 2), i32x4.splat(<i32>cells));
  let lanes = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  lanes = v128.load32_lane(i32x4.extract_lane(addresses, 1), lanes, 1);
  lanes = v128.load32_lane(i32x4.extract_lane(addresses, 2), lanes, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), lanes, 3);
}

/** The null of a numeric type, where u16 is char. */
export function nullOf<T>(): T {
  if (isFloat<T>()) return sizeof<T>() === 4 ? <T>-f32.MAX_VALUE : <T>-f64.MAX_VALUE;
  if (!isSigned<T>()) return <T>u16.MAX_VALUE;
  return <T>((<i64>-1) << (sizeof<T>() * 8 - 1));
}

export function isFloating(storage: Storage): bool {
  return storage === Storage.Float32 || storage === Storage.Float64;
}

export function widthOf(storage: Storage): u32 {
  switch (storage) {
    case Storage.Int8:
      return 1;
    case Storage.Int16:
    case Storage.Char:
      return 2;
    case Storage.Int64:
    case Storage.Float64:
      return 8;
    default:
      return 4;
  }
}

/** The bits of a storage's null, in the low `widthOf(storage)` bytes. */
export function nullBitsOf(storage: Storage): u64 {
  switch (storage) {
    case Storage.Char:
      return nullOf<u16>();
    case Storage.Float32:
      return reinterpret<u32>(nullOf<f32>());
    case Storage.Float64:
      return reinterpret<u64>(nullOf<f64>());
    case Storage.Code:
      return 0;
    case Storage.Id:
      return NO_ID;
    default:
      return (<u64>1) << (widthOf(storage) * 8 - 1);
  }
}

export function loadCell(cell: usize, width: u32): u64 {
  if (width === 8) return load<u64>(cell);
  if (width === 4) return load<u32>(cell);
  if (width === 2) return load<u16>(cell);
  return width ? load<u8>(cell) : 0;
}

export function storeCell(cell: usize, width: u32, bits: u64): void {
  if (width === 8) store<u64>(cell, bits);
  else if (width === 4) store<u32>(cell, <u32>bits);
  else if (width === 2) store<u16>(cell, <u16>bits);
  else if (width === 1) store<u8>(cell, <u8>bits);
}

/** Writes exactly `count` cells. */
export function fillCells(cells: usize, width: u32, count: u32, bits: u64): void {
  let lanes = i64x2.splat(bits);
  if (width === 4) lanes = i32x4.splat(<i32>bits);
  else if (width === 2) lanes = i16x8.splat(<i16>bits);
  else if (width === 1) lanes = i8x16.splat(<i8>bits);

  const end = cells + count * width;
  let cell = cells;
  for (; cell + 16 <= end; cell += 16) v128.store(cell, lanes);
  for (; cell < end; cell += width) storeCell(cell, width, bits);
}

/** The bytes of the whole lanes that hold so many. */
export function padded(bytes: usize): usize {
  return (bytes + 15) & ~15;
}

/** Copies in whole lanes, for which the target must have room. `memory.copy` is a call that costs more than a short text. */
export function copyPadded(target: usize, source: usize, bytes: usize): void {
  if (bytes > LONGEST_LANE_COPY) memory.copy(target, source, bytes);
  else
    for (let offset: usize = 0; offset < bytes; offset += 16) v128.store(target + offset, v128.load(source + offset));
}

const TOUCHED_ROWS: u32 = 64;
const touched = memory.data(4, 4);

/**
 * For a loop that branches on the state of each row's group: every so often, brings the next few states into the cache
 * side by side, where the loop would wait for one after another.
 */
export function touchStates(states: usize, stateBytes: u32, groups: usize, row: u32, count: u32): void {
  if (row % TOUCHED_ROWS) return;
  let bits: u32 = 0;
  for (let next = row; next < min(row + TOUCHED_ROWS, count); next++)
    bits |= load<u32>(states + get<u32>(groups, next) * stateBytes);
  store<u32>(touched, bits);
}
