// Element-wise comparisons, which give masks: one byte, 0 or 1, for each row.
// Null equals null and is below everything, even -Infinity. Every comparison with NaN is false.

import { Comparison, Storage } from "../codes";
import { get, nullOf, set } from "../memory/cells";
import { compareRecalling, forgetVerdicts } from "../pool/order";
import { keyCode, twinCount } from "../pool/pool";

@unmanaged
class Lanes<T> {
  @inline compare(operation: Comparison, left: usize, right: usize): v128 {
    const a = v128.load(left);
    const b = v128.load(right);
    if (operation === Comparison.Equal) return v128.eq<T>(a, b);
    const plain = operation === Comparison.Less ? v128.lt<T>(a, b) : v128.le<T>(a, b);
    // An integer's null is its lowest value already.
    if (!isFloat<T>()) return plain;

    const nulls = v128.splat<T>(nullOf<T>());
    const leftIsLowest = v128.and(v128.eq<T>(a, nulls), v128.eq<T>(b, b));
    const rightIsNull = v128.eq<T>(b, nulls);
    if (operation === Comparison.Less) return v128.andnot(v128.or(plain, leftIsLowest), rightIsNull);
    return v128.or(v128.andnot(plain, rightIsNull), leftIsLowest);
  }

  /** The verdicts of four rows, as 32-bit lanes. */
  @inline compareFour(operation: Comparison, left: usize, right: usize): v128 {
    const first = this.compare(operation, left, right);
    if (sizeof<T>() === 4) return first;
    return v128.shuffle<i32>(first, this.compare(operation, left + 16, right + 16), 0, 2, 4, 6);
  }

  @inline compareEight(operation: Comparison, left: usize, right: usize): v128 {
    const half = 4 * sizeof<T>();
    return i16x8.narrow_i32x4_s(
      this.compareFour(operation, left, right),
      this.compareFour(operation, left + half, right + half),
    );
  }

  /** Inlined with a constant operation, which leaves one branch-free loop for each. */
  @inline run(operation: Comparison, left: usize, right: usize, count: u32, mask: usize): void {
    for (let row: usize = 0; row < count; row += 8) {
      const verdicts = this.compareEight(operation, left + row * sizeof<T>(), right + row * sizeof<T>());
      v128.store_lane<i64>(mask + row, i8x16.abs(i8x16.narrow_i16x8_s(verdicts, verdicts)), 0);
    }
  }
}

function compareNumbers<T>(operation: Comparison, left: usize, right: usize, count: u32, mask: usize): void {
  const lanes = changetype<Lanes<T>>(0);
  if (operation === Comparison.Equal) lanes.run(Comparison.Equal, left, right, count, mask);
  else if (operation === Comparison.Less) lanes.run(Comparison.Less, left, right, count, mask);
  else lanes.run(Comparison.LessOrEqual, left, right, count, mask);
}

function comparePooled(operation: Comparison, left: usize, right: usize, count: u32, mask: usize): void {
  const limit = operation === Comparison.Less ? 0 : 1;
  forgetVerdicts();
  for (let row: u32 = 0; row < count; row++) {
    const a = get<u32>(left, row);
    const b = get<u32>(right, row);
    set<bool>(
      mask,
      row,
      operation === Comparison.Equal ? keyCode(a) === keyCode(b) : inline.always(compareRecalling(a, b)) < limit,
    );
  }
}

/** On storages of four or eight bytes. */
export function vectorCompare(
  operation: Comparison,
  storage: Storage,
  left: usize,
  right: usize,
  count: u32,
  mask: usize,
): void {
  if (storage === Storage.Int64) compareNumbers<i64>(operation, left, right, count, mask);
  else if (storage === Storage.Float32) compareNumbers<f32>(operation, left, right, count, mask);
  else if (storage === Storage.Float64) compareNumbers<f64>(operation, left, right, count, mask);
  else if (storage === Storage.Code && (operation !== Comparison.Equal || twinCount > 0))
    comparePooled(operation, left, right, count, mask);
  else compareNumbers<i32>(operation, left, right, count, mask);
}

@unmanaged
class Limit<T> {
  @inline compare(operation: Comparison, isReversed: bool, values: usize, limit: v128): v128 {
    const left = isReversed ? limit : v128.load(values);
    const right = isReversed ? v128.load(values) : limit;
    if (operation === Comparison.Equal) return v128.eq<T>(left, right);
    return operation === Comparison.Less ? v128.lt<T>(left, right) : v128.le<T>(left, right);
  }

  @inline compareFour(operation: Comparison, isReversed: bool, values: usize, limit: v128): v128 {
    const first = this.compare(operation, isReversed, values, limit);
    if (sizeof<T>() === 4) return first;
    return v128.shuffle<i32>(first, this.compare(operation, isReversed, values + 16, limit), 0, 2, 4, 6);
  }

  @inline compareEight(operation: Comparison, isReversed: bool, values: usize, limit: v128): v128 {
    return i16x8.narrow_i32x4_s(
      this.compareFour(operation, isReversed, values, limit),
      this.compareFour(operation, isReversed, values + 4 * sizeof<T>(), limit),
    );
  }

  @inline run(operation: Comparison, isReversed: bool, values: usize, limit: v128, count: u32, mask: usize): void {
    for (let row: usize = 0; row < count; row += 16) {
      const first = this.compareEight(operation, isReversed, values + row * sizeof<T>(), limit);
      const second = this.compareEight(operation, isReversed, values + (row + 8) * sizeof<T>(), limit);
      v128.store(mask + row, i8x16.abs(i8x16.narrow_i16x8_s(first, second)));
    }
  }
}

function compareToLimit<T>(
  operation: Comparison,
  isReversed: bool,
  values: usize,
  cell: usize,
  count: u32,
  mask: usize,
): void {
  const lanes = changetype<Limit<T>>(0);
  const limit = v128.splat<T>(load<T>(cell));
  if (operation === Comparison.Equal) lanes.run(Comparison.Equal, false, values, limit, count, mask);
  else if (operation === Comparison.Less && isReversed) lanes.run(Comparison.Less, true, values, limit, count, mask);
  else if (operation === Comparison.Less) lanes.run(Comparison.Less, false, values, limit, count, mask);
  else if (isReversed) lanes.run(Comparison.LessOrEqual, true, values, limit, count, mask);
  else lanes.run(Comparison.LessOrEqual, false, values, limit, count, mask);
}

/**
 * Compares ints, longs or doubles with one finite value that is not null, which is on the left if `isReversed`. Null's
 * bits are below such a value as they stand.
 */
export function vectorCompareTo(
  operation: Comparison,
  isReversed: bool,
  storage: Storage,
  values: usize,
  cell: usize,
  count: u32,
  mask: usize,
): void {
  if (storage === Storage.Int64) compareToLimit<i64>(operation, isReversed, values, cell, count, mask);
  else if (storage === Storage.Float64) compareToLimit<f64>(operation, isReversed, values, cell, count, mask);
  else compareToLimit<i32>(operation, isReversed, values, cell, count, mask);
}
