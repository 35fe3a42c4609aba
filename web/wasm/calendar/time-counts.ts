// Arithmetic on vectors of longs that count time. A result that does not fit is null.

import { Scaling } from "../../../assembly/calendar/codes.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";

export { Scaling };

export type Sign = 1 | -1;

/** A vector, or one value for all its rows. */
export type Longs = Vector | bigint;

export function longsLike(rows: Vector, longs: Longs): Vector {
  return typeof longs === "bigint" ? Vector.filled(rows.wasm, Storage.Int64, rows.count, longs) : longs;
}

export function addCounts(left: Vector, right: Longs, sign: Sign = 1): Vector {
  const out = left.sibling();
  left.wasm.kernels.timeAdd(left.address, longsLike(left, right).address, sign < 0, left.count, out.address);
  return out;
}

export function scaleCounts(scaling: Scaling, values: Vector, factors: Longs): Vector {
  const out = values.sibling();
  const { address } = longsLike(values, factors);
  if (!values.wasm.kernels.timeScale(scaling, values.address, address, values.count, out.address)) {
    throw new RowError("Division by zero: a Duration cannot be divided by 0.");
  }
  return out;
}

export function binEdges(values: Vector, widths: Vector, origins: Longs, isUpper: boolean): Vector {
  const out = values.sibling();
  const { address } = longsLike(values, origins);
  const row = values.wasm.kernels.timeBins(values.address, widths.address, address, isUpper, values.count, out.address);
  if (row >= 0) throw new RowError(`The width of a bin must be positive, but is ${widths.at(row)} nanoseconds.`);
  return out;
}

export function nearestCounts(doubles: Vector): Vector {
  const out = doubles.sibling(Storage.Int64);
  doubles.wasm.kernels.timeRound(doubles.address, doubles.count, out.address);
  return out;
}
