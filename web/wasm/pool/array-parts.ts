// Working on the elements of pooled arrays.

import { withTemporaryMemory } from "../memory/memory-owner.ts";
import { IdList } from "../rows/id-list.ts";
import { both, countSelected, differences, isPresent } from "../vector/mask.ts";
import { Arithmetic, Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";
import { arithmetic, RowError } from "../vector/vector-math.ts";
import { assemble, flatten, lengthsOf, totalOf } from "./arrays.ts";

/** The value at each index. */
export function gather(values: Vector, indices: Vector): Vector {
  const out = indices.sibling(values.storage);
  out.wasm.kernels.vectorGather(out.width, values.address, indices.address, indices.count, out.address);
  return out;
}

/** The index of each value in its array, or -1. No array may be null. */
export function indicesIn(arrays: Vector, values: Vector): Vector {
  const out = arrays.sibling(Storage.Int32);
  arrays.wasm.kernels.arrayIndexOf(values.width, arrays.address, values.address, arrays.count, out.address);
  return out;
}

/** The bounds are longs, and positions outside an array give null elements. No array may be null. */
export function slicesOf(arrays: Vector, storage: Storage, starts: Vector, ends: Vector): Vector {
  const out = arrays.sibling();
  const { wasm, address, count } = arrays;
  const wrong = withTemporaryMemory(wasm, (owner) =>
    wasm.kernels.arraySlice(owner.address, storage, address, starts.address, ends.address, count, out.address),
  );
  if (wrong >= 0) throw new RowError("A range cannot end before it starts, or have a null bound.");
  return out;
}

/** Arrays with elements of the given storage, or without one, single values. */
export interface ElementSource {
  readonly values: Vector;
  readonly element: Storage | undefined;
}

/** Null where either is null. */
function sharedLengths(left: Vector, right: Vector): Vector {
  const unequal = both(differences(left, right), both(isPresent(left), isPresent(right)));
  if (countSelected(unequal) > 0) {
    throw new RowError(`The lengths differ: ${left.filter(unequal).at(0)} and ${right.filter(unequal).at(0)}.`);
  }
  return arithmetic(Arithmetic.Add, left, arithmetic(Arithmetic.Subtract, right, right));
}

/**
 * Makes arrays by combining the sources' elements, a batch of them at a time. A single value stands for each element
 * of its row, and a null array gives null.
 */
export function mapElements(
  sources: readonly ElementSource[],
  storage: Storage,
  combine: (elements: Vector[]) => Vector,
): Vector {
  const lengths = sources
    .flatMap(({ values, element }) => (element === undefined ? [] : [lengthsOf(values, element)]))
    .reduce(sharedLengths);
  const { wasm } = lengths;
  return withTemporaryMemory(wasm, (owner) => {
    const rows = new IdList(owner);
    const total = totalOf(lengths);
    wasm.kernels.arrayRowsOfElements(lengths.address, lengths.count, rows.reserve(total));
    rows.size = total;
    const lists = sources.map(({ values, element }) =>
      element === undefined ? undefined : flatten(owner, values, element, lengths),
    );
    const results = new VectorList(owner, storage);
    results.reserve(total);
    rows.forEachBatch((batch, position) => {
      const elements = sources.map(
        ({ values }, index) => lists[index]?.read(position, batch.count) ?? gather(values, batch),
      );
      results.push(combine(elements));
    });
    return assemble(results, lengths);
  });
}
