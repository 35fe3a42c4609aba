// What a reduction knows about a run of rows. Two runs merge, and nothing is ever taken out again.

import { Storage } from "../codes";
import { checked } from "../exact/overflow";
import { scaled } from "../exact/scaled";
import { get, nullOf } from "../memory/cells";
import { Reduction } from "./codes";
import { extremeOf } from "./cumulative";

export const PARTIAL_BYTES: u32 = 24;

@unmanaged
export class Partial<T> {
  /** The rows that have a value. With none, the other fields are 0. */
  count: f64;
  /** The sum of longs, the product of doubles, or the extreme. */
  value: T;
  /** That sum as a double, which shows whether it has wrapped, or the power of two that scales that product. */
  extra: f64;

  @inline assign(count: f64, value: T, extra: f64): void {
    this.count = count;
    this.value = value;
    this.extra = extra;
  }

  /** Becomes `other` together with one more row. The two may be the same. */
  @inline extend(reduction: Reduction, storage: Storage, other: Partial<T>, values: usize, index: u32): void {
    const value = get<T>(values, index);
    if (value !== nullOf<T>()) this.merge(reduction, storage, other, 1, value, isFloat<T>() ? 0 : <f64>value);
    else this.assign(other.count, other.value, other.extra);
  }

  /** Becomes `other` together with a run that is given by its fields. */
  @inline merge(reduction: Reduction, storage: Storage, other: Partial<T>, count: f64, value: T, extra: f64): void {
    const total = other.count + count;
    if (isInteger<T>() && (reduction === Reduction.Sum || reduction === Reduction.Count)) {
      this.assign(total, <T>(other.value + value), other.extra + extra);
    } else if (count === 0) {
      this.assign(total, other.value, other.extra);
    } else if (other.count === 0) {
      this.assign(total, value, extra);
    } else if (isFloat<T>() && reduction === Reduction.Product) {
      scaled.assign(<f64>other.value, 0, <i32>other.extra).multiply(<f64>value, <i32>extra);
      this.assign(total, <T>scaled.high, scaled.scale);
    } else {
      this.assign(total, extremeOf<T>(reduction, storage, other.value, value), 0);
    }
  }

  @inline result(reduction: Reduction): T {
    if (this.count === 0 && reduction !== Reduction.Count) return nullOf<T>();
    if (isFloat<T>()) return <T>scaled.assign(<f64>this.value, 0, <i32>this.extra).value;
    return reduction === Reduction.Sum ? <T>checked(<i64>this.value, this.extra) : this.value;
  }
}
