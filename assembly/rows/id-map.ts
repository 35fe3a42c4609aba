// A map from row id to a fixed-width cell: the storage of every column and, with cells of width 0, of every
// ascending row set. A directory covers a window of page numbers, and only pages that hold a row exist, so memory
// follows the rows present plus four bytes for each 4,096 ids in the window. An absent id reads as null.

import { fillCells, get, loadCell, set, storeCell } from "../memory/cells";
import { allocate, allocateZeroed, create, free, ownerOf } from "../memory/heap";
import { BITMAP_BYTES, OFFSET_MASK, PAGE_BITS, PAGE_HEADER_BYTES, PAGE_SIZE, Page } from "./page";

const SMALLEST_PAGE: u32 = 8;
const SMALLEST_WINDOW: u32 = 4;

@unmanaged
export class IdMap {
  nullBits: u64;
  width: u32;
  size: u32;
  directory: usize;
  firstPage: u32;
  windowPages: u32;
  /** A Fenwick tree of the pages' counts, or 0 until a position is first asked for. */
  counts: usize;

  static create(owner: usize, width: u32, nullBits: u64): IdMap {
    const map = create<IdMap>(owner);
    map.width = width;
    map.nullBits = nullBits;
    return map;
  }

  destroy(): void {
    for (let slot: u32 = 0; slot < this.windowPages; slot++) free(changetype<usize>(this.pageAt(slot)));
    free(this.directory);
    free(this.counts);
    free(changetype<usize>(this));
  }

  /** Past this many rows a dense page is about as small as a sparse one, or small enough to be worth its speed. */
  @inline get sparseLimit(): u32 {
    return this.width ? PAGE_SIZE / 4 : PAGE_SIZE / 16;
  }

  @inline slotOf(id: u32): u32 {
    return (id >> PAGE_BITS) - this.firstPage;
  }

  @inline pageAt(slot: u32): Page | null {
    return changetype<Page | null>(get<usize>(this.directory, slot));
  }

  @inline pageOf(id: u32): Page | null {
    const slot = this.slotOf(id);
    return slot < this.windowPages ? this.pageAt(slot) : null;
  }

  /** The address of an id's cell, or 0 if the id is absent. */
  @inline find(id: u32): usize {
    const page = this.pageOf(id);
    return page ? page.find(id & OFFSET_MASK, this.width) : 0;
  }

  /** The address of an id's cell. An absent id is added, and its cell is the caller's to write. */
  @inline claim(id: u32): usize {
    const page = this.pageOf(id);
    if (!page || !page.isDense) return this.claimSparse(id);
    const offset = id & OFFSET_MASK;
    if (!page.hasBit(offset)) {
      page.flipBit(offset);
      this.recount(page, id, 1);
    }
    return page.cells + offset * this.width;
  }

  /** Adds `count` consecutive ids that share a page, and returns the address of the first one's cell. */
  claimRun(id: u32, count: u32): usize {
    let page = this.pageOf(id);
    if (!page || !page.isDense) page = this.reshape(id, PAGE_SIZE, count < PAGE_SIZE);
    this.recount(page, id, page.setRange(id & OFFSET_MASK, count, true));
    return page.cells + (id & OFFSET_MASK) * this.width;
  }

  /** The page of an id, with room for `count` more rows. The caller adds at least one, and calls `recount`. */
  reserve(id: u32, count: u32): Page {
    const page = this.pageOf(id);
    const needed = count + (page ? page.count : 0);
    if (page && (page.isDense || needed <= page.capacity)) return page;
    return this.reshape(id, needed > this.sparseLimit ? PAGE_SIZE : max(SMALLEST_PAGE, 1 << (32 - clz(needed - 1))));
  }

  remove(id: u32): void {
    const page = this.pageOf(id);
    if (!page) return;
    const offset = id & OFFSET_MASK;
    const cell = page.find(offset, this.width);
    if (!cell) return;
    if (page.isDense) {
      page.flipBit(offset);
      storeCell(cell, this.width, this.nullBits);
    } else {
      const slot = page.cursor;
      const later = page.count - slot - 1;
      memory.copy(page.index + slot * 2, page.index + slot * 2 + 2, later * 2);
      memory.copy(cell, cell + this.width, later * this.width);
    }
    this.recount(page, id, -1);
    this.shrink(page, id);
  }

  /** Removes `count` consecutive ids that share a page. */
  removeRun(id: u32, count: u32): void {
    const page = this.pageOf(id);
    if (!page) return;
    if (!page.isDense) {
      for (let left = count; left > 0; left--) this.remove(id + left - 1);
      return;
    }
    const offset = id & OFFSET_MASK;
    this.recount(page, id, -page.setRange(offset, count, false));
    if (page.count) fillCells(page.cells + offset * this.width, this.width, count, this.nullBits);
    this.shrink(page, id);
  }

  @inline private shrink(page: Page, id: u32): void {
    if (page.count === 0) {
      set<usize>(this.directory, this.slotOf(id), 0);
      free(changetype<usize>(page));
    } else if (page.isDense) {
      if (page.count < this.sparseLimit / 2) this.reshape(id, this.sparseLimit);
    } else if (page.count < page.capacity / 4 && page.capacity > SMALLEST_PAGE) {
      this.reshape(id, page.capacity / 2);
    }
  }

  private claimSparse(id: u32): usize {
    const page = this.pageOf(id);
    if (!page) {
      this.reshape(id, SMALLEST_PAGE);
      return this.claimSparse(id);
    }
    const offset = id & OFFSET_MASK;
    const slot = page.search(offset);
    const cell = page.cells + slot * this.width;
    if (slot < page.count && page.offsetAt(slot) === offset) return cell;
    if (page.count === this.sparseLimit) return this.claimRun(id, 1);
    if (page.count === page.capacity) {
      this.reshape(id, page.capacity * 2);
      return this.claimSparse(id);
    }
    const later = page.count - slot;
    if (later) {
      memory.copy(page.index + slot * 2 + 2, page.index + slot * 2, later * 2);
      memory.copy(cell + this.width, cell, later * this.width);
    }
    set<u16>(page.index, slot, <u16>offset);
    this.recount(page, id, 1);
    return cell;
  }

  @inline recount(page: Page, id: u32, change: i32): void {
    page.count += change;
    this.size += change;
    if (!this.counts) return;
    for (let slot = this.slotOf(id); slot < this.windowPages; slot |= slot + 1) {
      set<u32>(this.counts, slot, get<u32>(this.counts, slot) + change);
    }
  }

  /** Gives an id's page a new capacity, keeping its rows. A missing page is made. */
  private reshape(id: u32, capacity: u32, needsNulls: bool = true): Page {
    if (this.slotOf(id) >= this.windowPages) this.moveWindow(id >> PAGE_BITS);
    const indexBytes = capacity === PAGE_SIZE ? BITMAP_BYTES : capacity * 2;
    const page = changetype<Page>(allocate(ownerOf(this), PAGE_HEADER_BYTES + indexBytes + capacity * this.width));
    page.count = 0;
    page.capacity = capacity;
    page.cells = page.index + indexBytes;
    page.cursor = 0;
    if (page.isDense) {
      memory.fill(page.index, 0, BITMAP_BYTES);
      if (needsNulls) fillCells(page.cells, this.width, PAGE_SIZE, this.nullBits);
    }

    const old = this.pageOf(id);
    if (old) {
      this.copyRows(old, page);
      free(changetype<usize>(old));
    }
    set<usize>(this.directory, this.slotOf(id), changetype<usize>(page));
    return page;
  }

  private copyRows(source: Page, target: Page): void {
    const width = this.width;
    let offset: u32 = 0;
    for (let row: u32 = 0; row < source.count; row++, offset++) {
      if (!source.isDense) offset = source.offsetAt(row);
      else while (!source.hasBit(offset)) offset++;
      if (target.isDense) target.flipBit(offset);
      else set<u16>(target.index, row, <u16>offset);
      const bits = loadCell(source.cells + (source.isDense ? offset : row) * width, width);
      storeCell(target.cells + (target.isDense ? offset : row) * width, width, bits);
    }
    target.count = source.count;
  }

  /** Makes the window twice as wide as the pages in use and the given one, with the slack on that one's side. */
  private moveWindow(pageNumber: u32): void {
    let start: u32 = 0;
    let end = this.windowPages;
    while (start < end && !this.pageAt(start)) start++;
    while (start < end && !this.pageAt(end - 1)) end--;
    const usedFirst = start < end ? this.firstPage + start : pageNumber;
    const low = min(usedFirst, pageNumber);
    const span = max(usedFirst + end - start, pageNumber + 1) - low;
    const windowPages = max(span * 2, SMALLEST_WINDOW);
    const firstPage = pageNumber < usedFirst ? low - min(low, span) : low;

    const directory = allocateZeroed(ownerOf(this), windowPages * 4);
    memory.copy(directory + (usedFirst - firstPage) * 4, this.directory + start * 4, (end - start) * 4);
    free(this.directory);
    free(this.counts);
    this.directory = directory;
    this.firstPage = firstPage;
    this.windowPages = windowPages;
    this.counts = 0;
  }
}
