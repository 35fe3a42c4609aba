// Functions of doubles, row by row. A float is widened to come here, and narrowed again afterwards.

import { grid, roundToPlaces, widenedAsDecimal } from "../exact/decimals";
import { exponentOf } from "../exact/rounding";
import { get, nullOf, set } from "../memory/cells";
import { Scalar } from "./codes";

const LOWEST_EXPONENT = -1022;
const FRACTION_BITS = 52;
const FLOAT_FRACTION_BITS = 23;
const LOWEST_FLOAT_EXPONENT = -126;

/** Adding a half first would round 0.49999999999999994 up. */
function roundHalfUp(value: f64): f64 {
  return value - floor(value) >= 0.5 ? ceil(value) : floor(value);
}

function ulp(isFloat32: bool, value: f64): f64 {
  if (!isFinite(value)) return abs(value);
  const exponent = max(exponentOf(value), isFloat32 ? LOWEST_FLOAT_EXPONENT : LOWEST_EXPONENT);
  return NativeMath.scalbn(1, exponent - (isFloat32 ? FLOAT_FRACTION_BITS : FRACTION_BITS));
}

function nextAfter(isFloat32: bool, start: f64, direction: f64): f64 {
  if (start === direction) return direction;
  if (isNaN(start) || isNaN(direction)) return NaN;
  if (start === 0) return copysign(ulp(isFloat32, 0), direction);
  const isOutward = start > 0 ? direction > start : direction < start;
  const step = isOutward ? 1 : -1;
  if (isFloat32) return reinterpret<f32>(reinterpret<i32>(<f32>start) + step);
  return reinterpret<f64>(reinterpret<i64>(start) + step);
}

/** What is left after the nearest multiple of the divisor, or of two as near the even one. */
function nearestRemainder(dividend: f64, divisor: f64): f64 {
  const size = abs(divisor);
  let rest = abs(dividend) % (size * 2);
  if (rest > size - rest) {
    rest -= size;
    if (rest >= size - rest) rest -= size;
  }
  return rest * copysign<f64>(1, dividend);
}

function bin(isUpper: bool, isFloat32: bool, value: f64, width: f64, offset: f64): f64 {
  if (!isFinite(width) || !isFinite(offset)) return NaN;
  // The upper end of a bin is its lower end, seen from the other side.
  const index = grid.lay(isFloat32, offset, isUpper ? -width : width).indexOf(value);
  // That far out, each double is alone in its bin.
  return abs(index) < <f64>f64.MAX_SAFE_INTEGER ? grid.pointAt(index) : value;
}

function calculate(operation: Scalar, isFloat32: bool, x: f64, y: f64, z: f64): f64 {
  switch (operation) {
    case Scalar.Round:
      return roundHalfUp(x);
    case Scalar.Signum:
      return <f64>(<i32>(x > 0) - <i32>(x < 0));
    case Scalar.Sin:
      return Math.sin(x);
    case Scalar.Cos:
      return Math.cos(x);
    case Scalar.Tan:
      return Math.tan(x);
    case Scalar.Asin:
      return Math.asin(x);
    case Scalar.Acos:
      return Math.acos(x);
    case Scalar.Atan:
      return Math.atan(x);
    case Scalar.Sinh:
      return Math.sinh(x);
    case Scalar.Cosh:
      return Math.cosh(x);
    case Scalar.Tanh:
      return Math.tanh(x);
    case Scalar.Cbrt:
      return Math.cbrt(x);
    case Scalar.Exp:
      return Math.exp(x);
    case Scalar.Expm1:
      return Math.expm1(x);
    case Scalar.Log:
      return Math.log(x);
    case Scalar.Log10:
      return Math.log10(x);
    case Scalar.Log1p:
      return Math.log1p(x);
    case Scalar.Pow:
      return x ** y;
    case Scalar.Atan2:
      return Math.atan2(x, y);
    case Scalar.Hypot:
      return isFinite(x) && isFinite(y) ? Math.hypot(x, y) : nonFiniteHypot(x, y);
    case Scalar.CopySign:
      // The sign bit of a NaN depends on the processor that made it.
      return isNaN(y) ? abs(x) : copysign(x, y);
    case Scalar.Remainder:
      return nearestRemainder(x, y);
    case Scalar.NextAfter:
      return nextAfter(isFloat32, x, y);
    case Scalar.Scalb:
      return NativeMath.scalbn(x, <i32>y);
    case Scalar.Ulp:
      return ulp(isFloat32, x);
    case Scalar.Exponent:
      return isFloat32 ? min(max(exponentOf(x), LOWEST_FLOAT_EXPONENT - 1), 2 - LOWEST_FLOAT_EXPONENT) : exponentOf(x);
    case Scalar.Clamp:
      return x < y ? y : x > z ? z : x;
    case Scalar.RoundToPlaces:
      return roundToPlaces(isFloat32, x, y);
    case Scalar.Widen:
      return widenedAsDecimal(x);
    default:
      return bin(operation === Scalar.UpperBin, isFloat32, x, y, z);
  }
}

function nonFiniteHypot(x: f64, y: f64): f64 {
  return abs(x) === Infinity || abs(y) === Infinity ? Infinity : NaN;
}

/** The functions that are one instruction. */
function calculateLanes(operation: Scalar, values: usize, count: u32, out: usize): void {
  const nulls = f64x2.splat(nullOf<f64>());
  for (let offset: usize = 0; offset < count * 8; offset += 16) {
    const value = v128.load(values + offset);
    let result = f64x2.abs(value);
    if (operation === Scalar.Sqrt) result = f64x2.sqrt(value);
    else if (operation === Scalar.Floor) result = f64x2.floor(value);
    else if (operation === Scalar.Ceil) result = f64x2.ceil(value);
    else if (operation === Scalar.Rint) result = f64x2.nearest(value);
    v128.store(out + offset, v128.bitselect(nulls, result, f64x2.eq(value, nulls)));
  }
}

/** A null operand gives null. Returns the first row whose bin has no width, or -1. */
export function mathOnDoubles(
  operation: Scalar,
  isFloat32: bool,
  xs: usize,
  ys: usize,
  zs: usize,
  count: u32,
  out: usize,
): i32 {
  if (operation <= Scalar.Rint) {
    calculateLanes(operation, xs, count, out);
    return -1;
  }
  const isBin = operation === Scalar.LowerBin || operation === Scalar.UpperBin;
  for (let row: u32 = 0; row < count; row++) {
    const x = get<f64>(xs, row);
    const y = get<f64>(ys, row);
    const z = get<f64>(zs, row);
    const isNull = x === nullOf<f64>() || y === nullOf<f64>() || z === nullOf<f64>();
    if (isBin && !isNull && y <= 0) return row;
    set<f64>(out, row, isNull ? nullOf<f64>() : calculate(operation, isFloat32, x, y, z));
  }
  return -1;
}
