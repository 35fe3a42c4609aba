// Rows in ascending id order: an IdMap without cells. A Fenwick tree over its pages' counts turns ids into
// positions and back in O(log size).

import { get, NO_ID, set } from "../memory/cells";
import { allocate, ownerOf } from "../memory/heap";
import { maskCount, selectedBits } from "../vector/mask";
import { IdMap } from "./id-map";
import { idsFillRange } from "./ids";
import { OFFSET_MASK, PAGE_BITS, PAGE_SIZE, Page } from "./page";

export function setCreate(owner: usize): usize {
  return changetype<usize>(IdMap.create(owner, 0, 0));
}

export function setAddRange(rows: IdMap, first: u32, count: u32): void {
  const end = first + count;
  for (let id = first; id < end; ) {
    const run = min(end - id, PAGE_SIZE - (id & OFFSET_MASK));
    if (run > rows.sparseLimit) rows.claimRun(id, run);
    else for (let offset: u32 = 0; offset < run; offset++) rows.claim(id + offset);
    id += run;
  }
}

/** Adds the selected ids of a range straight from the mask, if they start a page and make it dense. Says if it did. */
export function setAddSelected(rows: IdMap, first: u32, count: u32, mask: usize): bool {
  const selected = maskCount(mask, count);
  if (first & OFFSET_MASK || selected <= rows.sparseLimit || rows.pageOf(first)) return false;
  const page = rows.reserve(first, selected);
  for (let row: u32 = 0; row < count; row += 16) set<u16>(page.index, row / 16, <u16>selectedBits(mask, row, count));
  rows.recount(page, first, selected);
  return true;
}

function ensureCounts(rows: IdMap): void {
  if (rows.counts) return;
  const counts = allocate(ownerOf(rows), rows.windowPages * 4);
  for (let slot: u32 = 0; slot < rows.windowPages; slot++) {
    const page = rows.pageAt(slot);
    set<u32>(counts, slot, page ? page.count : 0);
  }
  for (let slot: u32 = 0; slot < rows.windowPages; slot++) {
    const above = slot | (slot + 1);
    if (above < rows.windowPages) set<u32>(counts, above, get<u32>(counts, above) + get<u32>(counts, slot));
  }
  rows.counts = counts;
}

function rowsBefore(rows: IdMap, slot: u32): u32 {
  let total: u32 = 0;
  for (let end = slot; end; end &= end - 1) total += get<u32>(rows.counts, end - 1);
  return total;
}

function slotHolding(rows: IdMap, position: u32): u32 {
  let slot: u32 = 0;
  let remaining = position;
  for (let step = (<u32>1) << (31 - clz(rows.windowPages)); step; step >>= 1) {
    if (slot + step > rows.windowPages) continue;
    const covered = get<u32>(rows.counts, slot + step - 1);
    if (covered > remaining) continue;
    remaining -= covered;
    slot += step;
  }
  return slot;
}

function positionOf(rows: IdMap, id: u32): u32 {
  if (!rows.find(id)) return NO_ID;
  return rowsBefore(rows, rows.slotOf(id)) + changetype<Page>(rows.pageOf(id)).rank(id & OFFSET_MASK);
}

/** The position of each id, or null for one that is absent. */
export function setPositions(rows: IdMap, ids: usize, count: u32, isRange: bool, out: usize): void {
  ensureCounts(rows);
  if (isRange) {
    const first = positionOf(rows, get<u32>(ids, 0));
    if (first !== NO_ID && positionOf(rows, get<u32>(ids, count - 1)) === first + count - 1) {
      idsFillRange(out, first, count);
      return;
    }
  }
  for (let row: u32 = 0; row < count; row++) set<u32>(out, row, positionOf(rows, get<u32>(ids, row)));
}

/** The ids at `count` consecutive positions, all of which exist. Returns whether they are consecutive too. */
export function setRead(rows: IdMap, position: u32, count: u32, out: usize): bool {
  ensureCounts(rows);
  for (let row: u32 = 0; row < count; ) {
    const slot = slotHolding(rows, position + row);
    const page = changetype<Page>(rows.pageAt(slot));
    const rank = position + row - rowsBefore(rows, slot);
    const run = min(count - row, page.count - rank);
    const base = (rows.firstPage + slot) << PAGE_BITS;
    if (page.count === PAGE_SIZE) idsFillRange(out + row * 4, base + rank, run);
    else page.list(rank, run, base, out + row * 4);
    row += run;
  }
  return count > 0 && get<u32>(out, count - 1) - get<u32>(out, 0) === count - 1;
}

/** The id at each position, or null for one that is out of range. */
export function setIdsAt(rows: IdMap, positions: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; ) {
    const position = get<u32>(positions, row);
    if (position >= rows.size) {
      set<u32>(out, row++, NO_ID);
      continue;
    }
    let run: u32 = 1;
    while (row + run < count && position + run < rows.size && get<u32>(positions, row + run) === position + run) run++;
    setRead(rows, position, run, out + row * 4);
    row += run;
  }
}
