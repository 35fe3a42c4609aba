import { get, set } from "../memory/cells";

/** Enough for 800 digits scaled to either end of the range of doubles. */
export const BIG_NUMBER_BYTES: i32 = 4 + 160 * 4;

/** A positive integer in 32-bit limbs, lowest first, which follow the header. */
@unmanaged
export class BigNumber {
  length: u32;

  @inline get limbs(): usize {
    return changetype<usize>(this) + offsetof<BigNumber>();
  }

  get bitLength(): i32 {
    return this.length * 32 - clz(get<u32>(this.limbs, this.length - 1));
  }

  /** The highest 64 bits, with zeros shifted in if there are fewer. */
  get leadingBits(): u64 {
    const top = this.length - 1;
    const shift = <u64>clz(get<u32>(this.limbs, top));
    const high = ((<u64>get<u32>(this.limbs, top)) << 32) | (top >= 1 ? get<u32>(this.limbs, top - 1) : 0);
    const low: u64 = top >= 2 ? get<u32>(this.limbs, top - 2) : 0;
    return (high << shift) | (low >> (32 - shift));
  }

  assign(value: u64): void {
    store<u64>(this.limbs, value);
    this.length = value >> 32 ? 2 : 1;
  }

  multiplyAdd(factor: u32, addend: u32): void {
    let carry: u64 = addend;
    for (let index: u32 = 0; index < this.length; index++) {
      carry += <u64>get<u32>(this.limbs, index) * factor;
      set<u32>(this.limbs, index, <u32>carry);
      carry >>= 32;
    }
    if (carry) set<u32>(this.limbs, this.length++, <u32>carry);
  }

  /** Does nothing for an exponent below 1. */
  multiplyByPower(base: u32, exponent: i32): void {
    for (let left = exponent; left > 0; ) {
      let factor: u32 = 1;
      for (; left > 0 && <u64>factor * base <= u32.MAX_VALUE; left--) factor *= base;
      this.multiplyAdd(factor, 0);
    }
  }

  /** Rounds down. */
  divide(divisor: u32): void {
    let remainder: u64 = 0;
    for (let index = this.length; index > 0; index--) {
      const part = (remainder << 32) | get<u32>(this.limbs, index - 1);
      set<u32>(this.limbs, index - 1, <u32>(part / divisor));
      remainder = part % divisor;
    }
    if (!get<u32>(this.limbs, this.length - 1)) this.length--;
  }

  compare(other: BigNumber): i32 {
    if (this.length !== other.length) return this.length > other.length ? 1 : -1;
    for (let index = this.length; index > 0; index--) {
      const own = get<u32>(this.limbs, index - 1);
      const others = get<u32>(other.limbs, index - 1);
      if (own !== others) return own > others ? 1 : -1;
    }
    return 0;
  }
}
