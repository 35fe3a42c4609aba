// What a whole run of cells comes to, for kernels that have a shorter way when it is narrow.

import { get, nullOf } from "../memory/cells";

/** Whether there are cells, and all are the first again. They are 32 bits wide. */
export function isUniform(cells: usize, count: u32): bool {
  const first = v128.load32_splat(cells);
  let row: u32 = 0;
  for (; row + 4 <= count; row += 4) if (v128.any_true(v128.xor(v128.load(cells + row * 4), first))) return false;
  for (; row < count; row++) if (get<u32>(cells, row) !== load<u32>(cells)) return false;
  return count > 0;
}

function extremeOfIntegers<T>(cells: usize, count: u32, isMax: bool): T {
  // Null is the lowest value, and negating leaves it so while it turns the others' order around.
  const sign: T = isMax ? 0 : -1;
  const signs = v128.splat<T>(sign);
  const lanes = <u32>(16 / sizeof<T>());
  let bests = v128.splat<T>(nullOf<T>());
  let row: u32 = 0;
  for (; row + lanes <= count; row += lanes) {
    const given = v128.sub<T>(v128.xor(v128.load(cells + row * sizeof<T>()), signs), signs);
    if (sizeof<T>() === 4) bests = i32x4.max_s(bests, given);
    else bests = v128.bitselect(given, bests, i64x2.gt_s(given, bests));
  }
  if (sizeof<T>() === 4) bests = i32x4.max_s(bests, v128.shuffle<i32>(bests, bests, 2, 3, 2, 3));
  let best = max<T>(v128.extract_lane<T>(bests, 0), v128.extract_lane<T>(bests, 1));
  for (; row < count; row++) best = max<T>(best, (get<T>(cells, row) ^ sign) - sign);
  return (best ^ sign) - sign;
}

function extremeOfDoubles(cells: usize, count: u32, isMax: bool): f64 {
  const sign: f64 = isMax ? 1 : -1;
  const signs = f64x2.splat(sign);
  const nulls = f64x2.splat(nullOf<f64>());
  const lowest = f64x2.splat(-Infinity);
  let bests = lowest;
  let nans = i64x2.splat(0);
  for (let row: u32 = 0; row < count; row += 2) {
    const given = row + 1 < count ? v128.load(cells + row * 8) : v128.load64_splat(cells + row * 8);
    nans = v128.or(nans, f64x2.ne(given, given));
    bests = f64x2.pmax(bests, v128.bitselect(lowest, f64x2.mul(given, signs), f64x2.eq(given, nulls)));
  }
  return v128.any_true(nans) ? NaN : sign * max(f64x2.extract_lane(bests, 0), f64x2.extract_lane(bests, 1));
}

/**
 * The highest or lowest of ints, longs or doubles, nulls aside. Integers give null if there is none, and doubles the
 * infinity that any value would beat. A NaN is the extreme, and a zero may have either sign.
 */
export function extremeOf<T>(cells: usize, count: u32, isMax: bool): T {
  if (isFloat<T>()) return <T>extremeOfDoubles(cells, count, isMax);
  else return extremeOfIntegers<T>(cells, count, isMax);
}
