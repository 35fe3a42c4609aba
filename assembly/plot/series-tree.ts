// Reduces a series to what pixels can show. The points lie in arrays of doubles, with NaN for a missing value. A
// binary tree over them holds the extremes of each full run of 32 × 2^level rows. Its nodes lie in the order of an
// in-order walk, so appending rows only appends and fills nodes:
//
//   slot:   0    1    2    3    4    5    6
//   level:  0    1    0    2    0    1    0
//
// A search takes a node whole if it falls in one column of pixels, and otherwise opens it. Where x ascends or
// descends, only the nodes on a border between columns are opened. Where it has no order, nearly all are.

import { get, nullOf, set } from "../memory/cells";
import { clearExtremes, Extremes, extremesAt } from "./extremes";
import { Scale, X_SCALE, Y_SCALE } from "./scale";

const LEAF_BITS: u32 = 5;

// The series of the call that is under way. For all but candles, lows and highs are the same array.
let xs: usize = 0;
let lows: usize = 0;
let highs: usize = 0;
let nodes: usize = 0;
let firstRow: u32 = 0;
let endRow: u32 = 0;

function select(x: usize, low: usize, high: usize, tree: usize, start: u32, end: u32): void {
  xs = x;
  lows = low;
  highs = high;
  nodes = tree;
  firstRow = start;
  endRow = end;
}

function nodeAt(level: u32, index: u32): Extremes {
  return extremesAt(nodes, (index << (level + 1)) + (1 << level) - 1);
}

function rootLevel(): u32 {
  return 32 - clz(endRow >> LEAF_BITS);
}

function isPoint(row: u32): bool {
  return !isNaN(get<f64>(xs, row)) && !isNaN(get<f64>(lows, row)) && !isNaN(get<f64>(highs, row));
}

/** Takes in rows that come after all those that `into` has seen. */
function include(into: Extremes, left: u32, low: u32, high: u32, right: u32): void {
  if (into.isEmpty) {
    into.set(left, low, high, right);
    return;
  }
  if (get<f64>(xs, left) < get<f64>(xs, into.left)) into.left = left;
  if (get<f64>(lows, low) < get<f64>(lows, into.low)) into.low = low;
  if (get<f64>(highs, high) > get<f64>(highs, into.high)) into.high = high;
  if (get<f64>(xs, right) >= get<f64>(xs, into.right)) into.right = right;
}

function includeNode(into: Extremes, node: Extremes): void {
  if (!node.isEmpty) include(into, node.left, node.low, node.high, node.right);
}

/** Copies doubles, as multiples of a unit. Null and the infinities become NaN. */
export function plotCoordinates(values: usize, count: u32, multiplier: f64, divisor: f64, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<f64>(values, row);
    set<f64>(out, row, isFinite(value) && value !== nullOf<f64>() ? (value * multiplier) / divisor : NaN);
  }
}

/** Brings the tree up to date with the rows from `start` to `end`, which are the last. */
export function plotSummarize(x: usize, low: usize, high: usize, tree: usize, start: u32, end: u32): void {
  select(x, low, high, tree, start, end);
  for (let leaf = start >> LEAF_BITS; leaf < end >> LEAF_BITS; leaf++) {
    const summary = nodeAt(0, leaf);
    clearExtremes(changetype<usize>(summary), 1);
    for (let row = leaf << LEAF_BITS; row < (leaf + 1) << LEAF_BITS; row++) {
      if (isPoint(row)) include(summary, row, row, row, row);
    }
    for (let level: u32 = 0, index = leaf; index & 1; level++, index >>= 1) {
      const parent = nodeAt(level + 1, index >> 1);
      clearExtremes(changetype<usize>(parent), 1);
      includeNode(parent, nodeAt(level, index - 1));
      includeNode(parent, nodeAt(level, index));
    }
  }
}

function columnOf(row: u32): u32 {
  return changetype<Scale>(X_SCALE).cellOf(get<f64>(xs, row));
}

function bandOf(row: u32): u32 {
  return changetype<Scale>(Y_SCALE).cellOf(get<f64>(lows, row));
}

/** Keeps in each cell of the grid one row that falls in it. */
function mark(grid: usize, column: u32, row: u32): void {
  const cell = column * (changetype<Scale>(Y_SCALE).cells + 2) + bandOf(row);
  set<u32>(grid, cell, min(get<u32>(grid, cell), row));
}

/** Whether nothing in a node that lies in one column could add to the grid. */
function isCovered(grid: usize, column: u32, node: Extremes): bool {
  if (column === 0 || column > changetype<Scale>(X_SCALE).cells) return true;
  const base = column * (changetype<Scale>(Y_SCALE).cells + 2);
  const top = bandOf(node.high);
  for (let band = bandOf(node.low); band <= top; band++) {
    if (get<i32>(grid, base + band) < 0) return false;
  }
  return true;
}

function search(level: u32, index: u32, out: usize, isGrid: bool): void {
  const from = (<u64>index) << (LEAF_BITS + level);
  const to = (<u64>index + 1) << (LEAF_BITS + level);
  if (from >= endRow || to <= firstRow) return;
  if (from >= firstRow && to <= endRow) {
    const node = nodeAt(level, index);
    if (node.isEmpty) return;
    const column = columnOf(node.left);
    if (column === columnOf(node.right)) {
      if (!isGrid) includeNode(extremesAt(out, column), node);
      if (!isGrid || isCovered(out, column, node)) return;
    }
  }
  if (level > 0) {
    search(level - 1, index * 2, out, isGrid);
    search(level - 1, index * 2 + 1, out, isGrid);
    return;
  }
  for (let row = max(<u32>from, firstRow); row < min(<u32>to, endRow); row++) {
    if (!isPoint(row)) continue;
    if (isGrid) mark(out, columnOf(row), row);
    else include(extremesAt(out, columnOf(row)), row, row, row, row);
  }
}

/** Writes the extremes of each column, with the one before and the one after. */
export function plotPeaks(x: usize, low: usize, high: usize, tree: usize, start: u32, end: u32, out: usize): void {
  select(x, low, high, tree, start, end);
  clearExtremes(out, changetype<Scale>(X_SCALE).cells + 2);
  search(rootLevel(), 0, out, false);
}

/** Lists the first row of each cell of the grid that has any, and returns how many. `out` has room for every cell. */
export function plotScatter(x: usize, y: usize, tree: usize, start: u32, end: u32, out: usize): u32 {
  select(x, y, y, tree, start, end);
  const columns = changetype<Scale>(X_SCALE).cells;
  const bands = changetype<Scale>(Y_SCALE).cells + 2;
  memory.fill(out, 0xff, <usize>(columns + 2) * bands * sizeof<u32>());
  search(rootLevel(), 0, out, true);
  let count: u32 = 0;
  for (let cell = bands; cell < (columns + 1) * bands; cell++) {
    if (get<i32>(out, cell) >= 0) set<u32>(out, count++, get<u32>(out, cell));
  }
  return count;
}
