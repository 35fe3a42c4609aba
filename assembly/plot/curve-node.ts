// A node of a Curve. Its entries are in order of x, and then of row:
//
//   leaf:     | header | x, y          | x, y          | ...
//   of spans: | header | x, low, high  | x, low, high  | ...
//   branch:   | header | x, child, row | x, child, row | ...      with the first x and row under that child
//
// A leaf's rows take no room while they are consecutive. After that they have a block of their own.

import { get, set } from "../memory/cells";
import { allocate, allocateZeroed, free, ownerOf } from "../memory/heap";
import { clearOutlines, Outline } from "./outline";

/** Wide leaves spread the header over many points, and narrow branches leave a search few children to look at. */
const LEAF_CAPACITY: i32 = 64;
const BRANCH_CAPACITY: i32 = 16;
export const ENTRY_BYTES: i32 = 16;
export const SPAN_BYTES: i32 = 24;
const PAYLOAD_OFFSET: usize = 8;
const BRANCH_ROW_OFFSET: usize = 12;

/** Its outline is that of all the points under it, and is right only after `summarize`. */
@unmanaged
export class CurveNode extends Outline {
  count: i32;
  /** The row of each slot, or 0 while they count up from `firstRow`. */
  rows: usize;
  firstRow: u32;
  entryBytes: u8;
  /** False in a branch, and in a leaf whose points all have row 0. */
  hasRows: bool;
  isLeaf: bool;
  isSummarized: bool;

  static create(owner: usize, isLeaf: bool, entryBytes: i32, hasRows: bool): CurveNode {
    const bytes = offsetof<CurveNode>() + (isLeaf ? LEAF_CAPACITY : BRANCH_CAPACITY) * entryBytes;
    const node = changetype<CurveNode>(allocateZeroed(owner, bytes));
    node.isLeaf = isLeaf;
    node.entryBytes = <u8>entryBytes;
    node.hasRows = hasRows;
    return node;
  }

  @inline get capacity(): i32 {
    return this.isLeaf ? LEAF_CAPACITY : BRANCH_CAPACITY;
  }

  @inline get isFull(): bool {
    return this.count === this.capacity;
  }

  @inline entryAt(slot: i32): usize {
    return changetype<usize>(this) + offsetof<CurveNode>() + slot * <i32>this.entryBytes;
  }

  @inline xAt(slot: i32): f64 {
    return load<f64>(this.entryAt(slot));
  }

  /** Of a span, its low. */
  @inline yAt(slot: i32): f64 {
    return load<f64>(this.entryAt(slot), PAYLOAD_OFFSET);
  }

  /** An entry ends with its high, which for a plain point is its y. */
  @inline highAt(slot: i32): f64 {
    return load<f64>(this.entryAt(slot + 1) - sizeof<f64>());
  }

  @inline childAt(slot: i32): CurveNode {
    return changetype<CurveNode>(load<usize>(this.entryAt(slot), PAYLOAD_OFFSET));
  }

  @inline leafRowAt(slot: i32): u32 {
    return this.rows ? get<u32>(this.rows, slot) : this.firstRow + slot;
  }

  rowAt(slot: i32): u32 {
    if (this.hasRows) return this.leafRowAt(slot);
    return this.isLeaf ? 0 : load<u32>(this.entryAt(slot), BRANCH_ROW_OFFSET);
  }

  @inline setPoint(slot: i32, x: f64, low: f64, high: f64): void {
    const entry = this.entryAt(slot);
    store<f64>(entry + this.entryBytes - sizeof<f64>(), high);
    store<f64>(entry, x);
    store<f64>(entry, low, PAYLOAD_OFFSET);
  }

  setChild(slot: i32, child: CurveNode): void {
    const entry = this.entryAt(slot);
    store<f64>(entry, child.xAt(0));
    store<usize>(entry, changetype<usize>(child), PAYLOAD_OFFSET);
    store<u32>(entry, child.rowAt(0), BRANCH_ROW_OFFSET);
  }

  /** The last slot that is not after the given x and row, or -1. */
  slotOf(x: f64, row: u32): i32 {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      const held = this.xAt(middle);
      if (held < x || (held === x && this.rowAt(middle) <= row)) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Adds a slot at the end, for the caller to fill, and returns it. */
  @inline pushSlot(row: u32): i32 {
    const slot = this.count;
    if (this.hasRows) {
      if (slot === 0) this.firstRow = row;
      if (!this.rows && row !== this.firstRow + slot) this.listRows();
      if (this.rows) set<u32>(this.rows, slot, row);
    }
    this.count = slot + 1;
    return slot;
  }

  openSlot(slot: i32, row: u32): void {
    const later = this.pushSlot(row) - slot;
    if (later === 0) return;
    this.moveEntries(slot + 1, slot, later);
    if (this.hasRows) set<u32>(this.rows, slot, row);
  }

  closeSlot(slot: i32): void {
    this.moveEntries(slot, slot + 1, this.count - slot - 1);
    this.count--;
  }

  /** Splits a full child to make room for a point. Beyond either end little moves, so that a run of points fills nodes. */
  splitChild(slot: i32, x: f64, row: u32): void {
    const child = this.childAt(slot);
    const right = CurveNode.create(ownerOf(this), child.isLeaf, child.entryBytes, child.hasRows);
    const place = child.slotOf(x, row);
    right.takeFrom(child, place < 0 ? 1 : place === child.count - 1 ? place : child.count / 2);
    this.openSlot(slot + 1, 0);
    this.setChild(slot + 1, right);
  }

  /** Joins a child and the next, if there are both and together they leave room to grow. */
  joinChildren(slot: i32): void {
    if (slot < 0 || slot + 1 >= this.count) return;
    const left = this.childAt(slot);
    const right = this.childAt(slot + 1);
    if ((left.count + right.count) * 8 > left.capacity * 7) return;
    left.takeFrom(right, 0);
    this.dropChild(slot + 1);
  }

  dropChild(slot: i32): void {
    const child = this.childAt(slot);
    free(child.rows);
    free(changetype<usize>(child));
    this.closeSlot(slot);
  }

  /** Adds a run of this leaf's points to an outline. Bounds come first, so that only ties at a bound are decided. */
  outlineSlots(start: i32, end: i32, outline: Outline): void {
    let least = f64x2.splat(Infinity);
    let greatest = f64x2.splat(-Infinity);
    for (let slot = start; slot < end; slot++) {
      const point = v128.load(this.entryAt(slot));
      least = f64x2.pmin(least, point);
      greatest = f64x2.pmax(greatest, f64x2.replace_lane(point, 1, this.highAt(slot)));
    }
    for (let slot = start; slot < end; slot++) {
      const point = v128.load(this.entryAt(slot));
      const high = this.highAt(slot);
      if (!v128.any_true(v128.or(f64x2.eq(point, least), f64x2.eq(f64x2.replace_lane(point, 1, high), greatest))))
        continue;
      const x = this.xAt(slot);
      const name = this.hasRows ? <f64>this.leafRowAt(slot) : x;
      outline.include(name, name, name, name, x, this.yAt(slot), high, x);
    }
  }

  summarize(): void {
    if (this.isSummarized) return;
    clearOutlines(changetype<usize>(this), 1);
    if (this.isLeaf) {
      this.outlineSlots(0, this.count, this);
    } else {
      for (let slot = 0; slot < this.count; slot++) {
        this.childAt(slot).summarize();
        this.includeSet(this.childAt(slot));
      }
    }
    this.isSummarized = true;
  }

  /** Moves another node's entries, from `start` on, to the end of this one. */
  private takeFrom(source: CurveNode, start: i32): void {
    memory.copy(this.entryAt(this.count), source.entryAt(start), (source.count - start) * <i32>this.entryBytes);
    for (let slot = start; slot < source.count; slot++) this.openSlot(this.count, source.rowAt(slot));
    source.count = start;
    source.isSummarized = false;
    this.isSummarized = false;
  }

  private moveEntries(to: i32, from: i32, count: i32): void {
    memory.copy(this.entryAt(to), this.entryAt(from), count * <i32>this.entryBytes);
    if (!this.hasRows) return;
    if (!this.rows) this.listRows();
    memory.copy(this.rows + to * sizeof<u32>(), this.rows + from * sizeof<u32>(), count * sizeof<u32>());
  }

  private listRows(): void {
    this.rows = allocate(ownerOf(this), LEAF_CAPACITY * sizeof<u32>());
    for (let slot = 0; slot < this.count; slot++) set<u32>(this.rows, slot, this.firstRow + slot);
  }
}
