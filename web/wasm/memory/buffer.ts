import type { Address } from "./address.ts";
import type { MemoryOwner } from "./memory-owner.ts";

/** What the bytes that a buffer gains hold. */
export type NewBytes = "zero" | "arbitrary";

/** A block of bytes that can grow. Growing changes the address. */
export class GrowingBuffer {
  address: Address = 0;
  private capacity = 0;

  constructor(
    readonly owner: MemoryOwner,
    private readonly newBytes: NewBytes = "zero",
  ) {}

  reserve(bytes: number): void {
    if (bytes <= this.capacity) return;
    const capacity = Math.max(bytes, this.capacity * 2);
    const { address: owner, wasm } = this.owner;
    this.address = wasm.kernels.heapReallocate(owner, this.address, this.capacity, capacity, this.newBytes === "zero");
    this.capacity = capacity;
  }
}
