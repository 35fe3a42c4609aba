// Operations on vectors of pooled arrays.

import type { Storage } from "./storage.ts";
import type { Vector } from "./vector.ts";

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
