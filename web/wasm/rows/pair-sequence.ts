import { KeyLayout } from "../keys/key-layout.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Batch } from "./batch.ts";
import type { PairOrder } from "./pair-list.ts";
import { Sequence } from "./sequence.ts";

/** Rows that each stand for a pair of rows in two other tables, and follow those tables' orders. */
export class PairSequence extends Sequence {
  constructor(owner: MemoryOwner, isTicking: boolean) {
    super(owner, isTicking, new KeyLayout(owner, [{ storage: Storage.Int64 }]));
  }

  /** Inserts rows whose pairs are in order. Pairs of rows that left or moved have to be removed first. */
  insertPairs([first, second]: PairOrder, ids: Batch, pairs: Vector): void {
    const orders = [first?.orderAddress ?? 0, second?.orderAddress ?? 0] as const;
    this.wasm.kernels.sequenceInsertPairs(this.orderAddress, ...orders, ids.address, pairs.address, ids.count);
  }
}
