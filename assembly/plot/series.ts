// A series as a Curve with a point for each row. The points of a table that ticks are in order of x, and their rows are
// ids. Those of a static table stay in its order, which spares the sort, and their rows are positions. A search works on
// either, but where x has no order it opens nearly every node.

import { get, nullOf, set } from "../memory/cells";
import { Curve } from "./curve";
import { CurveNode } from "./curve-node";

/** Copies doubles, as multiples of a unit. Null and the infinities become NaN. */
export function plotCoordinates(values: usize, count: u32, multiplier: f64, divisor: f64, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<f64>(values, row);
    set<f64>(out, row, isFinite(value) && value !== nullOf<f64>() ? (value * multiplier) / divisor : NaN);
  }
}

function lastLeafOf(curve: Curve): CurveNode {
  let node = curve.root;
  node.isSummarized = false;
  while (!node.isLeaf) {
    node = node.childAt(node.count - 1);
    node.isSummarized = false;
  }
  return node;
}

/** Adds the rows that have no NaN, by x if `sorts` and else at the end. Returns whether they all went to the end. */
export function seriesAdd(
  curve: Curve,
  rows: usize,
  xs: usize,
  lows: usize,
  highs: usize,
  count: u32,
  sorts: bool,
): bool {
  let allAtEnd = true;
  let leaf = lastLeafOf(curve);
  for (let index: u32 = 0; index < count; index++) {
    const x = get<f64>(xs, index);
    const low = get<f64>(lows, index);
    const high = get<f64>(highs, index);
    if (isNaN(x) || isNaN(low) || isNaN(high)) continue;
    const row = get<u32>(rows, index);
    const last = leaf.count - 1;
    const atEnd = !sorts || last < 0 || x > leaf.xAt(last) || (x === leaf.xAt(last) && row > leaf.leafRowAt(last));
    if (atEnd && !leaf.isFull) {
      leaf.setPoint(leaf.pushSlot(row), x, low, high);
      curve.size++;
    } else {
      curve.putRow(atEnd ? Infinity : x, row, x, low, high);
      leaf = lastLeafOf(curve);
      allAtEnd = allAtEnd && atEnd;
    }
  }
  return allAtEnd;
}

/** Removes rows from a sorted series, given the xs with which they were added. Those that are no points are ignored. */
export function seriesRemove(curve: Curve, rows: usize, xs: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    curve.putRow(get<f64>(xs, index), get<u32>(rows, index), NaN, NaN, NaN);
  }
}
