import type { PoolCode } from "../vector/storage.ts";
import type { Wasm } from "../wasm.ts";
import type { Address } from "./address.ts";

/**
 * Every allocation has an owner, and is freed with it. A handle made with an owner is void once that is cleared.
 */
export class MemoryOwner {
  readonly address: Address;
  /** Goes up with each `clear`, so that a lazily made handle can tell that it is void. */
  generation = 0;
  private readonly codeMarkers: (() => void)[] = [];
  private isDisposed = false;

  constructor(readonly wasm: Wasm) {
    this.address = wasm.kernels.ownerCreate();
    wasm.owners.add(this);
  }

  get bytes(): number {
    return this.isDisposed ? 0 : this.wasm.kernels.ownerBytes(this.address);
  }

  /** Registers a structure that holds pool codes. Unless `mark` marks them, their values are freed. */
  holdCodes(mark: () => void): void {
    this.codeMarkers.push(mark);
  }

  /** Keeps the pooled value whose code `current` gives. */
  holdCode(current: () => PoolCode): void {
    this.holdCodes(() => this.wasm.kernels.poolMarkCode(current()));
  }

  markCodes(): void {
    for (const mark of this.codeMarkers) mark();
  }

  clear(): void {
    this.wasm.kernels.ownerClear(this.address);
    this.codeMarkers.length = 0;
    this.generation++;
  }

  dispose(): void {
    if (this.isDisposed) return;
    this.clear();
    this.isDisposed = true;
    this.wasm.kernels.heapFree(this.address);
    this.wasm.owners.delete(this);
  }
}

/** Lends `work` an owner, and frees all that it took afterwards. */
export function withTemporaryMemory<Result>(wasm: Wasm, work: (owner: MemoryOwner) => Result): Result {
  const owner = new MemoryOwner(wasm);
  try {
    return work(owner);
  } finally {
    owner.dispose();
  }
}
