// An exact sum of doubles. Two doubles hold it while it fits in their 106 bits, as everyday data does, and whatever
// does not fit goes to a wide sum, with the counts of NaN and infinities. So the sum depends only on the values
// present, never on their order or on values that have left.

import { free } from "../memory/heap";
import { SHORT_COUNTS, shortQuotient, sumError } from "./rounding";
import { isTempered, Scaled, scaled } from "./scaled";
import { WideSum, Worksheet, withRoomFor, worksheet } from "./wide-sum";

/** Sums of smaller values cannot overflow. */
export const LARGEST_ORDINARY: f64 = 1e290;

@unmanaged
export class FloatSum {
  high: f64;
  low: f64;
  /** The rows of a blink table add up past 32 bits within an hour. */
  count: i64;
  wide: WideSum | null;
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
    else this.addWide(owner, value, 0, sign);
  }

  /** Adds a value below LARGEST_ORDINARY, without counting it. */
  @inline add(owner: usize, value: f64): void {
    const oldHigh = this.high;
    const oldLow = this.low;
    const high = oldHigh + value;
    const highError = inline.always(sumError(oldHigh, value, high));
    const low = oldLow + highError;
    const lowError = inline.always(sumError(oldLow, highError, low));
    this.high = high;
    this.low = low;
    if (lowError !== 0) this.addWide(owner, lowError, 0, 1);
  }

  /** Adds any value times two to the power `scale`, without counting it. */
  addWide(owner: usize, value: f64, scale: i32, sign: i32): void {
    if (value === 0) return;
    const wide = withRoomFor(owner, this.wide, isFinite(value) ? value : 1, scale);
    this.wide = wide;
    if (isNaN(value)) wide.nans += sign;
    else if (value === Infinity) wide.positiveInfinities += sign;
    else if (value === -Infinity) wide.negativeInfinities += sign;
    else wide.add(value * sign, scale);
  }

  clear(): void {
    free(changetype<usize>(this.wide));
    this.high = 0;
    this.low = 0;
    this.count = 0;
    this.wide = null;
  }

  /** NaN or an infinity if that is the sum, and otherwise 0. */
  @inline get nonFinite(): f64 {
    const wide = this.wide;
    return wide ? wide.nonFinite : 0;
  }

  /** Adds the finite values to a worksheet, and returns that. */
  addTo(sheet: Worksheet): Worksheet {
    const wide = this.wide;
    sheet.addTerm(this.high);
    sheet.addTerm(this.low);
    if (wide) sheet.addSum(wide);
    return sheet;
  }

  @inline read(out: Scaled): Scaled {
    if (this.wide) return this.readWide(out);
    const high = this.high + this.low;
    return out.assign(high, sumError(this.high, this.low, high), 0);
  }

  @inline value(): f64 {
    return this.wide ? this.readWide(scaled).value : this.high + this.low;
  }

  @inline mean(): f64 {
    const first = this.high;
    const second = this.low;
    const count = this.count;
    const high = first + second;
    if (!this.wide && count < SHORT_COUNTS && inline.always(isTempered(high))) {
      return inline.always(shortQuotient(high, inline.always(sumError(first, second, high)), <f64>count));
    }
    this.read(scaled).divideBy(<f64>this.count);
    return scaled.value;
  }

  private readWide(out: Scaled): Scaled {
    const nonFinite = this.nonFinite;
    return nonFinite !== 0 ? out.assign(nonFinite, 0, 0) : this.addTo(worksheet.clear()).read(out);
  }
}
