import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";
import type { Batch } from "./batch.ts";

/** One value for each of a set of row ids, in memory that follows their number. An absent id reads as null. */
export class IdMap {
  private readonly wasm: Wasm;
  readonly address: Address;

  constructor(
    owner: MemoryOwner,
    readonly storage: Storage,
  ) {
    this.wasm = owner.wasm;
    this.address = this.wasm.kernels.mapCreate(owner.address, storage);
    if (storage === Storage.Code) owner.holdCodes(() => this.wasm.kernels.mapMarkCodes(this.address));
  }

  read(ids: Batch): Vector {
    const out = this.wasm.scratch.take();
    const address = this.wasm.kernels.mapRead(this.address, ids.address, ids.count, ids.isRange, out);
    return new Vector(this.wasm, this.storage, ids.count, address);
  }

  /** Stores values, adding the ids that are absent. Of a repeated id the last value stays. */
  write(ids: Batch, values: Vector): void {
    this.wasm.kernels.mapWrite(this.address, ids.address, ids.count, ids.isRange, values.address);
  }

  remove(ids: Batch): void {
    this.wasm.kernels.mapRemove(this.address, ids.address, ids.count, ids.isRange);
  }

  removeRange(first: number, count: number): void {
    this.wasm.kernels.mapRemoveRange(this.address, first, count);
  }
}
