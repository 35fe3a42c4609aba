// Vectors of row ids.

import { get, NO_ID, set } from "../memory/cells";

/** Writes exactly `count` consecutive numbers. */
export function idsFillRange(ids: usize, first: u32, count: u32): void {
  let lanes = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let row: u32 = 0;
  const step = i32x4.splat(4);
  for (; row + 16 <= count; row += 16) {
    const second = i32x4.add(lanes, step);
    const third = i32x4.add(second, step);
    const fourth = i32x4.add(third, step);
    v128.store(ids + row * 4, lanes);
    v128.store(ids + row * 4, second, 16);
    v128.store(ids + row * 4, third, 32);
    v128.store(ids + row * 4, fourth, 48);
    lanes = i32x4.add(fourth, step);
  }
  for (; row < count; row++) set<u32>(ids, row, first + row);
}

/** Whether the ids are consecutive, which lets a column be read and written in place. */
export function idsAreRange(ids: usize, count: u32): bool {
  if (!count) return false;
  const first = get<u32>(ids, 0);
  const last = get<u32>(ids, count - 1);
  if (last - first !== count - 1 || last < first || last === NO_ID) return false;
  let expected = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  let differing = i32x4.splat(0);
  let row: u32 = 0;
  for (; row + 4 <= count; row += 4) {
    differing = v128.or(differing, v128.xor(expected, v128.load(ids + row * 4)));
    expected = i32x4.add(expected, i32x4.splat(4));
  }
  for (; row < count; row++) {
    if (get<u32>(ids, row) !== first + row) return false;
  }
  return !v128.any_true(differing);
}

/** Adds a signed amount to each number. */
export function idsShift(ids: usize, count: u32, amount: i32, out: usize): void {
  for (let offset: u32 = 0; offset < count * 4; offset += 16) {
    v128.store(out + offset, i32x4.add(v128.load(ids + offset), i32x4.splat(amount)));
  }
}

/**
 * Counts the positions below `limit` that lie from `p + start` up to `p + end` for some `p` of the ascending centres.
 * Unless `out` is 0, it also lists them.
 */
export function positionsAround(centres: usize, count: u32, start: i32, end: i32, limit: u32, out: usize): u32 {
  let listed: u32 = 0;
  let covered: i64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const centre = <i64>get<u32>(centres, row);
    const first = max(centre + start, covered);
    const last = min(centre + end, <i64>limit);
    if (last <= first) continue;
    if (out) idsFillRange(out + listed * 4, <u32>first, <u32>(last - first));
    listed += <u32>(last - first);
    covered = last;
  }
  return listed;
}

export function idsReverse(ids: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) set<u32>(out, row, get<u32>(ids, count - 1 - row));
}
