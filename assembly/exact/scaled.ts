// A number with about twice a double's digits and no limit to its exponent, for the steps between an exact sum and a
// result.

import { exponentOf, productError } from "./rounding";

/** Products and quotients of two numbers between this and its inverse keep every bit of their rounding errors. */
const LARGEST_UNSCALED: f64 = 1e130;

export function isTempered(value: f64): bool {
  return abs(value) <= LARGEST_UNSCALED && abs(value) >= 1 / LARGEST_UNSCALED;
}

/** `(high + low) * 2 ** scale`. `high` is the nearest double to the sum of the two. */
@unmanaged
export class Scaled {
  high: f64;
  low: f64;
  scale: i32;

  @inline assign(high: f64, low: f64, scale: i32): Scaled {
    this.high = high;
    this.low = low;
    this.scale = scale;
    return this;
  }

  @inline get value(): f64 {
    return this.scale ? NativeMath.scalbn(this.high, this.scale) : this.high;
  }

  /** Moves an exponent that is far from 0 into `scale`. */
  @inline temper(): void {
    const high = this.high;
    if (!inline.always(isTempered(high))) this.rescale();
  }

  /** Rounds as plain doubles do, but neither overflows nor underflows. */
  multiply(factor: f64, scale: i32): void {
    spare.assign(factor, 0, scale).temper();
    this.temper();
    this.assign(this.high * spare.high, 0, this.scale + spare.scale);
    // Further out, a run of billions of factors could wrap the exponent round.
    this.scale = min(max(this.scale, -(1 << 29)), 1 << 29);
  }

  divide(divisor: Scaled): void {
    this.temper();
    divisor.temper();
    const rough = this.high / divisor.high;
    const product = rough * divisor.high;
    const left = this.high - product - productError(rough, divisor.high, product) + this.low - rough * divisor.low;
    const correction = left / divisor.high;
    this.assign(isFinite(correction) ? rough + correction : rough, 0, this.scale - divisor.scale);
  }

  @inline divideBy(divisor: f64): void {
    if (this.low === 0 && !this.scale) this.high /= divisor;
    else this.divide(spare.assign(divisor, 0, 0));
  }

  takeRoot(): void {
    this.assign(sqrt(this.scale & 1 ? this.high * 2 : this.high), 0, this.scale >> 1);
  }

  private rescale(): void {
    if (this.high === 0 || !isFinite(this.high)) return;
    const shift = exponentOf(this.high);
    this.assign(NativeMath.scalbn(this.high, -shift), NativeMath.scalbn(this.low, -shift), this.scale + shift);
  }
}

const spare = changetype<Scaled>(memory.data(offsetof<Scaled>(), 8));

/** For a result, until the next one. */
export const scaled = changetype<Scaled>(memory.data(offsetof<Scaled>(), 8));
