import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Batch } from "./batch.ts";

/** The values that some rows of a column had before a cycle changed them. */
export class SavedCells {
  private readonly address: Address;

  constructor(owner: MemoryOwner, storage: Storage) {
    const { kernels } = owner.wasm;
    this.address = kernels.savedCreate(owner.address, storage);
    if (storage === Storage.Code) owner.holdCodes(() => kernels.savedMarkCodes(this.address));
  }

  /** Keeps the values of those ids that have none yet. */
  add(ids: Batch, values: Vector): void {
    ids.wasm.kernels.savedAdd(this.address, ids.address, ids.count, ids.isRange, values.address);
  }

  /** A copy of `values`, in which the saved ones replace those of the ids that have any. */
  overlay(ids: Batch, values: Vector): Vector {
    const out = values.sibling();
    ids.wasm.kernels.savedOverlay(this.address, ids.address, ids.count, values.address, out.address);
    return out;
  }
}
