// A counting sort by group, for tables that never change. A null group is a last group that nobody asks about.
//
//   edges:  | 0 | the end of each group | the end of the null group | spare |
//
// A group is counted one cell after its end's. Summing makes the cell of its end its start, and placing its rows moves
// that to the end.

import { get, NO_ID, set } from "../memory/cells";

export function bucketsCount(edges: usize, groupCount: u32, groups: usize, count: u32): void {
  for (let row: u32 = 0; row < count; row++) {
    const cell = edges + min(get<u32>(groups, row), groupCount) * 4;
    store<u32>(cell, load<u32>(cell, 8) + 1, 8);
  }
}

/** Returns the most rows that a group has. */
export function bucketsSum(edges: usize, groupCount: u32): u32 {
  let longest: u32 = 0;
  for (let cell: u32 = 2, total: u32 = 0; cell < groupCount + 2; cell++) {
    longest = max(longest, get<u32>(edges, cell));
    total += get<u32>(edges, cell);
    set<u32>(edges, cell, total);
  }
  return longest;
}

function place<T>(edges: usize, groupCount: u32, groups: usize, values: usize, count: u32, cells: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const cell = edges + min(get<u32>(groups, row), groupCount) * 4;
    const position = load<u32>(cell, 4);
    store<u32>(cell, position + 1, 4);
    set<T>(cells, position, get<T>(values, row));
  }
}

/** Puts each value, of 4 or 8 bytes, after the earlier ones of its group. */
export function bucketsPlace(
  edges: usize,
  groupCount: u32,
  groups: usize,
  width: u32,
  values: usize,
  count: u32,
  cells: usize,
): void {
  if (width === 8) place<u64>(edges, groupCount, groups, values, count, cells);
  else place<u32>(edges, groupCount, groups, values, count, cells);
}

/** A group that is null, or came later, is empty. */
export function bucketsBounds(
  edges: usize,
  groupCount: u32,
  groups: usize,
  count: u32,
  starts: usize,
  ends: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = get<u32>(groups, row);
    const cell = edges + min(group, groupCount) * 4;
    set<u32>(starts, row, load<u32>(cell));
    set<u32>(ends, row, load<u32>(cell + <u32>(group < groupCount) * 4));
  }
}

/** The id at each position of a list, or null for one that is out of range. */
export function listIdsAt(ids: usize, size: u32, positions: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const position = get<u32>(positions, row);
    set<u32>(out, row, position < size ? get<u32>(ids, position) : NO_ID);
  }
}

/** The ids of runs of a list, end to end. With `isOuter`, an empty run gives one null. */
export function listReadRuns(ids: usize, starts: usize, lengths: usize, isOuter: bool, count: u32, out: usize): void {
  let target = out;
  for (let row: u32 = 0; row < count; row++) {
    const length = max(get<i32>(lengths, row), 0);
    const source = ids + get<u32>(starts, row) * 4;
    for (let index = 0; index < length; index++) set<u32>(target, index, get<u32>(source, index));
    if (isOuter && !length) store<u32>(target, NO_ID);
    target += max(length, <i32>isOuter) * 4;
  }
}
