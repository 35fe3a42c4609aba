// Thins a scatter to a grid, in which each cell has the row of the curve's first point that falls in it. A search passes
// over a node in one column if the cells from its low to its high are taken. A grid can outlast changes to the curve:
// only the cells in which a point came or went are then searched again.

import { get, NO_ID, set } from "../memory/cells";
import { Sequence } from "../rows/sequence";
import { Curve } from "./curve";
import { CurveNode } from "./curve-node";
import { breakTiesBy } from "./outline";
import { Scale, X_SCALE, Y_SCALE } from "./scale";

const STALE: u32 = NO_ID - 1;

function columnOf(x: f64): u32 {
  return changetype<Scale>(X_SCALE).cellOf(x);
}

function bandOf(y: f64): u32 {
  return changetype<Scale>(Y_SCALE).cellOf(y);
}

function cellAt(column: u32, band: u32): u32 {
  return column * (changetype<Scale>(Y_SCALE).cells + 2) + band;
}

/** Fills the empty cells within some columns and bands. */
function fill(grid: usize, node: CurveNode, firstColumn: u32, lastColumn: u32, firstBand: u32, lastBand: u32): void {
  const left = max(columnOf(node.left), firstColumn);
  const right = min(columnOf(node.right), lastColumn);
  if (left > right) return;
  if (left === right) {
    const top = min(bandOf(node.high), lastBand);
    let band = max(bandOf(node.low), firstBand);
    while (band <= top && get<u32>(grid, cellAt(left, band)) !== NO_ID) band++;
    if (band > top) return;
  }
  for (let slot = 0; slot < node.count; slot++) {
    if (node.isLeaf) {
      const cell = cellAt(columnOf(node.xAt(slot)), bandOf(node.yAt(slot)));
      if (get<u32>(grid, cell) === NO_ID) set<u32>(grid, cell, node.leafRowAt(slot));
    } else {
      fill(grid, node.childAt(slot), firstColumn, lastColumn, firstBand, lastBand);
    }
  }
}

/** Notes that points have come or gone at these places. */
export function dotsTouch(grid: usize, xs: usize, ys: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    set<u32>(grid, cellAt(columnOf(get<f64>(xs, index)), bandOf(get<f64>(ys, index))), STALE);
  }
}

/** Brings a grid up to date, lists the rows in its columns, and returns how many. `out` has room for every cell. */
export function dotsList(curve: Curve, order: Sequence | null, grid: usize, isNew: bool, out: usize): u32 {
  const columns = changetype<Scale>(X_SCALE).cells;
  const bands = changetype<Scale>(Y_SCALE).cells + 2;
  breakTiesBy(order);
  curve.root.summarize();
  if (isNew) {
    memory.fill(grid, 0xff, <usize>(columns + 2) * bands * sizeof<u32>());
    fill(grid, curve.root, 1, columns, 0, bands - 1);
  }
  let count: u32 = 0;
  for (let cell = bands; cell < (columns + 1) * bands; cell++) {
    if (get<u32>(grid, cell) === STALE) {
      set<u32>(grid, cell, NO_ID);
      fill(grid, curve.root, cell / bands, cell / bands, cell % bands, cell % bands);
    }
    if (get<u32>(grid, cell) !== NO_ID) set<u32>(out, count++, get<u32>(grid, cell));
  }
  return count;
}
