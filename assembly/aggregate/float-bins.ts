// A quicker way into exact sums, for many rows of few groups. Each double is cut into two integers on one scale, and
// one SIMD addition puts both into its group's bin. The bins are emptied into the sums before they can overflow.
//
//   bin:  | high parts, of 44 bits each | low parts, of 28 bits each, shifted above a count of 18 bits |

import { FloatSum } from "../exact/float-sum";
import { get, nullOf } from "../memory/cells";
import { isUniform } from "../vector/extent";

const HIGH_BITS: i32 = 44;
const LOW_BITS: i32 = 28;
const COUNT_BITS: i32 = 18;
const BIN_BYTES: u32 = 16;
/** Scales beyond this power of two could overflow or underflow. */
const WIDEST_EXPONENT: i32 = 800;

function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>((<u64>(exponent + 1023)) << 52);
}

/** Adding this to a number, and taking it away again, rounds the number to a multiple of 2 to the given power. */
function rounderOf(exponent: i32): v128 {
  return f64x2.splat(1.5 * powerOfTwo(exponent + 52));
}

function sumAt(sums: usize, group: u32): FloatSum {
  return changetype<FloatSum>(sums + group * offsetof<FloatSum>());
}

/** The most rows that the bins can take between them. */
export function binsRoom(): u32 {
  return 1 << (COUNT_BITS - 1);
}

/** A power of two that leaves some room above the finite values. */
export function binsExponentFor(values: usize, count: u32): i32 {
  let largest: f64 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const magnitude = abs(get<f64>(values, row));
    if (magnitude > largest && magnitude < f64.MAX_VALUE) largest = magnitude;
  }
  const exponent = <i32>(reinterpret<u64>(largest) >> 52) - 1023 + 2;
  return max(-WIDEST_EXPONENT, min(exponent, WIDEST_EXPONENT));
}

function addToBin(bins: usize, group: u32, parts: v128): void {
  v128.store(bins + group * BIN_BYTES, i64x2.add(v128.load(bins + group * BIN_BYTES), parts));
}

/**
 * Adds pairs of rows for as long as the scale holds them exactly, and returns the first of the pair that it does not.
 * Rows of one group are summed in a register.
 */
function addPairs(
  bins: usize,
  exponent: i32,
  groups: usize,
  isOneGroup: bool,
  values: usize,
  start: u32,
  count: u32,
): u32 {
  const limit = f64x2.splat(powerOfTwo(exponent));
  const highRounder = rounderOf(exponent - HIGH_BITS);
  const lowRounder = rounderOf(exponent - HIGH_BITS - LOW_BITS);
  const nulls = f64x2.splat(nullOf<f64>());
  let total = i64x2.splat(0);
  let row = start;
  for (; row < count; row += 2) {
    const given = v128.load(values + row * 8);
    const isPresent = f64x2.ne(given, nulls);
    const terms = v128.and(given, isPresent);
    const high = f64x2.add(terms, highRounder);
    const rest = f64x2.sub(terms, f64x2.sub(high, highRounder));
    const low = f64x2.add(rest, lowRounder);
    const fits = v128.and(f64x2.eq(f64x2.sub(low, lowRounder), rest), f64x2.lt(f64x2.abs(terms), limit));
    if (i64x2.bitmask(fits) !== 3) break;
    // Doubles of one exponent differ in their bits by their distance in units.
    const highs = i64x2.sub(high, highRounder);
    const lows = i64x2.sub(i64x2.shl(i64x2.sub(low, lowRounder), COUNT_BITS), isPresent);
    const first = v128.shuffle<i64>(highs, lows, 0, 2);
    const second = v128.shuffle<i64>(highs, lows, 1, 3);
    if (isOneGroup) {
      total = i64x2.add(total, i64x2.add(first, second));
    } else {
      inline.always(addToBin(bins, load<u32>(groups + row * 4), first));
      inline.always(addToBin(bins, load<u32>(groups + row * 4, 4), second));
    }
  }
  if (isOneGroup) addToBin(bins, load<u32>(groups), total);
  return row;
}

/** Adds an even number of doubles. Those that the scale does not hold go straight to their sums. */
export function binsAdd(
  owner: usize,
  bins: usize,
  exponent: i32,
  sums: usize,
  groups: usize,
  values: usize,
  count: u32,
): void {
  const isOneGroup = isUniform(groups, count);
  for (let row: u32 = 0; ; ) {
    row = addPairs(bins, exponent, groups, isOneGroup, values, row, count);
    if (row === count) return;
    const end = row + 2;
    for (; row < end; row++) {
      const value = get<f64>(values, row);
      if (value !== nullOf<f64>()) sumAt(sums, get<u32>(groups, row)).addValue(owner, value, 1);
    }
  }
}

export function binsEmpty(owner: usize, bins: usize, exponent: i32, sums: usize, groupCount: u32): void {
  const highUnit = powerOfTwo(exponent - HIGH_BITS);
  const lowUnit = powerOfTwo(exponent - HIGH_BITS - LOW_BITS);
  for (let group: u32 = 0; group < groupCount; group++) {
    const high = get<i64>(bins, group * 2);
    const lowAndCount = get<i64>(bins, group * 2 + 1);
    if (!lowAndCount) continue;
    const sum = sumAt(sums, group);
    sum.count += lowAndCount & ((1 << COUNT_BITS) - 1);
    // The high parts may add up to more bits than a double has.
    sum.add(owner, <f64>((high >> 16) << 16) * highUnit);
    sum.add(owner, <f64>(high & 0xffff) * highUnit);
    sum.add(owner, <f64>(lowAndCount >> COUNT_BITS) * lowUnit);
  }
  memory.fill(bins, 0, groupCount * BIN_BYTES);
}
