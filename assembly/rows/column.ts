// Reading and writing an IdMap a batch at a time.

import { Storage } from "../codes";
import { get, nullBitsOf, set, widthOf } from "../memory/cells";
import { poolMark } from "../pool/pool";
import { IdMap } from "./id-map";
import { OFFSET_MASK, PAGE_BITS, PAGE_SIZE, Page } from "./page";

/** Fewer ids of one page than this are stored one by one. */
const SHORTEST_RUN: u32 = 4;

/** A batch is taken to be clustered if this many of its ids span less than a page. */
const SAMPLED_IDS: u32 = 16;

export function mapCreate(owner: usize, storage: Storage): usize {
  return changetype<usize>(IdMap.create(owner, widthOf(storage), nullBitsOf(storage)));
}

export function mapSize(map: IdMap): u32 {
  return map.size;
}

/** Reads rows for as long as their pages are dense, and returns the first whose page is not. */
function gatherDense<T>(map: IdMap, ids: usize, start: u32, count: u32, out: usize): u32 {
  const directory = map.directory;
  const firstPage = map.firstPage;
  const windowPages = map.windowPages;
  let row = start;
  for (; row < count; row++) {
    const id = get<u32>(ids, row);
    const slot = (id >> PAGE_BITS) - firstPage;
    if (slot >= windowPages) break;
    const page = changetype<Page | null>(get<usize>(directory, slot));
    if (!page || !page.isDense) break;
    set<T>(out, row, get<T>(page.denseCells, id & OFFSET_MASK));
  }
  return row;
}

function copyFour<T>(cells: usize, ids: usize, target: usize): void {
  store<T>(target, get<T>(cells, load<u32>(ids)));
  store<T>(target, get<T>(cells, load<u32>(ids, 4)), sizeof<T>());
  store<T>(target, get<T>(cells, load<u32>(ids, 8)), 2 * sizeof<T>());
  store<T>(target, get<T>(cells, load<u32>(ids, 12)), 3 * sizeof<T>());
}

/** Like `gatherDense`, for ids that mostly share a page with the one before, as a filter's do. */
function gatherClustered<T>(map: IdMap, ids: usize, start: u32, count: u32, out: usize): u32 {
  let row = start;
  while (row < count) {
    const page = map.pageOf(get<u32>(ids, row));
    if (!page || !page.isDense) break;
    const firstId = get<u32>(ids, row) & ~OFFSET_MASK;
    // Where the cell of id 0 would be, if the page reached that far. Addresses wrap.
    const origin = page.denseCells - firstId * sizeof<T>();
    const firstIds = i32x4.splat(firstId);
    for (; row + 8 <= count; row += 8) {
      const eight = ids + row * 4;
      const offsets = v128.or(v128.xor(v128.load(eight), firstIds), v128.xor(v128.load(eight, 16), firstIds));
      if (v128.any_true(i32x4.shr_u(offsets, PAGE_BITS))) break;
      inline.always(copyFour<T>(origin, eight, out + row * sizeof<T>()));
      inline.always(copyFour<T>(origin, eight + 16, out + (row + 4) * sizeof<T>()));
    }
    for (; row < count && get<u32>(ids, row) - firstId < PAGE_SIZE; row++)
      set<T>(out, row, get<T>(origin, get<u32>(ids, row)));
  }
  return row;
}

function gather<T>(map: IdMap, ids: usize, count: u32, out: usize): void {
  const isClustered = count > SAMPLED_IDS && get<u32>(ids, SAMPLED_IDS) - get<u32>(ids, 0) < PAGE_SIZE;
  for (let row: u32 = 0; ; row++) {
    row = isClustered ? gatherClustered<T>(map, ids, row, count, out) : gatherDense<T>(map, ids, row, count, out);
    if (row === count) return;
    const cell = map.find(get<u32>(ids, row));
    set<T>(out, row, cell ? load<T>(cell) : <T>map.nullBits);
  }
}

/** Returns the address of the ids' cells: inside a page where they already lie side by side, else `out`. */
export function mapRead(map: IdMap, ids: usize, count: u32, isRange: bool, out: usize): usize {
  if (isRange) {
    const first = get<u32>(ids, 0);
    const page = map.pageOf(first);
    const offset = first & OFFSET_MASK;
    if (page && page.isDense && offset + count <= PAGE_SIZE) return page.cells + offset * map.width;
  }
  if (map.width === 8) gather<u64>(map, ids, count, out);
  else if (map.width === 4) gather<u32>(map, ids, count, out);
  else if (map.width === 2) gather<u16>(map, ids, count, out);
  else gather<u8>(map, ids, count, out);
  return out;
}

/** Stores ascending ids of one page, all of which lie above those that a sparse page has. */
function writeRun<T>(map: IdMap, ids: usize, count: u32, values: usize): void {
  const page = map.reserve(load<u32>(ids), count);
  const hasCells = map.width !== 0;
  let added = count;
  if (page.isDense) {
    added = page.setBits(ids, count);
    if (hasCells)
      for (let row: u32 = 0; row < count; row++)
        set<T>(page.denseCells, get<u32>(ids, row) & OFFSET_MASK, get<T>(values, row));
  } else {
    const offsets = page.index + page.count * 2;
    for (let row: u32 = 0; row < count; row++) set<u16>(offsets, row, <u16>(get<u32>(ids, row) & OFFSET_MASK));
    if (hasCells) memory.copy(page.cells + page.count * sizeof<T>(), values, count * sizeof<T>());
  }
  map.recount(page, load<u32>(ids), added);
}

/** The end of the ids from `start` on that ascend within one page. */
function runEnd(ids: usize, start: u32, count: u32): u32 {
  let previous = get<u32>(ids, start);
  const last = previous | OFFSET_MASK;
  let end = start + 1;
  for (; end < count; end++) {
    const id = get<u32>(ids, end);
    if (id <= previous || id > last) break;
    previous = id;
  }
  return end;
}

function scatterCells<T>(map: IdMap, ids: usize, count: u32, values: usize): void {
  for (let row: u32 = 0; row < count; ) {
    const end = runEnd(ids, row, count);
    const page = map.pageOf(get<u32>(ids, row));
    const appends = !page || page.isDense || page.offsetAt(page.count - 1) < (get<u32>(ids, row) & OFFSET_MASK);
    if (appends && end - row >= SHORTEST_RUN) {
      writeRun<T>(map, ids + row * 4, end - row, values + row * sizeof<T>());
      row = end;
    }
    for (; row < end; row++) {
      const cell = map.claim(get<u32>(ids, row));
      if (map.width) store<T>(cell, get<T>(values, row));
    }
  }
}

function scatter(map: IdMap, ids: usize, count: u32, values: usize): void {
  if (map.width === 8) scatterCells<u64>(map, ids, count, values);
  else if (map.width === 4) scatterCells<u32>(map, ids, count, values);
  else if (map.width === 2) scatterCells<u16>(map, ids, count, values);
  else scatterCells<u8>(map, ids, count, values);
}

/** Stores values, adding the ids that are absent. Of a repeated id the last value stays. */
export function mapWrite(map: IdMap, ids: usize, count: u32, isRange: bool, values: usize): void {
  if (!isRange) {
    scatter(map, ids, count, values);
    return;
  }
  for (let row: u32 = 0; row < count; ) {
    const id = get<u32>(ids, row);
    const run = min(count - row, PAGE_SIZE - (id & OFFSET_MASK));
    const page = map.pageOf(id);
    const source = values + row * map.width;
    if (run + (page ? page.count : 0) > map.sparseLimit) memory.copy(map.claimRun(id, run), source, run * map.width);
    else scatter(map, ids + row * 4, run, source);
    row += run;
  }
}

export function mapRemoveRange(map: IdMap, first: u32, count: u32): void {
  const end = first + count;
  for (let id = first; id < end; id = (id | OFFSET_MASK) + 1) {
    map.removeRun(id, min(end - id, PAGE_SIZE - (id & OFFSET_MASK)));
  }
}

export function mapRemove(map: IdMap, ids: usize, count: u32, isRange: bool): void {
  if (isRange) {
    mapRemoveRange(map, load<u32>(ids), count);
    return;
  }
  // Backwards, because ids mostly ascend and a sparse page closes each gap by moving what follows it.
  for (let row = count; row > 0; row--) map.remove(get<u32>(ids, row - 1));
}

export function mapContains(map: IdMap, ids: usize, count: u32, mask: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    const page = map.pageOf(id);
    set<bool>(mask, row, page && page.isDense ? page.hasBit(id & OFFSET_MASK) : map.find(id) !== 0);
  }
}

export function mapMarkCodes(map: IdMap): void {
  for (let slot: u32 = 0; slot < map.windowPages; slot++) {
    const page = map.pageAt(slot);
    if (page) poolMark(page.cells, page.isDense ? PAGE_SIZE : page.count);
  }
}
