// An exact sum as one fixed-point number. Limb n counts units of 2^(32n), and only the limbs from `first` up to `end`
// are in use. They are 64 bits wide, so that carries can wait until the sum is read.

import { allocateZeroed, free } from "../memory/heap";
import { FRACTION_BITS } from "./rounding";
import { Scaled } from "./scaled";

const LIMB_MASK: i64 = 0xffffffff;
/** The last bit of the smallest doubles is worth two to this power. */
const LOWEST_EXPONENT: i32 = -1074;
/** A term lies in three limbs, and a fourth takes the carries. */
const TERM_LIMBS: i32 = 4;
/** Products of two doubles, and their sums, lie within this many limbs of the point. */
const FARTHEST_LIMB: i32 = 96;

/** The limbs follow this header. */
@unmanaged
export class WideSum {
  nans: i64;
  positiveInfinities: i64;
  negativeInfinities: i64;
  /** The limb that is stored first. */
  base: i32;
  first: i32;
  end: i32;
  /** Aligns the limbs. */
  padding: u32;

  @inline addressOf(limb: i32): usize {
    return changetype<usize>(this) + offsetof<WideSum>() + (limb - this.base) * 8;
  }

  @inline at(limb: i32): i64 {
    return load<i64>(this.addressOf(limb));
  }

  @inline addAt(limb: i32, amount: i64): void {
    store<i64>(this.addressOf(limb), this.at(limb) + amount);
  }

  /** NaN or an infinity if that is the sum, and otherwise 0. */
  get nonFinite(): f64 {
    if (this.nans || (this.positiveInfinities && this.negativeInfinities)) return NaN;
    return this.positiveInfinities ? Infinity : this.negativeInfinities ? -Infinity : 0;
  }

  /** Adds a finite value times two to the power `scale`, to limbs that are in use. */
  add(value: f64, scale: i32): void {
    const bits = reinterpret<i64>(value);
    const fraction = bits & (((<i64>1) << FRACTION_BITS) - 1);
    const mantissa = (bits << 1) >>> (FRACTION_BITS + 1) ? fraction | ((<i64>1) << FRACTION_BITS) : fraction;
    const lowestBit = lowestBitOf(value, scale);
    const limb = lowestBit >> 5;
    const shift = <i64>(lowestBit & 31);
    const sign: i64 = bits < 0 ? -1 : 1;
    const upper = mantissa >> (32 - shift);
    this.addAt(limb, sign * ((mantissa << shift) & LIMB_MASK));
    this.addAt(limb + 1, sign * (upper & LIMB_MASK));
    this.addAt(limb + 2, sign * (upper >> 32));
  }

  /** Multiplies by `sign` and carries, which leaves every limb but the highest from 0 to 2^32 - 1. */
  carry(sign: i64): void {
    let carried: i64 = 0;
    for (let limb = this.first; limb < this.end; limb++) {
      const total = this.at(limb) * sign + carried;
      store<i64>(this.addressOf(limb), limb < this.end - 1 ? total & LIMB_MASK : total);
      carried = total >> 32;
    }
  }
}

function lowestBitOf(value: f64, scale: i32): i32 {
  return max(<i32>((reinterpret<u64>(value) << 1) >> (FRACTION_BITS + 1)) - 1, 0) + LOWEST_EXPONENT + scale;
}

/** The sum, moved to a larger block if it lacks some of those limbs. With no sum, a new one. */
export function withLimbs(owner: usize, sum: WideSum | null, first: i32, end: i32): WideSum {
  if (sum && first >= sum.first && end <= sum.end) return sum;
  const newFirst = sum ? min(first, sum.first) : first;
  const newEnd = sum ? max(end, sum.end) : end;
  const grown = changetype<WideSum>(allocateZeroed(owner, offsetof<WideSum>() + (newEnd - newFirst) * 8));
  if (sum) memory.copy(changetype<usize>(grown), changetype<usize>(sum), offsetof<WideSum>());
  grown.base = newFirst;
  grown.first = newFirst;
  grown.end = newEnd;
  if (sum) memory.copy(grown.addressOf(sum.first), sum.addressOf(sum.first), (sum.end - sum.first) * 8);
  free(changetype<usize>(sum));
  return grown;
}

export function withRoomFor(owner: usize, sum: WideSum | null, value: f64, scale: i32): WideSum {
  const limb = lowestBitOf(value, scale) >> 5;
  return withLimbs(owner, sum, limb, limb + TERM_LIMBS);
}

/** A sum that has room for every limb, in which others are put together to be read. */
@unmanaged
export class Worksheet extends WideSum {
  clear(): Worksheet {
    if (this.first < this.end) memory.fill(this.addressOf(this.first), 0, (this.end - this.first) * 8);
    this.base = -FARTHEST_LIMB;
    this.first = FARTHEST_LIMB;
    this.end = -FARTHEST_LIMB;
    return this;
  }

  use(first: i32, end: i32): void {
    this.first = min(this.first, first);
    this.end = max(this.end, end);
  }

  addTerm(value: f64): void {
    if (value === 0) return;
    const limb = lowestBitOf(value, 0) >> 5;
    this.use(limb, limb + TERM_LIMBS);
    this.add(value, 0);
  }

  addSum(other: WideSum): void {
    other.carry(1);
    this.use(other.first, other.end + 1);
    for (let limb = other.first; limb < other.end; limb++) this.addAt(limb, other.at(limb));
  }

  /** Adds a product of two limbs that are not negative, or with a `sign` of -1 takes it away. */
  addLimbProduct(limb: i32, left: i64, right: i64, sign: i64): void {
    this.use(limb, limb + 3);
    this.addAt(limb, sign * ((left * right) & LIMB_MASK));
    this.addAt(limb + 1, sign * ((left * right) >>> 32));
  }

  /** Leaves the sum's size, in carried limbs of which the outer ones are not 0, and returns its sign. */
  takeSign(): i32 {
    if (this.first >= this.end) return 0;
    this.carry(1);
    const isNegative = this.at(this.end - 1) < 0;
    if (isNegative) this.carry(-1);
    while (this.first < this.end && !this.at(this.end - 1)) this.end--;
    while (this.first < this.end && !this.at(this.first)) this.first++;
    return this.first === this.end ? 0 : isNegative ? -1 : 1;
  }

  /** Rounds the sum into `out`, and leaves only its size here. */
  read(out: Scaled): Scaled {
    const sign = <f64>this.takeSign();
    if (sign === 0) return out.assign(0, 0, 0);
    const top = this.end - 1;
    const upper = <u64>((this.at(top) << 32) | this.at(top - 1));
    const lower = <u64>((this.at(top - 2) << 32) | this.at(top - 3));
    const shift = clz(upper);
    const leading = (upper << shift) | ((lower >> 1) >> (63 - shift));
    const rest = lower << shift;
    // Whatever lies below the leading 64 bits only decides ties, for which one bit is enough.
    const high = <f64>(leading | <u64>(rest !== 0 || this.first < top - 3));
    const low = <f64>(leading & ~0x7ff) - high + (<f64>(leading & 0x7ff) + <f64>rest / 18446744073709551616.0);
    return out.assign(sign * high, sign * low, (top - 1) * 32 - <i32>shift);
  }
}

const WORKSHEET_BYTES: i32 = offsetof<WideSum>() + 2 * FARTHEST_LIMB * 8;

export const worksheet = changetype<Worksheet>(memory.data(WORKSHEET_BYTES, 8));
export const secondWorksheet = changetype<Worksheet>(memory.data(WORKSHEET_BYTES, 8));
export const thirdWorksheet = changetype<Worksheet>(memory.data(WORKSHEET_BYTES, 8));
