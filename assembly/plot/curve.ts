// A y for each of some xs, as a B-tree in order of x. Setting, removing or finding a point costs O(log size), wherever it
// lies. Each node knows the outline of its points, so a search for peaks opens only the nodes on a border between columns
// of pixels. A node splits on the way down, before anything changes, so a failed allocation leaves the tree sound. It is
// freed once it is empty.

import { get, set } from "../memory/cells";
import { create, free, ownerOf } from "../memory/heap";
import { CurveNode, NODE_CAPACITY, Outline } from "./curve-node";
import { Scale, X_SCALE } from "./scale";

@unmanaged
export class Curve {
  /** The result of the last `seek`: the point at or before its x, and the next x. NaN where there is none. */
  foundX: f64;
  foundY: f64;
  nextX: f64;
  root: CurveNode;
  size: u32;

  /** Sets a point, or with a y of NaN removes it. Returns the y that it had, or NaN. */
  put(x: f64, y: f64): f64 {
    if (this.root.count === NODE_CAPACITY) {
      const root = CurveNode.create(ownerOf(this), false);
      root.count = 1;
      root.setChild(0, this.root);
      this.root = root;
    }
    const before = putUnder(this.root, x, y);
    this.size += <u32>isNaN(before) - <u32>isNaN(y);
    while (!this.root.isLeaf && this.root.count === 1) {
      const old = this.root;
      this.root = old.childAt(0);
      free(changetype<usize>(old));
    }
    if (this.root.count === 0) this.root.isLeaf = true;
    return before;
  }

  seek(x: f64): void {
    this.foundX = NaN;
    this.foundY = NaN;
    this.nextX = NaN;
    let node = this.root;
    while (true) {
      const slot = node.slotOf(x);
      if (slot + 1 < node.count) this.nextX = node.xAt(slot + 1);
      if (slot < 0) return;
      if (node.isLeaf) {
        this.foundX = node.xAt(slot);
        this.foundY = node.yAt(slot);
        return;
      }
      node = node.childAt(slot);
    }
  }

  /** The y at exactly this x, or NaN. */
  yAt(x: f64): f64 {
    this.seek(x);
    return this.foundX === x ? this.foundY : NaN;
  }
}

function putUnder(node: CurveNode, x: f64, y: f64): f64 {
  node.isSummarized = false;
  let slot = node.slotOf(x);
  if (node.isLeaf) {
    const before = slot >= 0 && node.xAt(slot) === x ? node.yAt(slot) : NaN;
    if (isNaN(y)) {
      if (!isNaN(before)) node.closeSlot(slot);
    } else {
      if (isNaN(before)) node.openSlot(++slot);
      node.setPoint(slot, x, y);
    }
    return before;
  }
  slot = max(slot, 0);
  if (node.childAt(slot).count === NODE_CAPACITY) {
    node.splitChild(slot, x);
    if (x >= node.xAt(slot + 1)) slot++;
  }
  const child = node.childAt(slot);
  const before = putUnder(child, x, y);
  if (child.count > 0) {
    node.setChild(slot, child);
  } else {
    node.closeSlot(slot);
    free(changetype<usize>(child));
  }
  return before;
}

export function curveCreate(owner: usize): usize {
  const curve = create<Curve>(owner);
  curve.root = CurveNode.create(owner, true);
  return changetype<usize>(curve);
}

export function curveSize(curve: Curve): u32 {
  return curve.size;
}

/** The least x of a point above `x`, or the greatest that is not. NaN if there is none. */
export function curveNeighbour(curve: Curve, x: f64, isAbove: bool): f64 {
  curve.seek(x);
  return isAbove ? curve.nextX : curve.foundX;
}

/** The y at each x, or NaN. With `joins`, an x between two points has that of the straight line between them. */
export function curveRead(curve: Curve, xs: usize, count: u32, joins: bool, out: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    const x = get<f64>(xs, index);
    let y = curve.yAt(x);
    if (joins && isNaN(y) && !isNaN(curve.nextX)) {
      const before = curve.foundY;
      // Halves cannot overflow.
      const share = (x / 2 - curve.foundX / 2) / (curve.nextX / 2 - curve.foundX / 2);
      y = before * (1 - share) + curve.yAt(curve.nextX) * share;
    }
    set<f64>(out, index, y);
  }
}

function outlineAt(list: usize, cell: u32): Outline {
  return changetype<Outline>(list + cell * offsetof<Outline>());
}

function search(node: CurveNode, from: f64, to: f64, out: usize): void {
  if (!(node.left <= to && node.right >= from)) return;
  const scale = changetype<Scale>(X_SCALE);
  const column = scale.cellOf(node.left);
  if (node.left >= from && node.right <= to && column === scale.cellOf(node.right)) {
    outlineAt(out, column).includeRun(node);
    return;
  }
  for (let slot = 0; slot < node.count; slot++) {
    const x = node.xAt(slot);
    if (!node.isLeaf) search(node.childAt(slot), from, to, out);
    else if (x >= from && x <= to) outlineAt(out, scale.cellOf(x)).includePoint(x, node.yAt(slot));
  }
}

/** Writes the outline of each column, with the one before and the one after, of the points from `from` to `to`. */
export function curvePeaks(curve: Curve, from: f64, to: f64, out: usize): void {
  // A double with every bit set is NaN.
  memory.fill(out, 0xff, (changetype<Scale>(X_SCALE).cells + 2) * offsetof<Outline>());
  curve.root.summarize();
  search(curve.root, from, to, out);
}
