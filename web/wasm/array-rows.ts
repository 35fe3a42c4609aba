// Between arrays in a row and the values that they are made of.

import { assemble } from "./arrays.ts";
import { Batch } from "./batch.ts";
import { withTemporaryMemory } from "./memory-owner.ts";
import { Arithmetic, Storage } from "./storage.ts";
import { Vector } from "./vector.ts";
import { VectorList } from "./vector-list.ts";
import { arithmetic } from "./vector-math.ts";

/** For each of the rows, an array of the items' values in that row. */
export function zipArrays(items: readonly Vector[], storage: Storage, rows: Vector): Vector {
  const { wasm, count } = rows;
  const lengths = Vector.filled(wasm, Storage.Int32, count, items.length);
  const starts = arithmetic(Arithmetic.Multiply, Batch.range(wasm, 0, count).as(Storage.Int32), lengths);
  return withTemporaryMemory(wasm, (owner) => {
    const elements = new VectorList(owner, storage);
    const address = elements.reserve(count * items.length);
    for (const [index, { width, address: values }] of items.entries()) {
      wasm.kernels.vectorScatter(width, values, starts.address, count, address + index * width);
    }
    return assemble(elements, lengths);
  });
}
