// Points as a B-tree in order of x. In a stack there is one for each x, and in a series one for each row. Setting, removing
// or finding a point costs O(log size), wherever it lies. Each node knows the outline of its points, so a search for peaks
// opens only the nodes on a border between columns of pixels. A node splits on the way down, before anything changes, so
// a failed allocation leaves a curve without rows sound. After a removal, neighbours that fit in one node are joined.

import { get, set } from "../memory/cells";
import { create, free, ownerOf } from "../memory/heap";
import { Sequence } from "../rows/sequence";
import { CurveNode, ENTRY_BYTES, SPAN_BYTES } from "./curve-node";
import { breakTiesBy, clearOutlines, Outline } from "./outline";
import { Scale, X_SCALE } from "./scale";

const NO_COLUMN: u32 = u32.MAX_VALUE;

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
    return this.putRow(x, 0, x, y, y);
  }

  /** The same for a row, which goes where an x of `place` belongs. With Infinity that is the end. */
  putRow(place: f64, row: u32, x: f64, low: f64, high: f64): f64 {
    if (this.root.isFull && !isNaN(low)) {
      const root = CurveNode.create(ownerOf(this), false, ENTRY_BYTES, false);
      root.count = 1;
      root.setChild(0, this.root);
      this.root = root;
    }
    const before = putUnder(this.root, place, row, x, low, high);
    this.size += <u32>isNaN(before) - <u32>isNaN(low);
    while (!this.root.isLeaf && this.root.count === 1) {
      const old = this.root;
      this.root = old.childAt(0);
      free(changetype<usize>(old));
    }
    return before;
  }

  seek(x: f64): void {
    this.foundX = NaN;
    this.foundY = NaN;
    this.nextX = NaN;
    let node = this.root;
    while (true) {
      const slot = node.slotOf(x, 0);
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

function putUnder(node: CurveNode, place: f64, row: u32, x: f64, low: f64, high: f64): f64 {
  node.isSummarized = false;
  const removes = isNaN(low);
  let slot = node.slotOf(place, row);
  if (node.isLeaf) {
    const before = slot >= 0 && node.xAt(slot) === place && node.rowAt(slot) === row ? node.yAt(slot) : NaN;
    if (removes) {
      if (!isNaN(before)) node.closeSlot(slot);
    } else {
      if (isNaN(before)) node.openSlot(++slot, row);
      node.setPoint(slot, x, low, high);
    }
    return before;
  }
  if (!removes && node.childAt(max(slot, 0)).isFull) {
    node.splitChild(max(slot, 0), place, row);
    slot = node.slotOf(place, row);
  }
  slot = max(slot, 0);
  const child = node.childAt(slot);
  const before = putUnder(child, place, row, x, low, high);
  if (child.count > 0) node.setChild(slot, child);
  else node.dropChild(slot);
  if (removes) {
    node.joinChildren(slot);
    node.joinChildren(slot - 1);
  }
  return before;
}

export function curveCreate(owner: usize, hasRows: bool, hasSpans: bool): usize {
  const curve = create<Curve>(owner);
  curve.root = CurveNode.create(owner, true, hasSpans ? SPAN_BYTES : ENTRY_BYTES, hasRows);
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
    outlineAt(out, column).includeSet(node);
    return;
  }
  if (!node.isLeaf) {
    for (let slot = 0; slot < node.count; slot++) search(node.childAt(slot), from, to, out);
    return;
  }
  let start = 0;
  let runColumn = NO_COLUMN;
  for (let slot = 0; slot <= node.count; slot++) {
    const isWanted = slot < node.count && node.xAt(slot) >= from && node.xAt(slot) <= to;
    const own = isWanted ? scale.cellOf(node.xAt(slot)) : NO_COLUMN;
    if (own === runColumn) continue;
    if (runColumn !== NO_COLUMN) node.outlineSlots(start, slot, outlineAt(out, runColumn));
    start = slot;
    runColumn = own;
  }
}

/**
 * Writes the outline of each column, with the one before and the one after, of the points from `from` to `to`. `order` is
 * that of the table whose ids the rows are, or null if they ascend.
 */
export function curvePeaks(curve: Curve, order: Sequence | null, from: f64, to: f64, out: usize): void {
  clearOutlines(out, changetype<Scale>(X_SCALE).cells + 2);
  breakTiesBy(order);
  curve.root.summarize();
  search(curve.root, from, to, out);
}
