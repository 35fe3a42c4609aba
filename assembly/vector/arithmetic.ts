// Element-wise arithmetic on int, long, float and double. A null operand gives null.
// Like every SIMD kernel here, these work in whole lanes, so `out` must have room for a full batch.

import { Arithmetic, Bitwise, Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";

@unmanaged
class Lanes<T> {
  @inline apply(operation: Arithmetic, a: v128, b: v128, nulls: v128): v128 {
    let result = v128.add<T>(a, b);
    if (operation === Arithmetic.Subtract) result = v128.sub<T>(a, b);
    if (operation === Arithmetic.Multiply) result = v128.mul<T>(a, b);
    if (isFloat<T>()) {
      if (operation === Arithmetic.Divide) result = v128.div<T>(a, b);
    }
    return v128.bitselect(nulls, result, v128.or(v128.eq<T>(a, nulls), v128.eq<T>(b, nulls)));
  }

  /** Inlined with a constant operation, which leaves one branch-free loop for each. */
  @inline run(operation: Arithmetic, left: usize, right: usize, count: u32, out: usize): void {
    const nulls = v128.splat<T>(nullOf<T>());
    for (let offset: usize = 0; offset < count * sizeof<T>(); offset += 32) {
      const a = left + offset;
      const b = right + offset;
      v128.store(out + offset, this.apply(operation, v128.load(a), v128.load(b), nulls));
      v128.store(out + offset, this.apply(operation, v128.load(a, 16), v128.load(b, 16), nulls), 16);
    }
  }
}

function remainder<T>(left: usize, right: usize, count: u32, out: usize): bool {
  for (let row: u32 = 0; row < count; row++) {
    const a = get<T>(left, row);
    const b = get<T>(right, row);
    if (a === nullOf<T>() || b === nullOf<T>()) set<T>(out, row, nullOf<T>());
    else if (!isFloat<T>() && b === 0) return false;
    else set<T>(out, row, <T>(a % b));
  }
  return true;
}

function calculate<T>(operation: Arithmetic, left: usize, right: usize, count: u32, out: usize): bool {
  const lanes = changetype<Lanes<T>>(0);
  if (operation === Arithmetic.Add) lanes.run(Arithmetic.Add, left, right, count, out);
  else if (operation === Arithmetic.Subtract) lanes.run(Arithmetic.Subtract, left, right, count, out);
  else if (operation === Arithmetic.Multiply) lanes.run(Arithmetic.Multiply, left, right, count, out);
  else if (operation === Arithmetic.Divide) lanes.run(Arithmetic.Divide, left, right, count, out);
  else return remainder<T>(left, right, count, out);
  return true;
}

/** Returns false if an integer remainder met a zero divisor. Only floating storages divide. */
export function vectorArithmetic(
  operation: Arithmetic,
  storage: Storage,
  left: usize,
  right: usize,
  count: u32,
  out: usize,
): bool {
  if (storage === Storage.Int32) return calculate<i32>(operation, left, right, count, out);
  if (storage === Storage.Int64) return calculate<i64>(operation, left, right, count, out);
  if (storage === Storage.Float32) return calculate<f32>(operation, left, right, count, out);
  return calculate<f64>(operation, left, right, count, out);
}

function negate<T>(values: usize, count: u32, out: usize): void {
  const nulls = v128.splat<T>(nullOf<T>());
  for (let offset: usize = 0; offset < count * sizeof<T>(); offset += 16) {
    const value = v128.load(values + offset);
    v128.store(out + offset, v128.bitselect(nulls, v128.neg<T>(value), v128.eq<T>(value, nulls)));
  }
}

export function vectorNegate(storage: Storage, values: usize, count: u32, out: usize): void {
  if (storage === Storage.Int32) negate<i32>(values, count, out);
  else if (storage === Storage.Int64) negate<i64>(values, count, out);
  else if (storage === Storage.Float32) negate<f32>(values, count, out);
  else negate<f64>(values, count, out);
}

function bitwise<T>(operation: Bitwise, left: usize, right: usize, count: u32, out: usize): void {
  const nulls = v128.splat<T>(nullOf<T>());
  for (let offset: usize = 0; offset < count * sizeof<T>(); offset += 16) {
    const a = v128.load(left + offset);
    const b = v128.load(right + offset);
    let result = v128.xor(a, b);
    if (operation === Bitwise.And) result = v128.and(a, b);
    if (operation === Bitwise.Or) result = v128.or(a, b);
    v128.store(out + offset, v128.bitselect(nulls, result, v128.or(v128.eq<T>(a, nulls), v128.eq<T>(b, nulls))));
  }
}

/** On Booleans, ints or longs. */
export function vectorBitwise(
  operation: Bitwise,
  storage: Storage,
  left: usize,
  right: usize,
  count: u32,
  out: usize,
): void {
  if (storage === Storage.Int8) bitwise<i8>(operation, left, right, count, out);
  else if (storage === Storage.Int32) bitwise<i32>(operation, left, right, count, out);
  else bitwise<i64>(operation, left, right, count, out);
}
