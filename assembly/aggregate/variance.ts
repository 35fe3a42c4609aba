// The sample variance of each group, from the exact sums of its values and of their squares. The subtraction that
// would ruin it in plain doubles is done with 106 bits, so neither a large mean nor a removed value does harm.

import { get, nullOf, set } from "../memory/cells";
import { FloatSum, roundingError } from "./float-sum";

/** What is left of equal values' variance after 106-bit arithmetic, as a share of their squares, is below this. */
const NOISE: f64 = 1e-30;
const SPLITTER: f64 = 134217729;

function upperHalf(value: f64): f64 {
  const scaled = value * SPLITTER;
  return scaled - (scaled - value);
}

/** What rounding took from `product`, the result of multiplying the other two. */
function productError(left: f64, right: f64, product: f64): f64 {
  const leftHigh = upperHalf(left);
  const rightHigh = upperHalf(right);
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}

export function varianceStateBytes(): u32 {
  return <u32>offsetof<FloatSum>() * 2;
}

function sumOf(states: usize, group: u32): FloatSum {
  return changetype<FloatSum>(states + group * varianceStateBytes());
}

function squaresOf(states: usize, group: u32): FloatSum {
  return changetype<FloatSum>(states + group * varianceStateBytes() + offsetof<FloatSum>());
}

/** Adds doubles to their groups if `sign` is 1, and takes them out if it is -1. */
export function varianceAdd(owner: usize, states: usize, groups: usize, values: usize, count: u32, sign: i32): void {
  for (let row: u32 = 0; row < count; row++) {
    const value = get<f64>(values, row);
    if (value === nullOf<f64>()) continue;
    const square = value * value;
    const squares = squaresOf(states, get<u32>(groups, row));
    if (isFinite(square)) squares.addTerm(owner, productError(value, value, square), sign);
    squares.addValue(owner, square, sign);
    sumOf(states, get<u32>(groups, row)).addValue(owner, value, sign);
  }
}

function varianceOf(sums: FloatSum, squares: FloatSum): f64 {
  const count = <f64>sums.count;
  const sum = sums.value();
  const square = squares.value();
  if (count < 2 || !isFinite(square)) return NaN;

  const mean = sum / count;
  const meanLow = (sum - mean * count - productError(mean, count, mean * count) + sums.remainder(sum)) / count;
  const excess = mean * sum;
  const excessLow = productError(mean, sum, excess) + mean * sums.remainder(sum) + meanLow * sum;
  const difference = square - excess;
  const deviations = difference + (roundingError(square, -excess, difference) + squares.remainder(square) - excessLow);
  return deviations > square * NOISE ? deviations / (count - 1) : 0;
}

/** Each group's variance, or its root, or null if it has no value. */
export function varianceRead(states: usize, groups: usize, count: u32, takesRoot: bool, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const sums = sumOf(states, get<u32>(groups, row));
    const variance = varianceOf(sums, squaresOf(states, get<u32>(groups, row)));
    set<f64>(out, row, !sums.count ? nullOf<f64>() : takesRoot ? sqrt(variance) : variance);
  }
}
