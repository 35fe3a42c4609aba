// The groups of a keyed table: a number for each key, its count of rows, and what this cycle did to it.
// A group that ends a cycle with no rows is forgotten, and its number is used again in a later cycle.

import { GroupChange, NewKey, Storage } from "../codes";
import { KeyTable } from "../keys/key-table";
import { KeyLayout } from "../keys/layout";
import { wordOf } from "../keys/words";
import { gatherFour, get, NO_ID, set } from "../memory/cells";
import { create, ownerOf, reallocate, resize } from "../memory/heap";
import { keyCode } from "../pool/pool";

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

  /** The group of a key, or NO_ID. A constant `width` unrolls the loops. */
  @inline lookUp(key: usize, width: u32, newKey: NewKey): u32 {
    const entry = this.table.entryOf(key, width);
    const group = load<u32>(entry) - 1;
    return group === NO_ID && newKey !== NewKey.Ignore ? this.insert(key, entry, newKey) : group;
  }

  @inline lookUpAll(keys: usize, width: u32, count: u32, newKey: NewKey, out: usize): void {
    const isHashed = !this.table.windowSize && this.table.slotCount > 0;
    if (isHashed) this.table.findHashed(keys, width, count, out);
    for (let row: u32 = 0; row < count; row++) {
      if (!isHashed || get<u32>(out, row) === NO_ID)
        set<u32>(out, row, this.lookUp(keys + row * width * 8, width, newKey));
    }
  }

  private insert(key: usize, entry: usize, newKey: NewKey): u32 {
    const group = this.table.insert(key, entry);
    if (group >= this.capacity) {
      const capacity = this.table.capacity;
      this.states = reallocate(ownerOf(this), this.states, this.capacity * GROUP_BYTES, <u64>capacity * GROUP_BYTES);
      this.touched = resize(ownerOf(this), this.touched, this.touchedCount * 4, <u64>capacity * 4);
      this.capacity = capacity;
    }
    if (newKey === NewKey.Admit) this.touch(group).rows = 1;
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

/** How many groups there are, provided that none has been forgotten. */
export function groupsInserted(groups: Groups): u32 {
  return groups.table.slotCount;
}

/** The group of each key, or null. */
export function groupsFind(groups: Groups, keys: usize, count: u32, newKey: NewKey, out: usize): void {
  const width = groups.table.width;
  if (width === 1) groups.lookUpAll(keys, 1, count, newKey, out);
  else if (width === 2) groups.lookUpAll(keys, 2, count, newKey, out);
  else groups.lookUpAll(keys, width, count, newKey, out);
}

/** Finds the groups of rows for as long as the window has them, and returns the first row for which it has none. */
function findInWindow(table: KeyTable, cells: usize, start: u32, count: u32, out: usize): u32 {
  // A cell is the low half of its word. Where the high halves differ, the window's word is no value's, so it is empty.
  const first = <u32>table.firstWord;
  const window = table.window;
  const size = table.windowSize;
  let row = start;
  for (; row + 4 <= count; row += 4) {
    const offsets = i32x4.sub(v128.load(cells + row * 4), i32x4.splat(first));
    if (v128.any_true(i32x4.ge_u(offsets, i32x4.splat(size)))) break;
    const entries = inline.always(gatherFour(window, offsets));
    if (!i32x4.all_true(entries)) break;
    v128.store(out + row * 4, i32x4.add(entries, i32x4.splat(-1)));
  }
  for (; row < count; row++) {
    const offset = get<u32>(cells, row) - first;
    if (offset >= size) break;
    const entry = get<u32>(window, offset);
    if (!entry) break;
    set<u32>(out, row, entry - 1);
  }
  return row;
}

const soughtWord = memory.data(8, 8);

export function groupsHaveWindow(groups: Groups): bool {
  return groups.table.windowSize > 0;
}

/** The same for keys of one column of ints or codes, which need not be encoded first. */
export function groupsFindCells(
  groups: Groups,
  storage: Storage,
  cells: usize,
  count: u32,
  newKey: NewKey,
  out: usize,
): void {
  for (let row: u32 = 0; ; row++) {
    row = findInWindow(groups.table, cells, row, count, out);
    if (row === count) return;
    const cell = get<u32>(cells, row);
    store<u64>(soughtWord, storage === Storage.Int32 ? wordOf<i32>(cell) : keyCode(cell));
    set<u32>(out, row, groups.lookUp(soughtWord, 1, newKey));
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
