import { type Address, advanced } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Vector } from "../vector/vector.ts";
import { Batch } from "./batch.ts";
import { Rows } from "./rows.ts";

const ID_BYTES = 4;

/** A growing list of ids. */
export class IdList extends Rows {
  size = 0;
  private readonly buffer: GrowingBuffer;

  constructor(readonly owner: MemoryOwner) {
    super(owner.wasm);
    this.buffer = new GrowingBuffer(owner, "arbitrary");
  }

  get address(): Address {
    return this.buffer.address;
  }

  /** Makes room for `count` more ids, and returns the address where they go. */
  reserve(count: number): Address {
    this.buffer.reserve((this.size + count) * ID_BYTES);
    return advanced(this.address, this.size * ID_BYTES);
  }

  push(ids: Vector): void {
    this.wasm.kernels.heapCopy(this.reserve(ids.count), ids.address, ids.count * ID_BYTES);
    this.size += ids.count;
  }

  /** Appends the rows, or those of them that a mask selects. */
  pushAll(rows: Rows, select?: (batch: Batch) => Vector): this {
    if (select === undefined) this.reserve(rows.size);
    rows.forEachBatch((batch) => this.push(select === undefined ? batch : batch.filter(select(batch))));
    return this;
  }

  /** Sorts this list, stably, by the numbers in another of the same length. */
  sortedBy(numbers: IdList): this {
    this.wasm.kernels.sortByNumbers(this.owner.address, this.address, numbers.address, this.size);
    return this;
  }

  read(position: number, count: number): Batch {
    return new Batch(this.wasm, count, advanced(this.address, position * ID_BYTES));
  }
}
