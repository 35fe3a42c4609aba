// Arithmetic in which a double stands for the decimal that it prints as, so that three steps of 0.1 make 0.3.

import { ZERO } from "../csv/characters";
import { nearestDouble, preparePowers } from "../csv/nearest-double";
import { Decimal, shortestDecimal } from "../text/shortest-decimal";
import { FRACTION_BITS } from "./rounding";

export const FLOAT_FRACTION_BITS = 23;
/** Whole numbers below this fit a long, with room to spare for an estimate's error. */
const LARGEST_DIGITS: f64 = 4e18;
/** Two whole numbers below this add up exactly as doubles. */
const LARGEST_PLAIN: f64 = 4e15;
/** A number with more digits, such as a third, was not written as a decimal. */
const MOST_WRITTEN: u64 = 1_000_000_000_000_000;
const MOST_DIGITS: i32 = 20;
const digitsEnd = memory.data(MOST_DIGITS) + MOST_DIGITS;

export function roundedTo(isFloat32: bool, value: f64): f64 {
  return isFloat32 ? <f64>(<f32>value) : value;
}

/** Of a finite number's size, which must not be 0. */
function decimalOf(isFloat32: bool, value: f64): Decimal {
  return isFloat32
    ? shortestDecimal(reinterpret<u32>(<f32>abs(value)), FLOAT_FRACTION_BITS, -149)
    : shortestDecimal(reinterpret<u64>(abs(value)), FRACTION_BITS, -1074);
}

/** The nearest double to `digits` times ten to `power`. */
function doubleOf(digits: i64, power: i32): f64 {
  if (!digits) return 0;
  preparePowers();
  let start = digitsEnd;
  // The text is only looked at if one operation on doubles will not do.
  if (abs(digits) > (<i64>1) << 53 || abs(power) > 22) {
    for (let rest = abs(digits); rest; rest /= 10) store<u8>(--start, ZERO + <u32>(rest % 10));
  }
  return copysign(nearestDouble(abs(digits), power, false, start, digitsEnd), <f64>digits);
}

function powerOfTen(exponent: i32): f64 {
  return doubleOf(1, exponent);
}

/** The double that prints as a float does. */
export function widenedAsDecimal(value: f64): f64 {
  if (value === 0 || !isFinite(value)) return value;
  const decimal = decimalOf(true, value);
  return copysign(doubleOf(decimal.digits, decimal.power), value);
}

/** The floor of a fraction of a count. A quotient that rounds to the fraction is taken for it, as 7/100 is for 0.07. */
export function shareOf(fraction: f64, count: f64): f64 {
  const share = nearest(fraction * count);
  return share / count > fraction ? share - 1 : share;
}

/** The same to the nearest whole number, with halves going up. */
export function nearestShareOf(fraction: f64, count: f64): f64 {
  return floor((shareOf(fraction, count * 2) + 1) / 2);
}

/** To so many places after the point, with halves going away from 0. */
export function roundToPlaces(isFloat32: bool, value: f64, places: f64): f64 {
  if (value === 0 || !isFinite(value)) return value;
  const decimal = decimalOf(isFloat32, value);
  const dropped = -places - decimal.power;
  if (dropped <= 0) return value;
  if (dropped > 18) return 0;
  const unit = <u64>powerOfTen(<i32>dropped);
  const kept = <i64>((decimal.digits + unit / 2) / unit);
  return doubleOf(value < 0 ? -kept : kept, <i32>-places);
}

/** The points `origin + k * step`, for whole k. */
@unmanaged
export class Grid {
  isFloat32: bool;
  origin: f64;
  step: f64;
  /** The two in units of ten to `power`. The step is 0 if they have no such form. */
  originUnits: i64;
  stepUnits: i64;
  power: i32;
  /** Ten to minus that power, if it is a whole number that a double holds, or else 0. */
  divisor: f64;

  /** The step must be finite, and not 0. */
  lay(isFloat32: bool, origin: f64, step: f64): Grid {
    if (isFloat32 === this.isFloat32 && origin === this.origin && step === this.step) return this;
    this.isFloat32 = isFloat32;
    this.origin = origin;
    this.step = step;
    this.stepUnits = 0;
    this.divisor = 0;
    const decimal = decimalOf(isFloat32, step);
    const stepDigits = decimal.digits;
    const stepPower = decimal.power;
    if (!isFinite(origin) || stepDigits >= MOST_WRITTEN) return this;
    const originDigits = origin === 0 ? 0 : decimalOf(isFloat32, origin).digits;
    this.power = min(stepPower, decimal.power);
    const stepFactor = powerOfTen(stepPower - this.power);
    const originFactor = powerOfTen(decimal.power - this.power);
    if (<f64>stepDigits * stepFactor + <f64>originDigits * originFactor >= LARGEST_DIGITS) return this;
    this.stepUnits = stepDigits * <i64>copysign(stepFactor, step);
    this.originUnits = originDigits * <i64>copysign(originFactor, origin);
    const isSmall = this.power <= 0 && this.power >= -22 && abs(<f64>this.originUnits) < LARGEST_PLAIN;
    if (isSmall) this.divisor = powerOfTen(-this.power);
    return this;
  }

  @inline pointAt(index: f64): f64 {
    const units = index * <f64>this.stepUnits;
    if (this.divisor === 0 || !(abs(units) < LARGEST_PLAIN)) return this.farPointAt(index);
    return roundedTo(this.isFloat32, (<f64>this.originUnits + units) / this.divisor);
  }

  private farPointAt(index: f64): f64 {
    const isDecimal = this.stepUnits !== 0 && abs(index * <f64>this.stepUnits) < LARGEST_DIGITS;
    if (isDecimal)
      return roundedTo(this.isFloat32, doubleOf(this.originUnits + <i64>index * this.stepUnits, this.power));
    const point = this.origin + index * this.step;
    return roundedTo(this.isFloat32, isFinite(point) ? point : (this.origin / 2 + index * (this.step / 2)) * 2);
  }

  /** The index of the last point that is not past a value, going by the step. */
  indexOf(value: f64): f64 {
    const distance = value - this.origin;
    const index = nearest(isFinite(distance) ? distance / this.step : value / this.step - this.origin / this.step);
    const point = this.pointAt(index);
    return (this.step > 0 ? point > value : point < value) ? index - 1 : index;
  }
}

export const grid = changetype<Grid>(memory.data(offsetof<Grid>(), 8));
