// The narrowest reading of a string or a number, from which a column's type is inferred.

import { byteAt, digitAt, MINUS, POINT, ZERO } from "../csv/characters";
import { parseDouble, parseLong } from "../csv/numbers";
import { parseIsoDate, parseIsoInstant } from "../csv/times";
import { nullOf } from "../memory/cells";
import { shortestDecimal } from "../text/shortest-decimal";
import { Seen } from "./codes";
import { digitsEnd, isNonFinite } from "./tokens";

/** The span is what lies between the quotes. */
export function classifyString(start: usize, end: usize): Seen {
  if (digitAt(start) > 9) return isNonFinite(start, end) ? Seen.NonFiniteText : Seen.Text;
  if (parseIsoDate(start, end) !== nullOf<i32>()) return Seen.DateText;
  if (parseIsoInstant(start, end, false) !== nullOf<i64>()) return Seen.InstantText;
  return parseIsoInstant(start, end, true) !== nullOf<i64>() ? Seen.WallText : Seen.Text;
}

/** Whether the nearest double prints as these digits, as it does if they were printed from a double. */
function survivesAsDouble(digits: usize, end: usize): bool {
  const value = parseDouble(digits, end, POINT, false);
  if (value === nullOf<f64>()) return false;
  const decimal = shortestDecimal(reinterpret<u64>(value), 52, -1074);
  let rest = decimal.digits;
  while (rest % 10 === 0) rest /= 10;
  let address = end;
  while (byteAt(address - 1) === ZERO) address--;
  for (; address > digits; rest /= 10) {
    if (digitAt(--address) !== <u32>(rest % 10)) return false;
  }
  return rest === 0;
}

export function classifyNumber(start: usize, end: usize): i32 {
  const digits = start + <usize>(byteAt(start) === MINUS);
  const isNegativeZero = digits > start && byteAt(digits) === ZERO;
  if (digitsEnd(digits) !== end || isNegativeZero) return Seen.Double;
  if (end - digits < 10) return Seen.Int;
  const size = parseLong(digits, end, false);
  if (<u64>size <= <u64>i32.MAX_VALUE) return Seen.Int;
  const seen = size === nullOf<i64>() ? Seen.Double : Seen.Long;
  return <u64>size <= (<u64>1) << 53 || survivesAsDouble(digits, end) ? seen : seen | Seen.Inexact;
}
