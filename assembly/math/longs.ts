// Functions of longs, row by row. A narrower integer is widened to come here, and narrowed again afterwards.

import { checked, noteOverflow } from "../exact/overflow";
import { get, nullOf, set } from "../memory/cells";
import { Scalar } from "./codes";

function floorMod(dividend: i64, divisor: i64): i64 {
  const rest = dividend % divisor;
  return rest && (rest ^ divisor) < 0 ? rest + divisor : rest;
}

/** How far a value lies above the start of its bin. Subtracting the offset first could overflow. */
function intoBin(value: i64, width: i64, offset: i64): i64 {
  const distance = floorMod(value, width) - floorMod(offset, width);
  return distance < 0 ? distance + width : distance;
}

function moved(value: i64, distance: i64): i64 {
  return checked(value + distance, <f64>value + <f64>distance);
}

/** Halves go away from 0. */
function roundToPlaces(value: i64, places: i64): i64 {
  if (places < -19) return 0;
  let unit: u64 = 1;
  for (let place = places; place < 0; place++) unit *= 10;
  const size = ((<u64>abs(value) + unit / 2) / unit) * unit;
  if (<i64>size < 0) noteOverflow();
  return value < 0 ? -size : size;
}

function addExact(x: i64, y: i64): i64 {
  const sum = x + y;
  return ((x ^ sum) & (y ^ sum)) < 0 ? nullOf<i64>() : sum;
}

/** An exact operation gives null if it overflows. No operand is null, so no division traps. */
function calculate(operation: Scalar, x: i64, y: i64, z: i64): i64 {
  switch (operation) {
    case Scalar.Abs:
      return abs(x);
    case Scalar.CopySign:
      return y < 0 ? -abs(x) : abs(x);
    case Scalar.Clamp:
      return x < y ? y : min(x, z);
    case Scalar.LowerBin:
      return moved(x, -intoBin(x, y, z));
    case Scalar.UpperBin:
      return moved(x, intoBin(z, y, x));
    case Scalar.RoundToPlaces:
      return roundToPlaces(x, y);
    case Scalar.FloorDiv: {
      const quotient = x / y;
      return quotient - <i64>(quotient * y !== x && (x ^ y) < 0);
    }
    case Scalar.FloorMod:
      return floorMod(x, y);
    case Scalar.AddExact:
      return addExact(x, y);
    case Scalar.SubtractExact:
      return addExact(x, -y);
    default:
      return x && abs(y) > i64.MAX_VALUE / abs(x) ? nullOf<i64>() : x * y;
  }
}

/**
 * A null operand gives null. Returns the first row that has a bin without width, a zero divisor, or an exact result
 * that needs more than `width` bytes, or else -1.
 */
export function mathOnLongs(
  operation: Scalar,
  width: u32,
  xs: usize,
  ys: usize,
  zs: usize,
  count: u32,
  out: usize,
): i32 {
  const isBin = operation === Scalar.LowerBin || operation === Scalar.UpperBin;
  const divides = operation === Scalar.FloorDiv || operation === Scalar.FloorMod;
  const largest = i64.MAX_VALUE >> (64 - width * 8);
  for (let row: u32 = 0; row < count; row++) {
    const x = get<i64>(xs, row);
    const y = get<i64>(ys, row);
    const z = get<i64>(zs, row);
    let result = nullOf<i64>();
    if (x !== result && y !== result && z !== result) {
      if ((isBin && y <= 0) || (divides && !y)) return row;
      result = inline.always(calculate(operation, x, y, z));
      if (result > largest || result < -largest) {
        if (operation >= Scalar.AddExact) return row;
        noteOverflow();
      }
    }
    set<i64>(out, row, result);
  }
  return -1;
}
