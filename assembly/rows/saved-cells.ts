// The cells that a column had before this cycle, for the rows that the cycle has changed. Neighbouring ids go to
// pages, which take them in bulk. Scattered ids would each need a page of their own, so they are hashed.
//
//   slots:  open-addressed, at most half full:  | id plus one, or 0 | unused | cell |

import { Storage } from "../codes";
import { get, loadCell, nullBitsOf, storeCell, widthOf } from "../memory/cells";
import { SHORT_HASH_MULTIPLIER } from "../memory/hashing";
import { allocateZeroed, create, free, ownerOf } from "../memory/heap";
import { markCode } from "../pool/pool";
import { mapMarkCodes, mapWrite } from "./column";
import { IdMap } from "./id-map";

const SLOT_BYTES: u32 = 16;
const CELL_OFFSET: usize = 8;
/** A batch goes to pages if it has this many ids, and they ascend by no more than the second number on average. */
const FEWEST_PAGED: u32 = 256;
const WIDEST_PAGED_GAP: u32 = 16;

@unmanaged
export class SavedCells {
  pages: IdMap;
  slots: usize;
  slotCount: u32;
  hashedCount: u32;

  /** The slot that holds an id, or the empty one where it belongs. */
  @inline slotOf(id: u32): usize {
    const slots = this.slots;
    let index = (id * SHORT_HASH_MULTIPLIER) >> (clz(this.slotCount) + 1);
    let held = load<u32>(slots + index * SLOT_BYTES);
    while (held && held !== id + 1) {
      index = (index + 1) & (this.slotCount - 1);
      held = load<u32>(slots + index * SLOT_BYTES);
    }
    return slots + index * SLOT_BYTES;
  }

  /** The address of an id's cell, or 0. */
  @inline find(id: u32): usize {
    if (this.hashedCount) {
      const slot = this.slotOf(id);
      if (load<u32>(slot)) return slot + CELL_OFFSET;
    }
    return this.pages.size ? this.pages.find(id) : 0;
  }

  reserve(count: u32): void {
    const needed = (<u64>this.hashedCount + count) * 2;
    if (needed <= this.slotCount) return;
    const slotCount = (<u64>1) << (64 - clz(needed - 1));
    const old = this.slots;
    const oldEnd = old + this.slotCount * SLOT_BYTES;
    this.slots = allocateZeroed(ownerOf(this), slotCount * SLOT_BYTES);
    this.slotCount = <u32>slotCount;
    for (let slot = old; slot < oldEnd; slot += SLOT_BYTES) {
      if (load<u32>(slot)) v128.store(this.slotOf(load<u32>(slot) - 1), v128.load(slot));
    }
    free(old);
  }
}

export function savedCreate(owner: usize, storage: Storage): usize {
  const saved = create<SavedCells>(owner);
  saved.pages = IdMap.create(owner, widthOf(storage), nullBitsOf(storage));
  return changetype<usize>(saved);
}

function liesClose(ids: usize, count: u32): bool {
  if (count < FEWEST_PAGED || get<u32>(ids, count - 1) - get<u32>(ids, 0) > count * WIDEST_PAGED_GAP) return false;
  for (let row: u32 = 1; row < count; row++) {
    if (get<u32>(ids, row) <= get<u32>(ids, row - 1)) return false;
  }
  return true;
}

/** Keeps the values of those ids that have none yet. */
export function savedAdd(saved: SavedCells, ids: usize, count: u32, isRange: bool, values: usize): void {
  const pages = saved.pages;
  const width = pages.width;
  if (isRange ? count >= FEWEST_PAGED : liesClose(ids, count)) {
    let start: u32 = 0;
    for (let row: u32 = pages.size || saved.hashedCount ? 0 : count; row <= count; row++) {
      if (row < count && !saved.find(get<u32>(ids, row))) continue;
      mapWrite(pages, ids + start * 4, row - start, isRange, values + start * width);
      start = row + 1;
    }
    return;
  }
  saved.reserve(count);
  for (let row: u32 = 0; row < count; row++) {
    const id = get<u32>(ids, row);
    const slot = saved.slotOf(id);
    if (load<u32>(slot) || (pages.size > 0 && pages.find(id) !== 0)) continue;
    store<u32>(slot, id + 1);
    store<u64>(slot, loadCell(values + row * width, width), CELL_OFFSET);
    saved.hashedCount++;
  }
}

/** Copies `values`, with the saved ones in the place of those of the ids that have any. */
export function savedOverlay(saved: SavedCells, ids: usize, count: u32, values: usize, out: usize): void {
  const width = saved.pages.width;
  memory.copy(out, values, count * width);
  for (let row: u32 = 0; row < count; row++) {
    const cell = saved.find(get<u32>(ids, row));
    if (cell) storeCell(out + row * width, width, loadCell(cell, width));
  }
}

export function savedMarkCodes(saved: SavedCells): void {
  mapMarkCodes(saved.pages);
  for (let index: u32 = 0; index < saved.slotCount; index++) {
    markCode(load<u32>(saved.slots + index * SLOT_BYTES, CELL_OFFSET));
  }
}
