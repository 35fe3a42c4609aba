import type { Kernels } from "../kernels.ts";
import type { Address } from "../memory/address.ts";
import { withTemporaryMemory } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

/** Some values for each row of a batch. Like a vector, it lasts until its scratch scope ends. */
export class Lists {
  private located: Vector | undefined;

  /** `locate` gives the spans, when they are first needed. */
  constructor(
    /** Of the elements. */
    readonly storage: Storage,
    /** Any vector that has a value for each list. */
    readonly rows: Vector,
    private readonly locate: () => Vector = () => rows,
  ) {}

  /** Where each row's elements are, as assembly/math/span.ts lays it out. */
  get spans(): Vector {
    this.located ??= this.locate();
    return this.located;
  }

  /** The spans of elements that lie end to end. A null length gives a null list. */
  static spansOf(storage: Storage, elements: Address, lengths: Vector): Vector {
    const spans = lengths.sibling(Storage.Int64);
    lengths.wasm.kernels.spansOfLengths(storage, elements, lengths.address, lengths.count, spans.address);
    return spans;
  }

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

  /** The lists as the kernels take them: the elements' storage, and the address of the spans. */
  get operand(): readonly [Storage, Address] {
    return [this.storage, this.spans.address];
  }

  /** Pooled arrays of the elements, cast to a storage. */
  toArrays(storage: Storage = this.storage): Vector {
    return fillRows(this.spans, Storage.Code, (kernels, owner, rows) =>
      kernels.spansToArrays(owner, this.storage, storage, this.spans.address, ...rows),
    );
  }

  /** As longs. */
  lengths(): Vector {
    return fillRows(this.spans, Storage.Int64, (kernels, _, rows) => kernels.spansLengths(this.spans.address, ...rows));
  }

  /** The element at each long index, or null where there is none. */
  at(indices: Vector): Vector {
    return fillRows(this.spans, this.storage, (kernels, _, rows) =>
      kernels.spansElements(...this.operand, indices.address, ...rows),
    );
  }
}

/** Calls a kernel, with an owner for the memory that it works in, to fill a new vector as long as `like`. */
export function fillRows(
  like: Vector,
  storage: Storage,
  call: (kernels: Kernels, owner: Address, rows: readonly [count: number, out: Address]) => void,
): Vector {
  const out = like.sibling(storage);
  withTemporaryMemory(like.wasm, (owner) => call(like.wasm.kernels, owner.address, [like.count, out.address]));
  return out;
}
