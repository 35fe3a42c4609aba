// Rounds a decimal to the nearest double, ties to even, in up to three steps of rising cost:
//
//   1. If the digits and the power of ten are both exact as doubles, one operation rounds correctly.
//   2. Otherwise a 64-bit product gives a lower bound that is a few units short at most. It settles the matter
//      unless the midpoint between two doubles lies within those units, as for about one number in 200.
//   3. Those are compared with the midpoint exactly, as big integers.

import { get, set } from "../memory/cells";
import { BIG_NUMBER_BYTES, BigNumber } from "./big-number";
import { digitAt } from "./characters";

/** The most digits that 64 bits always hold. */
export const LEADING_DIGITS: i32 = 19;

const LOWEST_POWER: i32 = -343;
const HIGHEST_POWER: i32 = 308;
const POWER_COUNT: i32 = HIGHEST_POWER - LOWEST_POWER + 1;
const EXACT_POWERS: i32 = 23;
/** The last bit of the smallest doubles is worth two to this power. */
const LOWEST_BINARY_POWER: i32 = -1074;
const INFINITY_BITS: u64 = 0x7ff0000000000000;
/** No midpoint has more significant digits, so later ones matter only by being other than zero. */
const DECIDING_DIGITS: i32 = 800;

const exactPowers = memory.data(EXACT_POWERS * 8, 8);
/** Each power of ten is at least its significand times two to its scale, and less than one unit more. */
const significands = memory.data(POWER_COUNT * 8, 8);
const scales = memory.data(POWER_COUNT * 2, 2);
const decimal = changetype<BigNumber>(memory.data(BIG_NUMBER_BYTES, 4));
const midpoint = changetype<BigNumber>(memory.data(BIG_NUMBER_BYTES, 4));

function keepPower(power: i32, value: BigNumber, scale: i32): void {
  set<u64>(significands, power - LOWEST_POWER, value.leadingBits);
  set<i16>(scales, power - LOWEST_POWER, <i16>(scale + value.bitLength - 64));
}

/** Fills the tables, once. It must be called before `nearestDouble`. */
export function preparePowers(): void {
  if (get<f64>(exactPowers, 0)) return;
  for (let power = 0, value = 1.0; power < EXACT_POWERS; power++, value *= 10) set<f64>(exactPowers, power, value);

  decimal.assign(1);
  for (let power = 0; power <= HIGHEST_POWER; power++) {
    keepPower(power, decimal, 0);
    decimal.multiplyAdd(10, 0);
  }
  const headroom = 1280;
  decimal.assign(1);
  decimal.multiplyByPower(2, headroom);
  for (let power = -1; power >= LOWEST_POWER; power--) {
    decimal.divide(10);
    keepPower(power, decimal, -headroom);
  }
}

export function highProduct(left: u64, right: u64): u64 {
  const leftLow = left & u32.MAX_VALUE;
  const rightLow = right & u32.MAX_VALUE;
  const middle = (left >> 32) * rightLow + ((leftLow * rightLow) >> 32);
  const other = leftLow * (right >> 32) + (middle & u32.MAX_VALUE);
  return (left >> 32) * (right >> 32) + (middle >> 32) + (other >> 32);
}

/** The sign of the decimal minus (significand + 1/2) * 2^scale. */
function compareWithMidpoint(start: usize, end: usize, leadingPower: i32, significand: u64, scale: i32): i32 {
  let count = 0;
  let hasMore = false;
  decimal.assign(0);
  for (let address = start; address < end; address++) {
    const digit = digitAt(address);
    if (digit > 9 || (!digit && !count)) continue;
    if (count < DECIDING_DIGITS) {
      decimal.multiplyAdd(10, digit);
      count++;
    } else if (digit) {
      hasMore = true;
    }
  }
  const power = leadingPower - max(count - LEADING_DIGITS, 0);
  const twos = power - (scale - 1);
  decimal.multiplyByPower(5, power);
  decimal.multiplyByPower(2, twos);
  midpoint.assign(significand * 2 + 1);
  midpoint.multiplyByPower(5, -power);
  midpoint.multiplyByPower(2, -twos);
  const order = decimal.compare(midpoint);
  return order === 0 && hasMore ? 1 : order;
}

/**
 * The double nearest to a positive decimal, which may be 0 or infinity. The decimal is `leading`, its first
 * significant digits, times ten to `power`. All its digits, and perhaps a mark, lie from `start` to `end`.
 */
export function nearestDouble(leading: u64, power: i32, isCut: bool, start: usize, end: usize): f64 {
  if (leading <= (<u64>1) << 53 && abs(power) < EXACT_POWERS) {
    const factor = get<f64>(exactPowers, abs(power));
    return power < 0 ? <f64>(<i64>leading) / factor : <f64>(<i64>leading) * factor;
  }
  if (power < LOWEST_POWER) return 0;
  if (power > HIGHEST_POWER) return Infinity;

  const shift = clz(leading);
  const product = highProduct(leading << shift, get<u64>(significands, power - LOWEST_POWER));
  const spare = clz(product);
  const bound = product << spare;
  const boundScale = <i32>get<i16>(scales, power - LOWEST_POWER) + 64 - <i32>(shift + spare);
  // A unit each for the table and the product, and what the digits that were cut may be worth.
  const shortfall = (isCut ? 2 + ((<u64>1) << shift) : 2) << spare;

  const scale = max(boundScale + 11, LOWEST_BINARY_POWER);
  const dropped = <u64>(scale - boundScale);
  let significand: u64 = 0;
  let order = 0;
  if (dropped < 64) {
    significand = bound >> dropped;
    const rest = bound - (significand << dropped);
    const half = (<u64>1) << (dropped - 1);
    if (rest > half) order = 1;
    else if (rest + shortfall < half) order = -1;
  }
  if (!order) order = compareWithMidpoint(start, end, power, significand, scale);
  if (order > 0 || (order === 0 && significand & 1)) significand++;

  // The significand's leading bit, and a carry out of it, both add to the exponent field.
  const bits = ((<u64>(scale - LOWEST_BINARY_POWER)) << 52) + significand;
  return reinterpret<f64>(min(bits, INFINITY_BITS));
}
