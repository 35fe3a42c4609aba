import { gather } from "../pool/array-parts.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";

/**
 * Gives `compute` the distinct rows of some vectors, in order of appearance, and spreads its results over all the rows.
 * Values are distinct if any bit differs, so the two zeros are.
 */
export function overDistinct(
  vectors: readonly Vector[],
  rows: Vector,
  compute: (distinct: Vector[]) => Vector,
): Vector {
  const { wasm, count } = rows;
  const firsts = rows.sibling(Storage.Int8);
  let groups = Vector.filled(wasm, Storage.Int32, count, 0);
  for (const { width, address } of vectors) {
    const split = groups.sibling();
    wasm.kernels.distinctSplit(width, address, groups.address, count, split.address, firsts.address);
    groups = split;
  }
  return gather(compute(vectors.map((vector) => vector.filter(firsts))), groups);
}
