import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

/**
 * Where each fraction lies in a run of sorted values: two positions, which differ only if `averages` is set and it
 * falls in the very middle of an even run. Both are null for an empty run.
 */
export function percentilePositions(
  starts: Vector,
  lengths: Vector,
  fractions: Vector,
  averages: boolean,
): readonly [Vector, Vector] {
  const lows = starts.sibling(Storage.Id);
  const highs = starts.sibling(Storage.Id);
  starts.wasm.kernels.percentilePositions(
    starts.address,
    lengths.address,
    fractions.address,
    starts.count,
    averages,
    lows.address,
    highs.address,
  );
  return [lows, highs];
}
