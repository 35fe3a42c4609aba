// Operations on vectors of pooled arrays.

import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";

export interface Elements {
  /** Null where an array has no such element. */
  readonly values: Vector;
  /** The first row for which that is so, or -1. */
  readonly firstMissing: number;
}

export function elementsAt(arrays: Vector, storage: Storage, indices: Vector): Elements {
  const values = arrays.sibling(storage);
  const { kernels } = arrays.wasm;
  const firstMissing = kernels.arrayElements(storage, arrays.address, indices.address, arrays.count, values.address);
  return { values, firstMissing };
}

/** The number of elements in each array, as ints. A null array gives null. */
export function lengthsOf(arrays: Vector, storage: Storage): Vector {
  const lengths = arrays.sibling(Storage.Int32);
  arrays.wasm.kernels.arrayLengths(storage, arrays.address, arrays.count, lengths.address);
  return lengths;
}

/** Null counts as 0. */
export function totalOf(lengths: Vector): number {
  return lengths.wasm.kernels.arrayTotalLength(lengths.address, lengths.count);
}

/** The arrays' elements end to end, each array padded with nulls up to its length. */
export function flatten(owner: MemoryOwner, arrays: Vector, storage: Storage, lengths: Vector): VectorList {
  const elements = new VectorList(owner, storage);
  const total = totalOf(lengths);
  owner.wasm.kernels.arrayFlatten(storage, arrays.address, lengths.address, arrays.count, elements.reserve(total));
  elements.size = total;
  return elements;
}

/** Undoes `flatten`: cuts elements into arrays of the given lengths. A null length gives a null array. */
export function assemble(elements: VectorList, lengths: Vector): Vector {
  const arrays = lengths.sibling(Storage.Code);
  lengths.wasm.kernels.arrayAssemble(
    elements.storage,
    elements.address,
    lengths.address,
    lengths.count,
    arrays.address,
  );
  return arrays;
}

/** As `assemble`, for strings that were flattened as arrays of chars. */
export function assembleTexts(units: VectorList, lengths: Vector): Vector {
  const texts = lengths.sibling(Storage.Code);
  lengths.wasm.kernels.textAssemble(units.address, lengths.address, lengths.count, texts.address);
  return texts;
}
