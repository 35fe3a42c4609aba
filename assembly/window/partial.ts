// What a reduction knows about a run of rows. Two runs merge, and nothing is ever taken out again, so a value that has
// left a window leaves no rounding error or NaN behind.

import { Storage } from "../codes";
import { get, nullOf } from "../memory/cells";
import { Reduction } from "./codes";
import { fold } from "./cumulative";

export const PARTIAL_BYTES: u32 = 24;

@unmanaged
export class Partial<T> {
  /** The rows that have a value. With none, the other fields are 0. */
  count: f64;
  /** The sum, product or extreme, or for a deviation the mean. */
  value: T;
  /** The sum of the weights, or for a deviation of the squared distances from the mean. */
  extra: f64;

  @inline assign(count: f64, value: T, extra: f64): void {
    this.count = count;
    this.value = value;
    this.extra = extra;
  }

  /** Becomes `other` together with one more row. The two may be the same. */
  @inline extend(
    reduction: Reduction,
    storage: Storage,
    other: Partial<T>,
    values: usize,
    weights: usize,
    index: u32,
  ): void {
    let value = get<T>(values, index);
    let extra: f64 = 0;
    let isPresent = value !== nullOf<T>();
    if (reduction === Reduction.WeightedMean) {
      extra = get<f64>(weights, index);
      isPresent = isPresent && extra !== nullOf<f64>();
      value = <T>(<f64>value * extra);
    } else if (reduction === Reduction.Deviation && !isFinite<T>(value)) {
      extra = NaN;
    }
    if (isPresent) this.merge(reduction, storage, other, 1, value, extra);
    else this.assign(other.count, other.value, other.extra);
  }

  /** Becomes `other` together with a run that is given by its fields. */
  @inline merge(reduction: Reduction, storage: Storage, other: Partial<T>, count: f64, value: T, extra: f64): void {
    const total = other.count + count;
    if (isAdditive(reduction)) {
      this.assign(total, <T>(other.value + value), other.extra + extra);
    } else if (count === 0) {
      this.assign(total, other.value, other.extra);
    } else if (other.count === 0) {
      this.assign(total, value, extra);
    } else if (reduction === Reduction.Deviation) {
      const distance = <f64>(value - other.value);
      const share = count / total;
      const squares = other.extra + extra + distance * distance * other.count * share;
      this.assign(total, <T>(<f64>other.value + distance * share), squares);
    } else {
      this.assign(total, fold<T>(reduction, storage, other.value, value), 0);
    }
  }

  @inline result(reduction: Reduction): T {
    if (this.count === 0 && reduction !== Reduction.Count) return nullOf<T>();
    if (reduction === Reduction.Mean) return <T>(<f64>this.value / this.count);
    if (reduction === Reduction.WeightedMean) return <T>(<f64>this.value / this.extra);
    if (reduction === Reduction.Deviation) return <T>sqrt(this.extra / (this.count - 1));
    return this.value;
  }
}

function isAdditive(reduction: Reduction): bool {
  const additive =
    (1 << Reduction.Sum) | (1 << Reduction.Count) | (1 << Reduction.Mean) | (1 << Reduction.WeightedMean);
  return ((additive >> reduction) & 1) !== 0;
}
