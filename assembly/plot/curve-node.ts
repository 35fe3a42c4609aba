// A node of a Curve. Leaves and branches have one layout, with their entries in order of x:
//
//   leaf:    | header | x, y     | x, y     | ...
//   branch:  | header | x, child | x, child | ...      with the least x under that child

import { allocateZeroed, ownerOf } from "../memory/heap";

export const NODE_CAPACITY: i32 = 32;
const ENTRY_BYTES: i32 = 16;
const PAYLOAD_OFFSET: usize = 8;

/** Where a run of points starts, is lowest, is highest and ends. Of equal values the first counts. */
@unmanaged
export class Outline {
  /** NaN for a run without points. */
  left: f64;
  lowAt: f64;
  highAt: f64;
  right: f64;
  low: f64;
  high: f64;

  /** Takes in points that lie after all those that it has seen. */
  include(left: f64, lowAt: f64, highAt: f64, right: f64, low: f64, high: f64): void {
    const isEmpty = isNaN(this.left);
    if (isEmpty) this.left = left;
    if (isEmpty || low < this.low) {
      this.low = low;
      this.lowAt = lowAt;
    }
    if (isEmpty || high > this.high) {
      this.high = high;
      this.highAt = highAt;
    }
    this.right = right;
  }

  includePoint(x: f64, y: f64): void {
    this.include(x, x, x, x, y, y);
  }

  includeRun(run: Outline): void {
    this.include(run.left, run.lowAt, run.highAt, run.right, run.low, run.high);
  }
}

/** Its outline is that of all the points under it, and is right only after `summarize`. */
@unmanaged
export class CurveNode extends Outline {
  count: i32;
  isLeaf: bool;
  isSummarized: bool;

  static create(owner: usize, isLeaf: bool): CurveNode {
    const node = changetype<CurveNode>(allocateZeroed(owner, offsetof<CurveNode>() + NODE_CAPACITY * ENTRY_BYTES));
    node.isLeaf = isLeaf;
    return node;
  }

  @inline entryAt(slot: i32): usize {
    return changetype<usize>(this) + offsetof<CurveNode>() + slot * ENTRY_BYTES;
  }

  @inline xAt(slot: i32): f64 {
    return load<f64>(this.entryAt(slot));
  }

  @inline yAt(slot: i32): f64 {
    return load<f64>(this.entryAt(slot), PAYLOAD_OFFSET);
  }

  @inline childAt(slot: i32): CurveNode {
    return changetype<CurveNode>(load<usize>(this.entryAt(slot), PAYLOAD_OFFSET));
  }

  @inline setPoint(slot: i32, x: f64, y: f64): void {
    store<f64>(this.entryAt(slot), x);
    store<f64>(this.entryAt(slot), y, PAYLOAD_OFFSET);
  }

  @inline setChild(slot: i32, child: CurveNode): void {
    store<f64>(this.entryAt(slot), child.xAt(0));
    store<usize>(this.entryAt(slot), changetype<usize>(child), PAYLOAD_OFFSET);
  }

  /** The last slot whose x is not above the given one, or -1. */
  slotOf(x: f64): i32 {
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.xAt(middle) <= x) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  openSlot(slot: i32): void {
    if (slot < this.count) memory.copy(this.entryAt(slot + 1), this.entryAt(slot), (this.count - slot) * ENTRY_BYTES);
    this.count++;
  }

  closeSlot(slot: i32): void {
    this.count--;
    memory.copy(this.entryAt(slot), this.entryAt(slot + 1), (this.count - slot) * ENTRY_BYTES);
  }

  /** Splits a full child to make room for `x`. Beyond its end little moves, so that appending fills the nodes. */
  splitChild(slot: i32, x: f64): void {
    const child = this.childAt(slot);
    const right = CurveNode.create(ownerOf(this), child.isLeaf);
    right.count = x > child.xAt(NODE_CAPACITY - 1) ? 1 : NODE_CAPACITY / 2;
    child.count -= right.count;
    child.isSummarized = false;
    memory.copy(right.entryAt(0), child.entryAt(child.count), right.count * ENTRY_BYTES);
    this.openSlot(slot + 1);
    this.setChild(slot + 1, right);
  }

  summarize(): void {
    if (this.isSummarized) return;
    this.left = NaN;
    for (let slot = 0; slot < this.count; slot++) {
      if (this.isLeaf) {
        this.includePoint(this.xAt(slot), this.yAt(slot));
      } else {
        this.childAt(slot).summarize();
        this.includeRun(this.childAt(slot));
      }
    }
    this.isSummarized = true;
  }
}
