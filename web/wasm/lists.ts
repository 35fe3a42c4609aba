import { withTemporaryMemory } from "./memory-owner.ts";
import { Storage } from "./storage.ts";
import type { Vector } from "./vector.ts";

/** Some values for each row of a batch. Like a vector, it lasts until its scratch scope ends. */
export class Lists {
  private constructor(
    /** Of the elements. */
    readonly storage: Storage,
    /** Where each row's elements are, as assembly/math/span.ts lays it out. */
    readonly spans: Vector,
  ) {}

  /** The elements of pooled arrays. */
  static of(arrays: Vector, storage: Storage): Lists {
    const spans = arrays.sibling(Storage.Int64);
    arrays.wasm.kernels.spansOfArrays(storage, arrays.address, arrays.count, spans.address);
    return new Lists(storage, spans);
  }

  /** Each row's values in one or more vectors of one storage. */
  static across(vectors: readonly Vector[]): Lists {
    const first = vectors[0] as Vector;
    const { wasm, width, count } = first;
    const spans = first.sibling(Storage.Int64);
    const cells = wasm.scratch.take(vectors.length * count * width);
    wasm.kernels.spansOfLength(width, cells, vectors.length, count, spans.address);
    vectors.forEach((vector, index) => {
      wasm.kernels.spansFill(width, vector.address, index, count, spans.address);
    });
    return new Lists(first.storage, spans);
  }

  /** Pooled arrays of the elements, cast to a storage. */
  toArrays(storage: Storage = this.storage): Vector {
    const { wasm, address, count } = this.spans;
    const out = this.spans.sibling(Storage.Code);
    withTemporaryMemory(wasm, (owner) =>
      wasm.kernels.spansToArrays(owner.address, this.storage, storage, address, count, out.address),
    );
    return out;
  }
}
