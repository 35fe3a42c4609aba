// The shortest decimal that reads back as a given float or double, by Giulietti's Schubfach method: scale the value
// and both ends of its rounding interval by one power of ten, so that the interval holds at least one integer and at
// most one multiple of ten.

import { BIG_NUMBER_BYTES, BigNumber } from "../csv/big-number";
import { highProduct } from "../csv/nearest-double";
import { get, set } from "../memory/cells";

const LOWEST_POWER: i32 = -292;
const HIGHEST_POWER: i32 = 324;
/** log10(2), log10(4/3) and log2(10), in fixed point. */
const LOG10_2: i32 = 1262611;
const LOG10_FOUR_THIRDS: i32 = 524031;
const LOG10_BITS: i32 = 22;
const LOG2_10: i32 = 1741647;
const LOG2_BITS: i32 = 19;

/** The leading 128 bits of each power of ten, plus one: the high word, and then the low. */
const powers = memory.data((HIGHEST_POWER - LOWEST_POWER + 1) * 16, 16);
const working = changetype<BigNumber>(memory.data(BIG_NUMBER_BYTES, 4));

/** `digits` times ten to `power`. */
@unmanaged
export class Decimal {
  digits: u64;
  power: i32;
}

const result = changetype<Decimal>(memory.data(offsetof<Decimal>(), 8));

function keepPower(power: i32): void {
  const limb = working.length - 3;
  const shift = <u64>clz(get<u32>(working.limbs, limb + 2));
  const below = load<u64>(working.limbs + (limb - 1) * 4);
  const low = (below << shift) | (<u64>get<u32>(working.limbs, limb - 2) >> (32 - shift));
  // `leadingBits` ends with the bits that the shift pushed out of `below`. No low word is all ones.
  set<u64>(powers, (power - LOWEST_POWER) * 2, working.leadingBits);
  set<u64>(powers, (power - LOWEST_POWER) * 2 + 1, low + 1);
}

function fillPowers(): void {
  working.assign(1);
  working.multiplyByPower(2, 160);
  for (let power = 0; power <= HIGHEST_POWER; power++) {
    keepPower(power);
    working.multiplyAdd(10, 0);
  }
  working.assign(1);
  working.multiplyByPower(2, 1280);
  for (let power = -1; power >= LOWEST_POWER; power--) {
    working.divide(10);
    keepPower(power);
  }
}

/** The top word of a product with a power of ten. Its lowest bit is set if the product is not whole. */
function scaled(power: i32, factor: u64): u64 {
  const high = get<u64>(powers, (power - LOWEST_POWER) * 2);
  const carried = highProduct(get<u64>(powers, (power - LOWEST_POWER) * 2 + 1), factor);
  const fraction = high * factor + carried;
  return (highProduct(high, factor) + <u64>(fraction < carried)) | <u64>(fraction > 1);
}

/** Chooses an integer from an interval around `value`. All three are in quarters. */
function choose(lower: u64, value: u64, upper: u64): u64 {
  const floor = value >> 2;
  // Like Java, keep two digits at least, since the text shows two anyway.
  if (floor >= 100) {
    const round = (floor / 10) * 10;
    if (lower <= round * 4) return round;
    if ((round + 10) * 4 <= upper) return round + 10;
  }
  const floorFits = lower <= floor * 4;
  const ceilingFits = (floor + 1) * 4 <= upper;
  if (floorFits !== ceilingFits) return floor + <u64>ceilingFits;
  return floor + <u64>((value & 3) + (floor & 1) > 2);
}

/** Of a positive, finite number, given as its bits. The result lasts until the next call. */
export function shortestDecimal(bits: u64, fractionBits: i32, lowestExponent: i32): Decimal {
  if (!get<u64>(powers, 0)) fillPowers();
  const hiddenBit = (<u64>1) << fractionBits;
  const field = <i32>(bits >> fractionBits);
  const fraction = bits & (hiddenBit - 1);
  const exponent = max(field, 1) - 1 + lowestExponent;
  let significand = field ? fraction | hiddenBit : fraction;
  // The very smallest values would otherwise get one digit.
  const isTiny = significand < (fractionBits < 32 ? 8 : 3);
  if (isTiny) significand *= 10;

  const isLopsided = !fraction && field > 1;
  const power = (exponent * LOG10_2 - (isLopsided ? LOG10_FOUR_THIRDS : 0)) >> LOG10_BITS;
  const shift = <u64>(exponent + ((-power * LOG2_10) >> LOG2_BITS) + 1);
  const quarters = significand * 4;
  const isOdd = significand & 1;
  const lower = scaled(-power, (quarters - 2 + <u64>isLopsided) << shift) + isOdd;
  const upper = scaled(-power, (quarters + 2) << shift) - isOdd;
  result.digits = choose(lower, scaled(-power, quarters << shift), upper);
  result.power = power - <i32>isTiny;
  for (; result.digits % 10 === 0; result.digits /= 10) result.power++;
  return result;
}
