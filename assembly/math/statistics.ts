// Sums, means and spreads of lists. Sums are compensated. Spreads come from distances to the mean, never from sums of
// squares, and are scaled by a power of two so that squaring neither overflows nor underflows.

import { Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { Statistic } from "./codes";
import { exponentOf } from "./doubles";
import { allocateForLongest, cellsAs, Span, spanAt } from "./span";

/** Stands for a list of ones. */
const ONES: usize = 0;
const LARGEST_SCALING = 1000;

function factorAt(cells: usize, index: u32): f64 {
  return cells ? get<f64>(cells, index) : 1;
}

/** The sum of the products of three lists, by Neumaier's method. */
function total(first: usize, second: usize, third: usize, length: u32): f64 {
  let sum: f64 = 0;
  let lost: f64 = 0;
  for (let index: u32 = 0; index < length; index++) {
    const term = factorAt(first, index) * factorAt(second, index) * factorAt(third, index);
    const next = sum + term;
    lost += abs(sum) >= abs(term) ? sum - next + term : term - next + sum;
    sum = next;
  }
  return isFinite(sum) ? sum + lost : sum;
}

function weightOf(weights: usize, length: u32): f64 {
  return weights ? total(weights, ONES, ONES, length) : <f64>length;
}

/** Replaces values with their distances from the mean, in a unit that it returns. */
function centre(values: usize, weights: usize, length: u32): f64 {
  let largest: f64 = 0;
  let heaviest: u32 = 0;
  for (let index: u32 = 0; index < length; index++) {
    largest = max(largest, abs(get<f64>(values, index)));
    if (abs(factorAt(weights, index)) > abs(factorAt(weights, heaviest))) heaviest = index;
  }
  const unit = NativeMath.scalbn(1, min(max(exponentOf(largest), -LARGEST_SCALING), LARGEST_SCALING));
  // Measured from one of themselves, equal values are all exactly 0.
  const origin = get<f64>(values, heaviest) / unit;
  for (let index: u32 = 0; index < length; index++) set<f64>(values, index, get<f64>(values, index) / unit - origin);
  const mean = total(values, weights, ONES, length) / weightOf(weights, length);
  for (let index: u32 = 0; index < length; index++) set<f64>(values, index, get<f64>(values, index) - mean);
  return unit;
}

function spread(statistic: Statistic, values: usize, weights: usize, length: u32): f64 {
  const unit = centre(values, weights, length);
  const weight = weightOf(weights, length);
  const squaredWeight = weights ? total(weights, weights, ONES, length) : weight;
  // With equal weights this divides by n - 1.
  const freedom = length > 1 ? weight - squaredWeight / weight : 0;
  const variance = total(values, values, weights, length) / freedom;
  if (statistic === Statistic.Variance) return variance * unit * unit;
  const deviation = sqrt(variance) * unit;
  return statistic === Statistic.Deviation ? deviation : deviation / sqrt((weight * weight) / squaredWeight);
}

function association(statistic: Statistic, xs: usize, ys: usize, length: u32): f64 {
  const xUnit = centre(xs, ONES, length);
  const yUnit = centre(ys, ONES, length);
  const products = total(xs, ys, ONES, length);
  if (statistic === Statistic.Covariance) return (products / length) * xUnit * yUnit;
  return min(max(products / sqrt(total(xs, xs, ONES, length) * total(ys, ys, ONES, length)), -1), 1);
}

/** A list as doubles. Where only distances matter, longs are measured from the first, which keeps their last digits. */
function doublesOf(storage: Storage, span: Span, isRelative: bool, room: usize): usize {
  if (storage !== Storage.Int64 || !isRelative) return cellsAs(storage, Storage.Float64, span, room);
  let origin = nullOf<i64>();
  for (let index: u32 = 0; index < span.length; index++) {
    const value = get<i64>(span.cells, index);
    if (origin === nullOf<i64>()) origin = value;
    const distance = <f64>((value >> 1) - (origin >> 1)) * 2 + <f64>((value & 1) - (origin & 1));
    set<f64>(room, index, value === nullOf<i64>() ? nullOf<f64>() : distance);
  }
  return room;
}

/** `ys` is 0 if there is no second list. */
function measure(
  statistic: Statistic,
  xStorage: Storage,
  x: Span,
  xs: usize,
  yStorage: Storage,
  y: Span,
  ys: usize,
): f64 {
  const isPaired = statistic >= Statistic.Covariance;
  const isAbsolute = statistic === Statistic.AbsoluteSum || statistic === Statistic.AbsoluteMean;
  const allXs = doublesOf(xStorage, x, statistic >= Statistic.Variance, xs);
  const allYs = ys ? doublesOf(yStorage, y, isPaired, ys) : ONES;
  let length: u32 = 0;
  for (let index: u32 = 0; index < min(x.length, y.length); index++) {
    const value = get<f64>(allXs, index);
    const other = factorAt(allYs, index);
    if (value === nullOf<f64>() || other === nullOf<f64>()) continue;
    if (ys) set<f64>(ys, length, other);
    set<f64>(xs, length++, isAbsolute ? abs(value) : value);
  }

  if (!length) return nullOf<f64>();
  if (isPaired) return association(statistic, xs, ys, length);
  if (statistic >= Statistic.Variance) return spread(statistic, xs, ys, length);
  const sum = total(xs, ys, ONES, length);
  return statistic >= Statistic.Mean ? sum / weightOf(ys, length) : sum;
}

/** `ySpans` is 0 if there is no second list. A place at which either list has a null is skipped. */
export function listStatistic(
  owner: usize,
  statistic: Statistic,
  xStorage: Storage,
  xSpans: usize,
  yStorage: Storage,
  ySpans: usize,
  count: u32,
  out: usize,
): void {
  const xs = allocateForLongest(owner, xSpans, count);
  const ys = ySpans ? allocateForLongest(owner, ySpans, count) : ONES;
  const isRatio = statistic === Statistic.TStatistic;
  for (let row: u32 = 0; row < count; row++) {
    const x = spanAt(xSpans, row);
    const y = ySpans ? spanAt(ySpans, row) : x;
    let result = measure(isRatio ? Statistic.Mean : statistic, xStorage, x, xs, yStorage, y, ys);
    if (isRatio && result !== nullOf<f64>())
      result /= measure(Statistic.StandardError, xStorage, x, xs, yStorage, y, ys);
    set<f64>(out, row, result);
  }
}
