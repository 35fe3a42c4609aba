// Reading and writing a list of values by index, in any order.

import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import type { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";

/** A list whose values are yet to be written. */
export function listOfSize(owner: MemoryOwner, storage: Storage, size: number): VectorList {
  const list = new VectorList(owner, storage);
  list.reserve(size);
  list.size = size;
  return list;
}

export function valuesAt(list: VectorList, indices: Batch): Vector {
  if (indices.isRange) return list.read(indices.at(0), indices.count);
  const out = indices.sibling(list.storage);
  out.wasm.kernels.vectorGather(out.width, list.address, indices.address, indices.count, out.address);
  return out;
}

export function writeAt(list: VectorList, indices: Batch, values: Vector): void {
  values.wasm.kernels.vectorScatter(values.width, values.address, indices.address, indices.count, list.address);
}
