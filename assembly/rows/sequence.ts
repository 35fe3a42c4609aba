// Rows in any order: a counted B-tree of ids, each with an optional key. A map from id to leaf finds a row without
// comparing anything, so removing a row or asking for its position needs neither its values nor its old place.
// Every operation costs O(log size).

import { KeyLayout } from "../keys/layout";
import { get, NO_ID } from "../memory/cells";
import { create, free, ownerOf } from "../memory/heap";
import { IdMap } from "./id-map";
import { NODE_CAPACITY, TreeNode } from "./tree-node";

/** A node with fewer entries than this joins a neighbour, if together they leave room to grow. */
const UNDERFULL: u32 = NODE_CAPACITY / 4;
const LARGEST_JOINED: u32 = NODE_CAPACITY - UNDERFULL;

/** The map that `ensureLeaves` is filling. */
let unfinishedLeaves: IdMap | null = null;

@unmanaged
export class Sequence {
  /** Changes with the rows, which invalidates every node's cached start. */
  version: u64;
  root: TreeNode;
  size: u32;
  layout: KeyLayout;
  /** From id to leaf. A sequence that is only appended to and read by position does without. */
  leaves: IdMap | null;
  /** The result of the last search: a leaf, and a slot up to its count. */
  foundLeaf: TreeNode;
  foundSlot: u32;
  /** While the ids ascend, they order the rows without a search: one more than the highest. Else NO_ID. */
  ascendsBelow: u32;

  static create(owner: usize, layout: KeyLayout): Sequence {
    const sequence = create<Sequence>(owner);
    sequence.version = 1;
    sequence.layout = layout;
    sequence.root = TreeNode.create(owner, layout.keyBytes, true);
    return sequence;
  }

  /** Finds a position from 0 to the size. */
  seekPosition(position: u32): void {
    let node = this.root;
    let remaining = position;
    while (!node.isLeaf) {
      let slot: u32 = 0;
      for (; slot < node.count - 1 && remaining >= node.sizeAt(slot); slot++) remaining -= node.sizeAt(slot);
      node = node.childAt(slot);
    }
    this.foundLeaf = node;
    this.foundSlot = remaining;
  }

  seekEnd(): void {
    let node = this.root;
    while (!node.isLeaf) node = node.childAt(node.count - 1);
    this.foundLeaf = node;
    this.foundSlot = node.count;
  }

  /** Finds a row, and returns whether it is present. */
  seekId(id: u32): bool {
    const cell = this.ensureLeaves().find(id);
    if (!cell) return false;
    this.foundLeaf = changetype<TreeNode>(load<usize>(cell));
    this.foundSlot = this.foundLeaf.slotOf(id);
    return true;
  }

  get foundPosition(): u32 {
    return this.startOf(this.foundLeaf) + this.foundSlot;
  }

  /** The position of a row, or NO_ID. */
  positionOf(id: u32): u32 {
    return this.seekId(id) ? this.foundPosition : NO_ID;
  }

  /** For a search that counted the entries of a node before its target: ends it if the node is a leaf. */
  @inline descend(node: TreeNode, before: u32): bool {
    this.foundLeaf = node;
    this.foundSlot = before;
    return node.isLeaf;
  }

  /** Inserts the first of some sorted rows at the place last found. If that is the end, all go in, and it says so. */
  insertOrAppend(ids: usize, keys: usize, count: u32): bool {
    const atEnd = this.foundSlot === this.foundLeaf.count && this.foundPosition === this.size;
    if (atEnd) this.append(ids, keys, count);
    else this.insertFound(load<u32>(ids), keys);
    return atEnd;
  }

  /** Inserts a row at the place last found. */
  insertFound(id: u32, key: usize): void {
    this.ascendsBelow = NO_ID;
    this.makeRoom();
    const leaf = this.foundLeaf;
    leaf.openSlot(this.foundSlot);
    leaf.setEntry(this.foundSlot, id, key);
    this.recordLeaf(leaf, this.foundSlot, 1);
    this.resized(leaf, 1);
  }

  append(ids: usize, keys: usize, count: u32): void {
    if (!this.size) this.ascendsBelow = 0;
    for (let row: u32 = 0; row < count && this.ascendsBelow !== NO_ID; row++) {
      this.ascendsBelow = get<u32>(ids, row) < this.ascendsBelow ? NO_ID : get<u32>(ids, row) + 1;
    }
    const keyBytes = this.layout.keyBytes;
    for (let row: u32 = 0; row < count; ) {
      this.seekEnd();
      this.makeRoom();
      const leaf = this.foundLeaf;
      const run = min(count - row, NODE_CAPACITY - leaf.count);
      memory.copy(leaf.ids + leaf.count * 4, ids + row * 4, run * 4);
      memory.copy(leaf.keyAt(leaf.count), keys + row * keyBytes, run * keyBytes);
      this.recordLeaf(leaf, leaf.count, run);
      leaf.count += run;
      this.resized(leaf, run);
      row += run;
    }
  }

  remove(id: u32): void {
    if (!this.seekId(id)) return;
    const leaf = this.foundLeaf;
    this.ensureLeaves().remove(id);
    leaf.closeSlot(this.foundSlot);
    this.resized(leaf, -1);
    this.rebalance(leaf);
  }

  ensureLeaves(): IdMap {
    const existing = this.leaves;
    if (existing) return existing;
    const leaves = IdMap.create(ownerOf(this), 4, 0);
    unfinishedLeaves = leaves;
    recordLeavesUnder(this.root, leaves);
    unfinishedLeaves = null;
    this.leaves = leaves;
    return leaves;
  }

  private startOf(node: TreeNode): u32 {
    const parent = node.parent;
    if (!parent) return 0;
    if (node.startVersion !== this.version) {
      node.start = this.startOf(parent) + parent.rowsBefore(node.slot);
      node.startVersion = this.version;
    }
    return node.start;
  }

  private resized(leaf: TreeNode, change: i32): void {
    leaf.propagate(change);
    this.size += change;
    this.version++;
  }

  private recordLeaf(node: TreeNode, slot: u32, count: u32): void {
    const leaves = this.leaves;
    if (leaves && node.isLeaf) recordSlots(node, slot, count, leaves);
  }

  /** Splits the found leaf if it is full. At the very end nothing moves, so that appending fills every leaf. */
  private makeRoom(): void {
    const leaf = this.foundLeaf;
    if (leaf.count < NODE_CAPACITY) return;
    const atEnd = this.foundSlot === NODE_CAPACITY && this.foundPosition === this.size;
    const kept = atEnd ? NODE_CAPACITY : NODE_CAPACITY / 2;
    const right = this.split(leaf, kept);
    if (this.foundSlot < kept) return;
    this.foundLeaf = right;
    this.foundSlot -= kept;
  }

  /** Moves the entries from `kept` on into a new right neighbour, which it returns. */
  private split(node: TreeNode, kept: u32): TreeNode {
    if (!node.parent) {
      this.root = TreeNode.create(ownerOf(this), node.keyBytes, false);
      this.root.count = 1;
      this.root.setChild(0, node);
    }
    if (changetype<TreeNode>(node.parent).count === NODE_CAPACITY) {
      this.split(changetype<TreeNode>(node.parent), NODE_CAPACITY / 2);
    }
    const right = TreeNode.create(ownerOf(this), node.keyBytes, node.isLeaf);
    right.count = node.count - kept;
    right.copyEntries(0, node, kept, right.count);
    node.count = kept;
    this.recordLeaf(right, 0, right.count);

    const parent = changetype<TreeNode>(node.parent);
    parent.openSlot(node.slot + 1);
    parent.setChild(node.slot, node);
    parent.setChild(node.slot + 1, right);
    return right;
  }

  private rebalance(node: TreeNode): void {
    const parent = node.parent;
    if (!parent) {
      this.lowerRoot();
      return;
    }
    if (node.count >= UNDERFULL) return;
    const slot = node.slot;
    if (node.count === 0) {
      parent.closeSlot(slot);
      parent.propagate(0);
      free(changetype<usize>(node));
    } else if (slot > 0 && parent.childAt(slot - 1).count + node.count <= LARGEST_JOINED) {
      this.join(parent, slot - 1);
    } else if (slot + 1 < parent.count && parent.childAt(slot + 1).count + node.count <= LARGEST_JOINED) {
      this.join(parent, slot);
    } else {
      return;
    }
    this.rebalance(parent);
  }

  private join(parent: TreeNode, slot: u32): void {
    const left = parent.childAt(slot);
    const right = parent.childAt(slot + 1);
    left.copyEntries(left.count, right, 0, right.count);
    this.recordLeaf(left, left.count, right.count);
    left.count += right.count;
    parent.closeSlot(slot + 1);
    parent.setChild(slot, left);
    free(changetype<usize>(right));
  }

  private lowerRoot(): void {
    while (!this.root.isLeaf && this.root.count === 1) {
      const old = this.root;
      this.root = old.childAt(0);
      this.root.parent = null;
      free(changetype<usize>(old));
    }
  }
}

/** Called as an allocation fails. The map belongs to a table that lives on, so nothing else would free it. */
export function sequenceDropUnfinished(): void {
  const leaves = unfinishedLeaves;
  if (leaves) leaves.destroy();
  unfinishedLeaves = null;
}

/** A number that orders a table's rows, given its Sequence, or null if its ids ascend. */
export function labelOf(order: Sequence | null, id: u32): u32 {
  return order && order.ascendsBelow === NO_ID ? order.positionOf(id) : id;
}

function recordSlots(leaf: TreeNode, first: u32, count: u32, leaves: IdMap): void {
  for (let slot = first; slot < first + count; slot++) {
    store<usize>(leaves.claim(leaf.idAt(slot)), changetype<usize>(leaf));
  }
}

function recordLeavesUnder(node: TreeNode, leaves: IdMap): void {
  if (node.isLeaf) recordSlots(node, 0, node.count, leaves);
  else for (let slot: u32 = 0; slot < node.count; slot++) recordLeavesUnder(node.childAt(slot), leaves);
}
