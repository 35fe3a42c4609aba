// An exact sum of doubles. Two doubles hold it while it fits in their 106 bits, as everyday data does, and whatever
// does not fit goes to a side record, with the counts of NaN and infinities. So the sum depends only on the values
// present, never on their order or on values that have left.

import { allocateZeroed, free } from "../memory/heap";
import { WIDE_SUM_BYTES, wideAdd, wideValue } from "./wide-sum";

/** Sums of smaller values cannot overflow. */
const LARGEST_ORDINARY: f64 = 1e290;

/** The header of a side record. A wide sum follows. */
@unmanaged
class Overflow {
  nans: i64;
  positiveInfinities: i64;
  negativeInfinities: i64;

  @inline get limbs(): usize {
    return changetype<usize>(this) + offsetof<Overflow>();
  }
}

@unmanaged
export class FloatSum {
  high: f64;
  low: f64;
  /** The rows of a blink table add up past 32 bits within an hour. */
  count: i64;
  overflow: Overflow | null;
  /** Keeps a sum within one cache line. */
  padding: u32;

  /** Adds a value and counts it if `sign` is 1, and takes it out if `sign` is -1. */
  @inline addValue(owner: usize, value: f64, sign: i32): void {
    this.count += sign;
    if (this.count) this.addTerm(owner, value, sign);
    else this.clear();
  }

  @inline addTerm(owner: usize, value: f64, sign: i32): void {
    if (abs(value) < LARGEST_ORDINARY) this.add(owner, value * sign);
    else this.addExtreme(owner, value, sign);
  }

  /** What the exact sum has beyond `rounded`, its finite `value()`. */
  remainder(rounded: f64): f64 {
    const overflow = this.overflow;
    if (!overflow) return roundingError(this.high, this.low, rounded);
    wideAdd(overflow.limbs, -rounded);
    const remainder = wideValue(overflow.limbs);
    wideAdd(overflow.limbs, rounded);
    return remainder;
  }

  private ensureOverflow(owner: usize): Overflow {
    if (!this.overflow) {
      this.overflow = changetype<Overflow>(allocateZeroed(owner, offsetof<Overflow>() + WIDE_SUM_BYTES));
    }
    return changetype<Overflow>(this.overflow);
  }

  /** Adds a value below LARGEST_ORDINARY, without counting it. */
  @inline add(owner: usize, value: f64): void {
    const high = this.high + value;
    const highError = roundingError(this.high, value, high);
    const low = this.low + highError;
    const lowError = roundingError(this.low, highError, low);
    this.high = high;
    this.low = low;
    if (lowError !== 0) wideAdd(this.ensureOverflow(owner).limbs, lowError);
  }

  private addExtreme(owner: usize, value: f64, sign: i32): void {
    const overflow = this.ensureOverflow(owner);
    if (isNaN(value)) overflow.nans += sign;
    else if (value === Infinity) overflow.positiveInfinities += sign;
    else if (value === -Infinity) overflow.negativeInfinities += sign;
    else wideAdd(overflow.limbs, value * sign);
  }

  private clear(): void {
    free(changetype<usize>(this.overflow));
    memory.fill(changetype<usize>(this), 0, offsetof<FloatSum>());
  }

  value(): f64 {
    const overflow = this.overflow;
    if (!overflow) return this.high + this.low;
    if (overflow.nans || (overflow.positiveInfinities && overflow.negativeInfinities)) return NaN;
    if (overflow.positiveInfinities) return Infinity;
    if (overflow.negativeInfinities) return -Infinity;
    wideAdd(overflow.limbs, this.high);
    wideAdd(overflow.limbs, this.low);
    this.high = 0;
    this.low = 0;
    return wideValue(overflow.limbs);
  }
}

/** What rounding took from `sum`, the result of adding the other two. */
export function roundingError(left: f64, right: f64, sum: f64): f64 {
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}
