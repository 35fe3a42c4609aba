import type { MemoryOwner } from "./memory-owner.ts";

/** A block of bytes that can grow. New bytes are zero, and growing changes the address. */
export class GrowingBuffer {
  address = 0;
  private capacity = 0;

  constructor(readonly owner: MemoryOwner) {}

  reserve(bytes: number): void {
    if (bytes <= this.capacity) return;
    const capacity = Math.max(bytes, this.capacity * 2);
    this.address = this.owner.wasm.kernels.heapReallocate(this.owner.address, this.address, this.capacity, capacity);
    this.capacity = capacity;
  }
}
