// The sums of a stack's curves, at each x where any has a point. A new point is added to its sum. When one changes or
// leaves, the sum is made again from every curve, so that a huge value leaves no rounding error behind.

import { get, set } from "../memory/cells";
import { allocateZeroed } from "../memory/heap";
import { Curve, curveCreate } from "./curve";
import { CurveNode } from "./curve-node";

/** The addresses of the curves follow it. */
@unmanaged
class Totals {
  /** Has every x. */
  above: Curve;
  /** For bars, whose values below 0 pile up apart. It stays empty for areas. */
  below: Curve;
  count: u32;
  splitsSigns: bool;

  @inline get curves(): usize {
    return changetype<usize>(this) + offsetof<Totals>();
  }

  add(x: f64, y: f64): void {
    if (isNaN(y)) return;
    const isBelow = this.splitsSigns && y < 0;
    addTo(this.above, x, isBelow ? 0 : y);
    if (isBelow) addTo(this.below, x, y);
  }

  addAll(node: CurveNode): void {
    for (let slot = 0; slot < node.count; slot++) {
      if (node.isLeaf) this.add(node.xAt(slot), node.yAt(slot));
      else this.addAll(node.childAt(slot));
    }
  }

  recount(x: f64): void {
    this.above.put(x, NaN);
    this.below.put(x, NaN);
    for (let index: u32 = 0; index < this.count; index++) {
      this.add(x, changetype<Curve>(get<usize>(this.curves, index)).yAt(x));
    }
  }
}

function addTo(curve: Curve, x: f64, y: f64): void {
  const sum = curve.yAt(x) + y;
  curve.put(x, isNaN(sum) ? y : sum);
}

/** `most` is how many curves it has room for. */
export function totalsCreate(owner: usize, most: u32, splitsSigns: bool): usize {
  const totals = changetype<Totals>(allocateZeroed(owner, offsetof<Totals>() + most * sizeof<usize>()));
  totals.above = changetype<Curve>(curveCreate(owner, false, false));
  totals.below = changetype<Curve>(curveCreate(owner, false, false));
  totals.splitsSigns = splitsSigns;
  return changetype<usize>(totals);
}

export function totalsCurve(totals: Totals, isBelow: bool): usize {
  return changetype<usize>(isBelow ? totals.below : totals.above);
}

/** Starts to count a curve. */
export function totalsAdd(totals: Totals, curve: Curve): void {
  set<usize>(totals.curves, totals.count++, changetype<usize>(curve));
  totals.addAll(curve.root);
}

/** Forgets a curve that has no points. */
export function totalsDrop(totals: Totals, curve: usize): void {
  let index: u32 = 0;
  while (get<usize>(totals.curves, index) !== curve) index++;
  set<usize>(totals.curves, index, get<usize>(totals.curves, --totals.count));
}

/** Sets points in turn, and follows them in the totals that count the curve, if any. A y of NaN removes one. */
export function curveWrite(curve: Curve, xs: usize, ys: usize, count: u32, totals: Totals | null): void {
  for (let index: u32 = 0; index < count; index++) {
    const x = get<f64>(xs, index);
    const y = get<f64>(ys, index);
    const before = curve.put(x, y);
    if (!totals || before === y) continue;
    if (isNaN(before)) totals.add(x, y);
    else totals.recount(x);
  }
}

/** Selects the rows that are points: neither coordinate is NaN. */
export function curveSelect(xs: usize, ys: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    set<i8>(out, row, <i8>(!isNaN(get<f64>(xs, row)) && !isNaN(get<f64>(ys, row))));
  }
}
