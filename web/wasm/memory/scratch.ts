import type { Kernels } from "../kernels.ts";
import { BATCH_SIZE } from "../vector/storage.ts";
import type { Address } from "./address.ts";

const SLOT_BYTES = BATCH_SIZE * 8;
const NO_OWNER = 0;
/** Every level of a nested read holds a buffer, so only a deep or a wide one has more than this. */
const SHALLOW_SLOTS = 64;
const SLOTS_PER_PROBE = 8;
/** As arguments, these take more of the call stack than the levels up to the next probe and a kernel do. */
const STACK_PROBE: readonly number[] = new Array<number>(2048).fill(0);

interface Slot {
  readonly address: Address;
  readonly bytes: number;
}

/** A stack of reusable buffers for the vectors of one batch. Working at the top keeps them in the cache. */
export class Scratch {
  private readonly slots: Slot[] = [];
  private top = 0;

  constructor(private readonly kernels: Kernels) {}

  get isIdle(): boolean {
    return this.top === 0;
  }

  /** The address of a buffer with room for a full batch at least. It lasts until the enclosing scope ends. */
  take(bytes: number = SLOT_BYTES): Address {
    // If the call stack is to overflow, it must do so here, and not in a kernel that has half changed the heap.
    if (this.top >= SHALLOW_SLOTS && this.top % SLOTS_PER_PROBE === 0) Reflect.apply(Boolean, null, STACK_PROBE);
    let slot = this.slots[this.top];
    if (slot === undefined || slot.bytes < bytes) {
      const size = Math.max(bytes, SLOT_BYTES);
      const larger = { address: this.kernels.heapAllocate(NO_OWNER, size), bytes: size };
      this.kernels.heapFree(slot?.address ?? 0);
      slot = larger;
      this.slots[this.top] = slot;
    }
    this.top++;
    return slot.address;
  }

  /** Gives back whatever `work` takes. */
  scoped<Result>(work: () => Result): Result {
    const mark = this.top;
    try {
      return work();
    } finally {
      this.top = mark;
    }
  }

  /** Gives back whatever `work` takes, except the buffer of its result. */
  keeping<Result extends { readonly address: Address }>(work: () => Result): Result {
    const { mark } = this;
    return this.keepSince(mark, work());
  }

  get mark(): number {
    return this.top;
  }

  /** The end of `keeping`, for work that nests so deeply that it must spare the call stack. */
  keepSince<Result extends { readonly address: Address }>(mark: number, result: Result): Result {
    let index = this.top - 1;
    while (index >= mark && this.slots[index]?.address !== result.address) index--;
    this.top = mark;
    if (index >= mark) {
      const kept = this.slots[index] as Slot;
      this.slots[index] = this.slots[mark] as Slot;
      this.slots[this.top++] = kept;
    }
    return result;
  }
}
