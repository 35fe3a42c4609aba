// A node of a Sequence. Leaves and branches begin alike, so one search serves both.
//
//   leaf:    | header | ids[64] | keys[64 x width] |
//   branch:  | header | ids[64] | keys[64 x width] | children[64] | sizes[64] |
//
// A branch's id and key at a slot are those of the first row under that child.

import { get, set } from "../memory/cells";
import { allocateZeroed } from "../memory/heap";

export const NODE_CAPACITY: u32 = 64;
const HEADER_BYTES: u32 = 32;
const WORDS_BYTES: u32 = NODE_CAPACITY * 4;

@unmanaged
export class TreeNode {
  parent: TreeNode | null;
  /** This node's place in its parent. */
  slot: u32;
  count: u32;
  keyBytes: u32;
  /** The address of the children, or 0 in a leaf. */
  children: usize;
  /** The position of the first row under this node, valid while `startVersion` is the tree's version. */
  start: u32;
  startVersion: u64;

  static create(owner: usize, keyBytes: u32, isLeaf: bool): TreeNode {
    const leafBytes = HEADER_BYTES + WORDS_BYTES + NODE_CAPACITY * keyBytes;
    const address = allocateZeroed(owner, isLeaf ? leafBytes : leafBytes + 2 * WORDS_BYTES);
    const node = changetype<TreeNode>(address);
    node.keyBytes = keyBytes;
    node.children = isLeaf ? 0 : address + leafBytes;
    return node;
  }

  @inline get isLeaf(): bool {
    return this.children === 0;
  }

  @inline get ids(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  @inline get sizes(): usize {
    return this.children + WORDS_BYTES;
  }

  @inline idAt(slot: u32): u32 {
    return get<u32>(this.ids, slot);
  }

  @inline keyAt(slot: u32): usize {
    return this.ids + WORDS_BYTES + slot * this.keyBytes;
  }

  @inline childAt(slot: u32): TreeNode {
    return changetype<TreeNode>(get<usize>(this.children, slot));
  }

  @inline sizeAt(slot: u32): u32 {
    return get<u32>(this.sizes, slot);
  }

  /** The number of rows under the slots before the given one. */
  rowsBefore(slot: u32): u32 {
    if (this.isLeaf) return slot;
    let rows: u32 = 0;
    for (let earlier: u32 = 0; earlier < slot; earlier++) rows += this.sizeAt(earlier);
    return rows;
  }

  /** The slot of an id that this leaf holds. */
  slotOf(id: u32): u32 {
    const wanted = i32x4.splat(id);
    let slot: u32 = 0;
    let matches = i32x4.bitmask(i32x4.eq(wanted, v128.load(this.ids)));
    while (!matches) {
      slot += 4;
      matches = i32x4.bitmask(i32x4.eq(wanted, v128.load(this.ids + slot * 4)));
    }
    return slot + ctz(matches);
  }

  setEntry(slot: u32, id: u32, key: usize): void {
    set<u32>(this.ids, slot, id);
    for (let offset: u32 = 0; offset < this.keyBytes; offset += 8) {
      store<u64>(this.keyAt(slot) + offset, load<u64>(key + offset));
    }
  }

  setChild(slot: u32, child: TreeNode): void {
    set<usize>(this.children, slot, changetype<usize>(child));
    set<u32>(this.sizes, slot, child.rowsBefore(child.count));
    this.setEntry(slot, child.idAt(0), child.keyAt(0));
    child.parent = this;
    child.slot = slot;
  }

  /** Copies entries from a node of the same kind, or within this one, and adopts their children. */
  copyEntries(slot: u32, source: TreeNode, sourceSlot: u32, count: u32): void {
    if (!count) return;
    memory.copy(this.ids + slot * 4, source.ids + sourceSlot * 4, count * 4);
    if (this.keyBytes) memory.copy(this.keyAt(slot), source.keyAt(sourceSlot), count * this.keyBytes);
    if (this.isLeaf) return;
    memory.copy(this.children + slot * 4, source.children + sourceSlot * 4, count * 4);
    memory.copy(this.sizes + slot * 4, source.sizes + sourceSlot * 4, count * 4);
    for (let moved = slot; moved < slot + count; moved++) {
      this.childAt(moved).parent = this;
      this.childAt(moved).slot = moved;
    }
  }

  openSlot(slot: u32): void {
    this.copyEntries(slot + 1, this, slot, this.count - slot);
    this.count++;
  }

  closeSlot(slot: u32): void {
    this.count--;
    this.copyEntries(slot, this, slot + 1, this.count - slot);
  }

  /** Tells the ancestors that this node gained or lost rows, and what its first row now is. */
  propagate(change: i32): void {
    let isFirst = true;
    let child: TreeNode = this;
    while (child.parent) {
      const parent = changetype<TreeNode>(child.parent);
      set<u32>(parent.sizes, child.slot, parent.sizeAt(child.slot) + change);
      if (isFirst) parent.setEntry(child.slot, child.idAt(0), child.keyAt(0));
      isFirst = isFirst && child.slot === 0;
      child = parent;
    }
  }
}
