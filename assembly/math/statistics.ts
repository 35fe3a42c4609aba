// Sums, means and spreads of lists. Those that aggregations have too come from the same exact sums. The others come
// from distances to the mean, which are scaled by a power of two so that squaring neither overflows nor underflows.

import { Storage } from "../codes";
import { Moment } from "../exact/codes";
import { FloatSum, LARGEST_ORDINARY } from "../exact/float-sum";
import { MOMENTS_BYTES, Moments, termsOf } from "../exact/moments";
import { exponentOf, longDistance, sumError } from "../exact/rounding";
import { get, nullBitsOf, nullOf, set } from "../memory/cells";
import { allocateZeroed, create, ownerOf } from "../memory/heap";
import { Statistic } from "./codes";
import { allocateForLongest, cellsAs, Span, spanAt } from "./span";

/** One list, or two of one length, without the places at which either has a null. Cells are doubles or longs. */
@unmanaged
class Sample {
  xStorage: Storage;
  xs: usize;
  yStorage: Storage;
  /** 0 if there is no second list. */
  ys: usize;
  length: u32;
  moments: Moments;

  fill(xFrom: Storage, x: Span, yFrom: Storage, y: Span, isAbsolute: bool): void {
    const allXs = cellsAs(xFrom, this.xStorage, x, this.xs);
    const allYs = this.ys ? cellsAs(yFrom, this.yStorage, y, this.ys) : 0;
    const xNull = nullBitsOf(this.xStorage);
    const yNull = nullBitsOf(this.yStorage);
    let length: u32 = 0;
    for (let index: u32 = 0; index < min(x.length, y.length); index++) {
      let bits = get<i64>(allXs, index);
      if (bits === xNull || (allYs && get<u64>(allYs, index) === yNull)) continue;
      if (isAbsolute) bits = this.xStorage === Storage.Int64 ? abs(bits) : bits & i64.MAX_VALUE;
      if (allYs) set<u64>(this.ys, length, get<u64>(allYs, index));
      set<i64>(this.xs, length++, bits);
    }
    this.length = length;
  }

  exactly(moment: Moment, xStorage: Storage, xs: usize, yStorage: Storage, ys: usize): f64 {
    const terms = termsOf(ownerOf(this), moment, xStorage, xs, yStorage, ys);
    this.moments.clear();
    for (let index: u32 = 0; index < this.length; index++) this.moments.addRow(terms, index, 1);
    return this.moments.result(moment);
  }

  /** Of the first list, which the second weights if there is one. */
  moment(plain: Moment, weighted: Moment): f64 {
    return this.exactly(this.ys ? weighted : plain, this.xStorage, this.xs, this.yStorage, this.ys);
  }

  dot(left: usize, right: usize): f64 {
    return this.exactly(Moment.WeightedSum, Storage.Float64, left, Storage.Float64, right);
  }

  /** Makes doubles near 1 of the cells, and returns the power of two that they lost. Longs count from an origin. */
  rescale(storage: Storage, cells: usize, origin: i64): i32 {
    let largest: f64 = 0;
    for (let index: u32 = 0; index < this.length; index++) {
      if (storage === Storage.Int64) set<f64>(cells, index, longDistance(get<i64>(cells, index), origin));
      largest = max(largest, abs(get<f64>(cells, index)));
    }
    const scale = exponentOf(largest);
    for (let index: u32 = 0; index < this.length; index++) {
      set<f64>(cells, index, NativeMath.scalbn(get<f64>(cells, index), -scale));
    }
    return scale;
  }

  /** Replaces cells with their distances from the mean, and returns the power of two that is their unit. */
  centre(storage: Storage, cells: usize, weights: usize): i32 {
    let heaviest: u32 = 0;
    for (let index: u32 = 0; weights && index < this.length; index++) {
      if (abs(get<f64>(weights, index)) > abs(get<f64>(weights, heaviest))) heaviest = index;
    }
    const scale = this.rescale(storage, cells, get<i64>(cells, heaviest));
    // Measured from one of themselves, equal values are all exactly 0.
    this.lower(cells, get<f64>(cells, heaviest));
    const mean = weights ? Moment.WeightedMean : Moment.Mean;
    this.lower(cells, this.exactly(mean, Storage.Float64, cells, Storage.Float64, weights));
    return scale;
  }

  lower(cells: usize, amount: f64): void {
    for (let index: u32 = 0; index < this.length; index++) set<f64>(cells, index, get<f64>(cells, index) - amount);
  }

  weightedSpread(statistic: Statistic): f64 {
    const xs = this.xs;
    const weights = this.ys;
    this.rescale(this.yStorage, weights, 0);
    const scale = this.centre(this.xStorage, xs, weights);
    let weight: f64 = 0;
    let pairs: f64 = 0;
    for (let index: u32 = 0; index < this.length; index++) {
      pairs += weight * get<f64>(weights, index);
      weight += get<f64>(weights, index);
      set<f64>(xs, index, get<f64>(xs, index) * get<f64>(xs, index));
    }
    // This is Σw - Σw² / Σw without its subtraction, and n - 1 for weights of 1.
    const variance = this.dot(xs, weights) / ((2 * pairs) / weight);
    if (statistic === Statistic.Variance) return NativeMath.scalbn(variance, 2 * scale);
    const share = statistic === Statistic.Deviation ? 1 : sqrt(this.dot(weights, weights)) / abs(weight);
    return NativeMath.scalbn(sqrt(variance) * share, scale);
  }

  association(statistic: Statistic): f64 {
    const scale = this.centre(this.xStorage, this.xs, 0) + this.centre(this.yStorage, this.ys, 0);
    const products = this.dot(this.xs, this.ys);
    if (statistic === Statistic.Covariance) return NativeMath.scalbn(products / this.length, scale);
    return min(max(products / sqrt(this.dot(this.xs, this.xs) * this.dot(this.ys, this.ys)), -1), 1);
  }

  /** A spread uses the cells up. */
  measure(statistic: Statistic): f64 {
    if (statistic < Statistic.Mean) return this.moment(Moment.Sum, Moment.WeightedSum);
    if (statistic < Statistic.Variance) return this.moment(Moment.Mean, Moment.WeightedMean);
    if (statistic === Statistic.TStatistic) return this.measure(Statistic.Mean) / this.measure(Statistic.StandardError);
    if (statistic >= Statistic.Covariance) return this.association(statistic);
    if (this.ys) return this.weightedSpread(statistic);
    const moment = statistic === Statistic.Variance ? Moment.Variance : Moment.Deviation;
    return this.moment(moment, moment) / (statistic === Statistic.StandardError ? sqrt<f64>(this.length) : 1);
  }
}

/** Adds up doubles in two of them, as FloatSum does, and says whether those held the sum exactly. */
function sumQuickly(cells: usize, length: u32, sum: FloatSum): bool {
  let high: f64 = 0;
  let low: f64 = 0;
  let lost: f64 = 0;
  let count: u32 = 0;
  for (let index: u32 = 0; index < length; index++) {
    const isPresent = get<f64>(cells, index) !== nullOf<f64>();
    const value = reinterpret<f64>(get<i64>(cells, index) & -(<i64>isPresent));
    const nextHigh = high + value;
    const error = inline.always(sumError(high, value, nextHigh));
    const nextLow = low + error;
    lost += abs(inline.always(sumError(low, error, nextLow)));
    high = nextHigh;
    low = nextLow;
    count += <u32>isPresent;
  }
  sum.high = high;
  sum.low = low;
  sum.count = count;
  return lost === 0 && abs(high) < LARGEST_ORDINARY;
}

function exactStorage(storage: Storage): Storage {
  return storage === Storage.Int64 ? storage : Storage.Float64;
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
  const sample = changetype<Sample>(allocateZeroed(owner, offsetof<Sample>()));
  sample.moments = changetype<Moments>(allocateZeroed(owner, MOMENTS_BYTES));
  sample.xStorage = exactStorage(xStorage);
  sample.yStorage = exactStorage(yStorage);
  sample.xs = allocateForLongest(owner, xSpans, count);
  sample.ys = ySpans ? allocateForLongest(owner, ySpans, count) : 0;
  const isAbsolute = statistic === Statistic.AbsoluteSum || statistic === Statistic.AbsoluteMean;
  const isPlain = statistic < Statistic.Variance && !isAbsolute && !ySpans && xStorage !== Storage.Int64;
  const sum = create<FloatSum>(owner);
  for (let row: u32 = 0; row < count; row++) {
    const x = spanAt(xSpans, row);
    if (isPlain && sumQuickly(cellsAs(xStorage, Storage.Float64, x, sample.xs), x.length, sum)) {
      set<f64>(out, row, !sum.count ? nullOf<f64>() : statistic < Statistic.Mean ? sum.value() : sum.mean());
      continue;
    }
    sample.fill(xStorage, x, yStorage, ySpans ? spanAt(ySpans, row) : x, isAbsolute);
    set<f64>(out, row, sample.length ? sample.measure(statistic) : nullOf<f64>());
  }
}
