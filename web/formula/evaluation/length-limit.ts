// A count in a formula is one slip away from gigabytes for each row, so an array that is made from one has a limit.

import { countSelected } from "../../wasm/vector/mask.ts";
import { Arithmetic, Comparison, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { arithmetic, compare, RowError } from "../../wasm/vector/vector-math.ts";

export const MOST_NEW_ELEMENTS = 10_000_000;

/** Throws if any count is above the limit. Returns the counts. */
export function checkNewElements(counts: Vector): Vector {
  const limits = Vector.filled(counts.wasm, Storage.Float64, counts.count, MOST_NEW_ELEMENTS);
  if (countSelected(compare(Comparison.Less, limits, counts.cast(Storage.Float64))) === 0) return counts;
  throw new RowError(`A formula can add ${MOST_NEW_ELEMENTS.toLocaleString("en-US")} elements to an array at most.`);
}

/** `ends - starts` as doubles, which do not wrap around. */
export function distances(starts: Vector, ends: Vector): Vector {
  return arithmetic(Arithmetic.Subtract, ends.cast(Storage.Float64), starts.cast(Storage.Float64));
}
