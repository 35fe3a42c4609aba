// An exact sum of doubles, as one fixed-point number that spans their whole range. Limb n counts units of
// 2^(32n - 1074). Limbs are 64 bits wide, so that carries can wait until the sum is read.

import { get, set } from "../memory/cells";

const LIMB_COUNT: u32 = 68;
const LIMB_MASK: i64 = 0xffffffff;
const LOWEST_EXPONENT: i32 = -1074;
export const WIDE_SUM_BYTES: u32 = LIMB_COUNT * 8;

function addToLimb(limbs: usize, limb: u32, amount: i64): void {
  set<i64>(limbs, limb, get<i64>(limbs, limb) + amount);
}

/** Adds a finite value. */
export function wideAdd(limbs: usize, value: f64): void {
  const bits = reinterpret<i64>(value);
  const exponent = <u32>((bits >> 52) & 0x7ff);
  const fraction = bits & (((<i64>1) << 52) - 1);
  const mantissa = exponent ? fraction | ((<i64>1) << 52) : fraction;
  const lowestBit = exponent ? exponent - 1 : 0;
  const limb = lowestBit >> 5;
  const shift = <i64>(lowestBit & 31);
  const sign: i64 = bits < 0 ? -1 : 1;
  const upper = mantissa >> (32 - shift);
  addToLimb(limbs, limb, sign * ((mantissa << shift) & LIMB_MASK));
  addToLimb(limbs, limb + 1, sign * (upper & LIMB_MASK));
  addToLimb(limbs, limb + 2, sign * (upper >> 32));
}

/** Multiplies by `sign` and carries, which leaves every limb but the highest from 0 to 2^32 - 1. */
function carry(limbs: usize, sign: i64): void {
  let carried: i64 = 0;
  for (let limb: u32 = 0; limb < LIMB_COUNT; limb++) {
    const total = get<i64>(limbs, limb) * sign + carried;
    set<i64>(limbs, limb, limb < LIMB_COUNT - 1 ? total & LIMB_MASK : total);
    carried = total >> 32;
  }
}

/** The nearest double to a carried sum that is not negative. */
function round(limbs: usize): f64 {
  let top = LIMB_COUNT - 1;
  while (top > 2 && !get<i64>(limbs, top)) top--;
  const high = (get<u64>(limbs, top) << 32) | get<u64>(limbs, top - 1);
  const shift = min<u64>(clz(high), 32);
  const low = get<u64>(limbs, top - 2) << shift;
  let leading = (high << shift) | (low >> 32);

  // Whatever lies below the leading 64 bits only decides ties, for which one bit is enough.
  let rest = low & LIMB_MASK;
  for (let limb: u32 = 0; limb < top - 2; limb++) rest |= get<u64>(limbs, limb);
  if (rest) leading |= 1;
  return NativeMath.scalbn(<f64>leading, <i32>(top - 1) * 32 - <i32>shift + LOWEST_EXPONENT);
}

export function wideValue(limbs: usize): f64 {
  carry(limbs, 1);
  if (get<i64>(limbs, LIMB_COUNT - 1) >= 0) return round(limbs);
  carry(limbs, -1);
  const magnitude = round(limbs);
  carry(limbs, -1);
  return -magnitude;
}
