// Finds the rows in which integer arithmetic wraps around.

import { Arithmetic, Storage } from "../codes";
import { hasWrapped } from "../exact/overflow";
import { get, nullOf, widthOf } from "../memory/cells";

/** How many bits the largest size takes. Null's size is the sign bit alone, which does not count. */
function bitsOf<T>(values: usize, count: u32): i32 {
  const end = values + count * sizeof<T>();
  let lanes = i32x4.splat(0);
  let cell = values;
  for (; cell + 16 <= end; cell += 16) lanes = v128.or(lanes, v128.abs<T>(v128.load(cell)));
  let bits = <u64>(i64x2.extract_lane(lanes, 0) | i64x2.extract_lane(lanes, 1));
  if (sizeof<T>() === 4) bits |= bits >> 32;
  for (; cell < end; cell += sizeof<T>()) bits |= <u64>abs<T>(load<T>(cell));
  return 64 - <i32>clz(bits & (u64.MAX_VALUE >> (65 - 8 * sizeof<T>())));
}

function apply<T>(operation: Arithmetic, left: T, right: T): T {
  return operation === Arithmetic.Add ? left + right : operation === Arithmetic.Subtract ? left - right : left * right;
}

function find<T>(operation: Arithmetic, width: u32, left: usize, right: usize, count: u32): i32 {
  const leftBits = bitsOf<T>(left, count);
  const rightBits = bitsOf<T>(right, count);
  const mostBits = operation === Arithmetic.Multiply ? leftBits + rightBits : max(leftBits, rightBits) + 1;
  if (mostBits < <i32>width * 8) return -1;
  const largest = i64.MAX_VALUE >> (64 - width * 8);
  for (let row: u32 = 0; row < count; row++) {
    const a = get<T>(left, row);
    const b = get<T>(right, row);
    if (a === nullOf<T>() || b === nullOf<T>()) continue;
    const result = apply<i64>(operation, a, b);
    if (abs(result) > largest || (sizeof<T>() === 8 && hasWrapped(result, apply<f64>(operation, <f64>a, <f64>b))))
      return row;
  }
  return -1;
}

/** The first row in which a result of longs does not fit in `width` bytes, or -1. */
export function longsOverflow(operation: Arithmetic, width: u32, left: usize, right: usize, count: u32): i32 {
  return find<i64>(operation, width, left, right, count);
}

/** The first row in which the sum, difference or product of ints or longs does not fit, or -1. */
export function vectorOverflow(operation: Arithmetic, storage: Storage, left: usize, right: usize, count: u32): i32 {
  const width = widthOf(storage);
  return width === 4
    ? find<i32>(operation, width, left, right, count)
    : find<i64>(operation, width, left, right, count);
}
