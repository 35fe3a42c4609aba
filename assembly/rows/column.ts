// Reading and writing an IdMap a batch at a time.

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, set, storeCell, widthOf } from "../memory/cells";
import { poolMark } from "../pool/pool";
import { IdMap } from "./id-map";
import { OFFSET_MASK, PAGE_SIZE } from "./page";

export function mapCreate(owner: usize, storage: Storage): usize {
  return changetype<usize>(IdMap.create(owner, widthOf(storage), nullBitsOf(storage)));
}

export function mapSize(map: IdMap): u32 {
  return map.size;
}

function gather<T>(map: IdMap, ids: usize, count: u32, out: usize): void {
  const nullValue = <T>map.nullBits;
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    const page = map.pageOf(id);
    let value = nullValue;
    if (page && page.isDense) {
      value = get<T>(page.cells, id & OFFSET_MASK);
    } else if (page) {
      const cell = page.find(id & OFFSET_MASK, sizeof<T>());
      if (cell) value = load<T>(cell);
    }
    set<T>(out, row, value);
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

/** Overwrites the values of those ids that the map holds, and leaves the others. */
export function mapOverlay(map: IdMap, ids: usize, count: u32, values: usize): void {
  const width = map.width;
  for (let row: u32 = 0; row < count; row++) {
    const cell = map.find(get<u32>(ids, row));
    if (cell) storeCell(values + row * width, width, loadCell(cell, width));
  }
}

function scatter(map: IdMap, ids: usize, count: u32, values: usize): void {
  const width = map.width;
  for (let row: u32 = 0; row < count; row++) {
    storeCell(map.claim(get<u32>(ids, row)), width, loadCell(values + row * width, width));
  }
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

/** Copies the ids' cells into `previous`, unless it has them already. An absent id's is null. */
export function mapPreserve(map: IdMap, previous: IdMap, ids: usize, count: u32): void {
  const width = map.width;
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    if (previous.find(id)) continue;
    const cell = map.find(id);
    storeCell(previous.claim(id), width, cell ? loadCell(cell, width) : map.nullBits);
  }
}

export function mapRemove(map: IdMap, ids: usize, count: u32): void {
  // Backwards, because ids mostly ascend and a sparse page closes each gap by moving what follows it.
  for (let row = count; row > 0; row--) map.remove(get<u32>(ids, row - 1));
}

export function mapContains(map: IdMap, ids: usize, count: u32, mask: usize): void {
  for (let row: u32 = 0; row < count; row++) set<bool>(mask, row, map.find(get<u32>(ids, row)) !== 0);
}

export function mapMarkCodes(map: IdMap): void {
  for (let slot: u32 = 0; slot < map.windowPages; slot++) {
    const page = map.pageAt(slot);
    if (page) poolMark(page.cells, page.isDense ? PAGE_SIZE : page.count);
  }
}
