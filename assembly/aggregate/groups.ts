// The groups of a keyed table: a number for each key, its count of rows, and what this cycle did to it.
// A group that ends a cycle with no rows is forgotten, and its number is used again in a later cycle.

import { GroupChange } from "../codes";
import { KeyTable } from "../keys/key-table";
import { KeyLayout } from "../keys/layout";
import { get, NO_ID, set } from "../memory/cells";
import { create, ownerOf, reallocate } from "../memory/heap";

@unmanaged
class Group {
  rows: u32;
  isTouched: bool;
  /** Whether it had rows when the cycle began. */
  isShown: bool;
}

const GROUP_BYTES: u32 = 8;

@unmanaged
export class Groups {
  table: KeyTable;
  states: usize;
  /** The groups that this cycle touched, in the order in which it first did. */
  touched: usize;
  touchedCount: u32;
  capacity: u32;

  @inline at(group: u32): Group {
    return changetype<Group>(this.states + group * GROUP_BYTES);
  }

  @inline touch(group: u32): Group {
    const state = this.at(group);
    if (!state.isTouched) {
      state.isTouched = true;
      set<u32>(this.touched, this.touchedCount++, group);
    }
    return state;
  }

  insert(key: usize): u32 {
    const group = this.table.insert(key);
    if (group < this.capacity) return group;
    const capacity = this.table.capacity;
    this.states = reallocate(ownerOf(this), this.states, this.capacity * GROUP_BYTES, <u64>capacity * GROUP_BYTES);
    this.touched = reallocate(ownerOf(this), this.touched, this.touchedCount * 4, <u64>capacity * 4);
    this.capacity = capacity;
    return group;
  }
}

export function groupsCreate(owner: usize, layout: KeyLayout): usize {
  const groups = create<Groups>(owner);
  groups.table = KeyTable.create(owner, layout);
  return changetype<usize>(groups);
}

/** Every group's number is below this. */
export function groupsCapacity(groups: Groups): u32 {
  return groups.capacity;
}

/** The group of each key. A new key gets a group if `insert` is set, and otherwise null. */
export function groupsFind(groups: Groups, keys: usize, count: u32, insert: bool, out: usize): void {
  const table = groups.table;
  for (let row: u32 = 0; row < count; row++) {
    const key = keys + row * table.width * 8;
    let group = table.find(key);
    if (group === NO_ID && insert) group = groups.insert(key);
    set<u32>(out, row, group);
  }
}

/** Touches groups, and adds `change` to the count of each once for every time that it is listed. */
export function groupsAddRows(groups: Groups, numbers: usize, count: u32, change: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = groups.touch(get<u32>(numbers, row));
    // A blink table's rows are never taken out, and a count that wrapped to 0 would drop their group.
    group.rows = <u32>min<i64>(<i64>group.rows + change, u32.MAX_VALUE);
  }
}

/** Touches groups and sets their counts. Nulls are skipped. */
export function groupsSetRows(groups: Groups, numbers: usize, count: u32, rows: u32): void {
  for (let row: u32 = 0; row < count; row++) {
    const group = get<u32>(numbers, row);
    if (group !== NO_ID) groups.touch(group).rows = rows;
  }
}

/** One word of each group's key. */
export function groupsKeyWords(groups: Groups, word: u32, numbers: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    set<u64>(out, row, get<u64>(groups.table.keyOf(get<u32>(numbers, row)), word));
  }
}

export function groupsTouchedCount(groups: Groups): u32 {
  return groups.touchedCount;
}

function changeOf(state: Group): GroupChange {
  if (state.rows) return state.isShown ? GroupChange.Kept : GroupChange.Added;
  return state.isShown ? GroupChange.Removed : GroupChange.Fleeting;
}

/** Lists the touched groups with the given change, and returns how many there are. */
export function groupsList(groups: Groups, change: GroupChange, out: usize): u32 {
  let count: u32 = 0;
  for (let index: u32 = 0; index < groups.touchedCount; index++) {
    const group = get<u32>(groups.touched, index);
    if (changeOf(groups.at(group)) === change) set<u32>(out, count++, group);
  }
  return count;
}

export function groupsEndCycle(groups: Groups): void {
  for (let index: u32 = 0; index < groups.touchedCount; index++) {
    const group = get<u32>(groups.touched, index);
    const state = groups.at(group);
    state.isTouched = false;
    state.isShown = state.rows > 0;
    if (!state.isShown) groups.table.remove(group);
  }
  groups.touchedCount = 0;
}

export function groupsMarkCodes(groups: Groups): void {
  groups.table.markCodes();
}
