// What one operation on doubles loses, as a double.

const SPLITTER: f64 = 134217729;
const EXPONENT_BIAS = 1023;
export const FRACTION_BITS = 52;

/** One below the lowest for 0 and a subnormal, and one above the highest for NaN and an infinity. */
export function exponentOf(value: f64): i32 {
  return (<i32>(reinterpret<u64>(value) >> FRACTION_BITS) & 0x7ff) - EXPONENT_BIAS;
}

/** What rounding took from `sum`, the result of adding the other two. */
export function sumError(left: f64, right: f64, sum: f64): f64 {
  const rightPart = sum - left;
  return left - (sum - rightPart) + (right - rightPart);
}

function upperHalf(value: f64): f64 {
  const scaled = value * SPLITTER;
  return scaled - (scaled - value);
}

/** What rounding took from `product`, the result of multiplying the other two. None may be near an end of the range. */
export function productError(left: f64, right: f64, product: f64): f64 {
  const leftHigh = inline.always(upperHalf(left));
  const rightHigh = inline.always(upperHalf(right));
  const leftLow = left - leftHigh;
  const rightLow = right - rightHigh;
  return leftHigh * rightHigh - product + leftHigh * rightLow + leftLow * rightHigh + leftLow * rightLow;
}

/** A whole number below this times either half of a double is exact. */
export const SHORT_COUNTS: i64 = 1 << 26;

/** `high` and what rounding took from it, over such a number. It may not be near an end of the range. */
export function shortQuotient(high: f64, low: f64, count: f64): f64 {
  const rough = high / count;
  const upper = inline.always(upperHalf(rough));
  return rough + (high - upper * count - (rough - upper) * count + low) / count;
}

/** The nearest double to the difference of two longs, which may need 65 bits. */
export function longDistance(value: i64, origin: i64): f64 {
  return value >= origin ? <f64>(<u64>(value - origin)) : -(<f64>(<u64>(origin - value)));
}

/** What a long has beyond its nearest double. */
export function longRest(value: i64): f64 {
  const upper = (value >> 32) << 32;
  return <f64>upper - <f64>value + <f64>(value - upper);
}
