// Running totals and differences of lists, worked out in longs (which wrap) or in doubles.

import { Arithmetic, Storage } from "../codes";
import { FloatSum } from "../exact/float-sum";
import { checked, noteOverflow } from "../exact/overflow";
import { scaled } from "../exact/scaled";
import { fillCells, get, nullBitsOf, nullOf, set, widthOf } from "../memory/cells";
import { create, ownerOf } from "../memory/heap";
import { vectorArithmetic } from "../vector/arithmetic";
import { longsOverflow } from "../vector/overflow";
import { Fold } from "./codes";
import { allocateForLongest, cellsAs, internArray, internWide, spanAt, wideOf } from "./span";

/** Writes the running values, in which a null repeats the one before. Only the last need be in range, unless `keepsAll`. */
function foldLongs(fold: Fold, keepsAll: bool, values: usize, length: u32, out: usize): void {
  let running: i64 = <i64>(fold === Fold.Product);
  let estimate = <f64>running;
  let hasStarted = false;
  for (let index: u32 = 0; index < length; index++) {
    const value = get<i64>(values, index);
    if (value !== nullOf<i64>()) {
      const term = fold === Fold.AbsoluteSum ? abs(value) : value;
      running = fold === Fold.Product ? running * term : running + term;
      estimate = fold === Fold.Product ? estimate * <f64>term : estimate + <f64>term;
      hasStarted = true;
    }
    if (keepsAll || index === length - 1) checked(running, estimate);
    set<i64>(out, index, hasStarted ? running : nullOf<i64>());
  }
}

/** The same for a sum, which is exact, or a product. */
function foldDoubles(sum: FloatSum, fold: Fold, values: usize, length: u32, out: usize): void {
  let running = nullOf<f64>();
  sum.clear();
  scaled.assign(1, 0, 0);
  for (let index: u32 = 0; index < length; index++) {
    const value = get<f64>(values, index);
    if (value !== nullOf<f64>()) {
      if (fold === Fold.Product) scaled.multiply(value, 0);
      else sum.addTerm(ownerOf(sum), value, 1);
      running = fold === Fold.Product ? scaled.value : sum.value();
    }
    set<f64>(out, index, running);
  }
}

/** Gives an array of the running values if `keepsAll`, and otherwise the last of them. */
export function listFold(
  owner: usize,
  fold: Fold,
  keepsAll: bool,
  storage: Storage,
  spans: usize,
  count: u32,
  out: usize,
): void {
  const wide = wideOf(storage);
  const sum = create<FloatSum>(owner);
  const room = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const values = cellsAs(storage, wide, span, room);
    if (wide === Storage.Int64) foldLongs(fold, keepsAll, values, span.length, room);
    else foldDoubles(sum, fold, values, span.length, room);
    if (keepsAll) set<u32>(out, row, span.cells ? internArray(wide, room, span.length) : 0);
    else set<u64>(out, row, span.length ? get<u64>(room, span.length - 1) : nullBitsOf(wide));
  }
}

/** The sum of the products of two lists of integers, as a long. */
export function listDotProduct(
  owner: usize,
  xStorage: Storage,
  xSpans: usize,
  yStorage: Storage,
  ySpans: usize,
  count: u32,
  out: usize,
): void {
  const xRoom = allocateForLongest(owner, xSpans, count);
  const yRoom = allocateForLongest(owner, ySpans, count);
  for (let row: u32 = 0; row < count; row++) {
    const x = spanAt(xSpans, row);
    const y = spanAt(ySpans, row);
    const xs = cellsAs(xStorage, Storage.Int64, x, xRoom);
    const ys = cellsAs(yStorage, Storage.Int64, y, yRoom);
    let sum: i64 = 0;
    let estimate: f64 = 0;
    let hasTerms = false;
    for (let index: u32 = 0; index < min(x.length, y.length); index++) {
      if (get<i64>(xs, index) === nullOf<i64>() || get<i64>(ys, index) === nullOf<i64>()) continue;
      sum += get<i64>(xs, index) * get<i64>(ys, index);
      estimate += <f64>get<i64>(xs, index) * <f64>get<i64>(ys, index);
      hasTerms = true;
    }
    set<i64>(out, row, hasTerms ? checked(sum, estimate) : nullOf<i64>());
  }
}

/** Each element taken from the one an int stride further on, or null where there is none. */
export function listDifferences(
  owner: usize,
  storage: Storage,
  spans: usize,
  strides: usize,
  count: u32,
  out: usize,
): void {
  const wide = wideOf(storage);
  const room = allocateForLongest(owner, spans, count);
  const differences = allocateForLongest(owner, spans, count);
  for (let row: u32 = 0; row < count; row++) {
    const span = spanAt(spans, row);
    const stride = get<i32>(strides, row);
    set<u32>(out, row, 0);
    if (!span.cells || stride === nullOf<i32>()) continue;

    const reach = min<u32>(abs(stride), span.length);
    const paired = span.length - reach;
    const start: u32 = stride < 0 ? reach : 0;
    const values = cellsAs(storage, wide, span, room);
    const later = values + (reach - start) * 8;
    vectorArithmetic(Arithmetic.Subtract, wide, later, values + start * 8, paired, differences + start * 8);
    if (wide === Storage.Int64) {
      if (longsOverflow(Arithmetic.Subtract, widthOf(storage), later, values + start * 8, paired) >= 0) noteOverflow();
    }
    fillCells(stride < 0 ? differences : differences + paired * 8, 8, reach, nullBitsOf(wide));
    set<u32>(out, row, internWide(storage, differences, span.length, room));
  }
}
