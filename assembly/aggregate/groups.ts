// The groups of a keyed table: a number for each key, its count of rows, and what this cycle did to it.
// A group that ends a cycle with no rows is forgotten, and its number is used again in a later cycle.
//
// When a large table is nearly full, its keys and counts are copied into larger arrays a part in each cycle, along with
// those that the cycle touched. The copy takes over before the room runs out.

import { GroupChange, NewKey, Storage } from "../codes";
import { KeyTable, MOST_CACHED_KEYS, SEARCH_ROWS } from "../keys/key-table";
import { KeyLayout } from "../keys/layout";
import { wordOf } from "../keys/words";
import { gatherFour, get, NO_ID, nullBitsOf, set } from "../memory/cells";
import { allocate, allocateZeroed, create, free, ownerOf, reallocate, resize } from "../memory/heap";
import { keyCode, twinCount } from "../pool/pool";

@unmanaged
class Group {
  rows: u32;
  isTouched: bool;
  /** Whether it had rows when the cycle began. */
  isShown: bool;
}

const GROUP_BYTES: u32 = 8;
const FEWEST_COPIED_AHEAD: u32 = 1 << 15;
/** The copy starts when one group in this many is left. */
const GROUPS_PER_SPARE: u32 = 16;

/** The first row from `start` on that has no group, or else `count`. */
function nextMissing(groups: usize, start: u32, count: u32): u32 {
  for (let row = start; row < count; row += 4) {
    const missing = i32x4.bitmask(v128.load(groups + row * 4));
    if (missing) return min(row + ctz(missing), count);
  }
  return count;
}

@unmanaged
export class Groups {
  table: KeyTable;
  states: usize;
  /** The groups that this cycle touched, in the order in which it first did. */
  touched: usize;
  touchedCount: u32;
  capacity: u32;
  /** The larger arrays, or 0, which are right for the groups below `copied`. */
  nextKeys: usize;
  nextStates: usize;
  copied: u32;
  /** How many numbers had been given out when the cycle began. */
  earlierCount: u32;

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
    let group = this.table.slotAt(entry);
    if (group === NO_ID) group = this.table.unmovedSlotOf(key);
    return group === NO_ID && newKey !== NewKey.Ignore ? this.insert(key, entry, newKey) : group;
  }

  /** Whether a key that a quick search of the index has missed needs a second look. */
  @inline looksAgain(newKey: NewKey): bool {
    return newKey !== NewKey.Ignore || this.table.older !== null;
  }

  @inline lookUpAll(keys: usize, width: u32, count: u32, newKey: NewKey, out: usize): void {
    const table = this.table;
    const isAtOnce = !table.windowSize && table.slotCount > 0 && !table.startsWithRuns(keys, width, count);
    if (isAtOnce && table.size < MOST_CACHED_KEYS) table.findCached(keys, width, count, out);
    else if (isAtOnce) table.findHashed(keys, width, count, out);
    if (isAtOnce && !this.looksAgain(newKey)) return;
    for (let row: u32 = 0; row < count; row++) {
      if (isAtOnce) row = nextMissing(out, row, count);
      if (row === count) break;
      const key = keys + row * width * 8;
      set<u32>(out, row, row && table.repeats(key, width) ? get<u32>(out, row - 1) : this.lookUp(key, width, newKey));
    }
  }

  /** Finds one-word keys for as long as they ascend, and returns how many that is. */
  lookUpAscending(words: usize, count: u32, newKey: NewKey, out: usize): u32 {
    const table = this.table;
    for (let row: u32 = 0; row < count; row++) {
      const word = get<u64>(words, row);
      const isEarlier = word !== 0 && word < table.highest;
      if (isEarlier && word < table.soughtWord) return row;
      let group = isEarlier ? table.seekAscending(word) : table.ascendingSlotOf(word);
      if (group === NO_ID && newKey !== NewKey.Ignore) {
        if (isEarlier) return row;
        group = this.open(table.append(word), newKey);
      }
      set<u32>(out, row, group);
    }
    return count;
  }

  /** For the end of a cycle, once the touched groups are as they will stay. */
  copyAhead(): void {
    const table = this.table;
    const added = table.isTicking ? table.slotCount - this.earlierCount : 0;
    const spare = this.capacity - table.slotCount;
    const larger = <u64>this.capacity * 2;
    this.earlierCount = table.slotCount;
    for (let index: u32 = 0; index < this.touchedCount && this.copied; index++) {
      const group = get<u32>(this.touched, index);
      if (group < this.copied) this.copy(group, 1);
    }
    if (!added || this.capacity < FEWEST_COPIED_AHEAD || spare >= this.capacity / GROUPS_PER_SPARE) return;
    if (!this.nextKeys) this.nextKeys = allocate(ownerOf(this), larger * table.slotBytes);
    if (!this.nextStates) this.nextStates = allocateZeroed(ownerOf(this), larger * GROUP_BYTES);
    const count = <u32>((<u64>(table.slotCount - this.copied) * added * 2) / max(spare, added * 2));
    this.copy(this.copied, count);
    this.copied += count;
    if (this.copied < table.slotCount) return;

    this.touched = resize(ownerOf(this), this.touched, 0, larger * 4);
    table.takeKeys(this.nextKeys, <u32>larger);
    free(this.states);
    this.states = this.nextStates;
    this.capacity = <u32>larger;
    this.nextKeys = this.nextStates = 0;
    this.copied = 0;
  }

  private copy(first: u32, count: u32): void {
    const keyBytes = this.table.slotBytes;
    memory.copy(this.nextKeys + first * keyBytes, this.table.keyOf(first), count * keyBytes);
    memory.copy(this.nextStates + first * GROUP_BYTES, this.states + first * GROUP_BYTES, count * GROUP_BYTES);
  }

  private dropCopy(): void {
    free(this.nextKeys);
    free(this.nextStates);
    this.nextKeys = this.nextStates = 0;
    this.copied = 0;
  }

  private insert(key: usize, entry: usize, newKey: NewKey): u32 {
    return this.open(this.table.insert(key, entry), newKey);
  }

  @inline private open(group: u32, newKey: NewKey): u32 {
    if (group >= this.capacity) {
      const capacity = this.table.capacity;
      this.dropCopy();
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
  const start = groups.table.isAscending ? groups.lookUpAscending(keys, count, newKey, out) : 0;
  if (start < count) groups.table.ensureIndex();
  for (let row = start; row < count; row += SEARCH_ROWS) {
    const first = keys + row * width * 8;
    const rows = min(count - row, SEARCH_ROWS);
    if (width === 1) groups.lookUpAll(first, 1, rows, newKey, out + row * 4);
    else if (width === 2) groups.lookUpAll(first, 2, rows, newKey, out + row * 4);
    else groups.lookUpAll(first, width, rows, newKey, out + row * 4);
  }
}

/** The group of each cell that is null or in the window, and else NO_ID, as for those after the last whole four. */
function findInWindow(table: KeyTable, cells: usize, nullCell: u32, nullGroup: u32, count: u32, out: usize): void {
  // A cell is the low half of its word. Where the high halves differ, the window's word is no value's, so it is empty.
  const first = i32x4.splat(<u32>table.firstWord);
  const size = i32x4.splat(table.windowSize);
  const window = table.window;
  const nulls = i32x4.splat(nullCell);
  const nullGroups = i32x4.splat(nullGroup);
  const ones = i32x4.splat(1);
  let row: u32 = 0;
  for (; row + 4 <= count; row += 4) {
    const four = v128.load(cells + row * 4);
    const offsets = i32x4.sub(four, first);
    const isInside = i32x4.lt_u(offsets, size);
    const entries = v128.and(inline.always(gatherFour(window, v128.and(offsets, isInside))), isInside);
    const isNull = i32x4.eq(four, nulls);
    v128.store(out + row * 4, v128.bitselect(nullGroups, i32x4.sub(entries, ones), isNull));
  }
  for (; row < count; row++) set<u32>(out, row, NO_ID);
}

const soughtWord = memory.data(8, 8);

function findCell(groups: Groups, storage: Storage, cell: u32, newKey: NewKey): u32 {
  store<u64>(soughtWord, storage === Storage.Int32 ? wordOf<i32>(cell) : keyCode(cell));
  return groups.lookUp(soughtWord, 1, newKey);
}

export function groupsEnsureIndex(groups: Groups): void {
  groups.table.ensureIndex();
}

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
  const nullCell = <u32>nullBitsOf(storage);
  const nullWord = storage === Storage.Int32 ? wordOf<i32>(nullCell) : 0;
  const table = groups.table;
  for (let start: u32 = 0; start < count; start += SEARCH_ROWS) {
    const end = min(start + SEARCH_ROWS, count);
    const nullGroup = findCell(groups, storage, nullCell, NewKey.Ignore);
    // New keys may have cost the table its window.
    if (table.windowSize) findInWindow(table, cells + start * 4, nullCell, nullGroup, end - start, out + start * 4);
    else memory.fill(out + start * 4, 0xff, (end - start) * 4);
    const isNullHashed = nullGroup !== NO_ID && nullWord - table.firstWord >= <u64>table.windowSize;
    const hasAll = table.windowSize > 0 && table.hashedCount === <u32>isNullHashed && !twinCount;
    const first = hasAll && !groups.looksAgain(newKey) ? end & ~3 : start;
    for (let row = nextMissing(out, first, end); row < end; row = inline.always(nextMissing(out, row + 1, end))) {
      const cell = get<u32>(cells, row);
      const repeats = row > 0 && cell === get<u32>(cells, row - 1);
      set<u32>(out, row, repeats ? get<u32>(out, row - 1) : findCell(groups, storage, cell, newKey));
    }
  }
}

/** New groups get their numbers in order of appearance, from `first` on. */
export function groupsFirstsOfNew(numbers: usize, count: u32, first: u32, mask: usize): void {
  for (let row: u32 = 0, next = first; row < count; row++) {
    const isFirst = get<u32>(numbers, row) === next;
    set<bool>(mask, row, isFirst);
    next += <u32>isFirst;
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
  groups.copyAhead();
  groups.table.isTicking = true;
  groups.table.moveEntries(groups.touchedCount);
  groups.touchedCount = 0;
}

export function groupsMarkCodes(groups: Groups): void {
  groups.table.markCodes();
}
