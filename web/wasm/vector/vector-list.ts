import { type Address, advanced } from "../memory/address.ts";
import { GrowingBuffer, type NewBytes } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { type Storage, widthOf } from "./storage.ts";
import { Vector } from "./vector.ts";

/** Any number of values side by side. It does not keep pooled values alive, so it must not outlast the cycle. */
export class VectorList {
  size = 0;
  private readonly buffer: GrowingBuffer;

  constructor(
    readonly owner: MemoryOwner,
    readonly storage: Storage,
    newBytes: NewBytes = "arbitrary",
  ) {
    this.buffer = new GrowingBuffer(owner, newBytes);
  }

  get address(): Address {
    return this.buffer.address;
  }

  /** Makes room for `count` more values, and returns the address where they go. */
  reserve(count: number): Address {
    const width = widthOf(this.storage);
    this.buffer.reserve((this.size + count) * width);
    return advanced(this.address, this.size * width);
  }

  push(values: Vector): void {
    this.owner.wasm.kernels.heapCopy(this.reserve(values.count), values.address, values.count * values.width);
    this.size += values.count;
  }

  /** Up to a batch of values. The vector lasts until the list grows. */
  read(position: number, count: number): Vector {
    return new Vector(this.owner.wasm, this.storage, count, advanced(this.address, position * widthOf(this.storage)));
  }
}
