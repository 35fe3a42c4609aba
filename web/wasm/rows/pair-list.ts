import type { MemoryOwner } from "../memory/memory-owner.ts";
import { forEachVector } from "../vector/cell-buffer.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";
import { Batch } from "./batch.ts";
import type { RowSet } from "./row-set.ts";
import type { Rows } from "./rows.ts";

/** The tables whose orders pairs follow: by the first id, then by the second. Without one, those ids ascend. */
export type PairOrder = readonly [first: RowSet | undefined, second: RowSet | undefined];

/** Each pair of ids as one 64-bit value. */
export function packPairs(firsts: Vector, seconds: Vector): Vector {
  const pairs = firsts.sibling(Storage.Int64);
  firsts.wasm.kernels.pairsPack(firsts.address, seconds.address, firsts.count, pairs.address);
  return pairs;
}

export function unpackPairs(pairs: Vector): readonly [firsts: Batch, seconds: Batch] {
  const firsts = new Batch(pairs.wasm, pairs.count);
  const seconds = new Batch(pairs.wasm, pairs.count);
  pairs.wasm.kernels.pairsUnpack(pairs.address, pairs.count, firsts.address, seconds.address);
  return [firsts, seconds];
}

/** Pairs of ids, of which either may be null. */
export class PairList extends VectorList {
  constructor(owner: MemoryOwner) {
    super(owner, Storage.Int64);
  }

  /** Appends the pairs that two lists of the same length make. */
  pushAll(firsts: Rows, seconds: Rows): this {
    this.reserve(firsts.size);
    firsts.forEachBatch((batch, position) => this.push(packPairs(batch, seconds.read(position, batch.count))));
    return this;
  }

  sort([first, second]: PairOrder): this {
    const { address, wasm } = this.owner;
    wasm.kernels.pairsSort(address, first?.orderAddress ?? 0, second?.orderAddress ?? 0, this.address, this.size);
    return this;
  }

  forEachBatch(visit: (pairs: Vector) => void): void {
    forEachVector(this.owner.wasm, this, visit);
  }
}
