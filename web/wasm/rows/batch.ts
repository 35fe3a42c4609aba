import type { Address } from "../memory/address.ts";
import { Storage } from "../vector/storage.ts";
import { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";

/** A vector of row ids: the unit in which rows cross into WASM. */
export class Batch extends Vector {
  constructor(
    wasm: Wasm,
    count: number,
    address?: Address,
    private knownRange?: boolean,
  ) {
    super(wasm, Storage.Id, count, address);
  }

  static range(wasm: Wasm, first: number, count: number): Batch {
    const batch = new Batch(wasm, count);
    wasm.kernels.idsFillRange(batch.address, first, count);
    batch.knownRange = count > 0;
    return batch;
  }

  static from(ids: Vector): Batch {
    return new Batch(ids.wasm, ids.count, ids.address);
  }

  /** Whether the ids are consecutive, which lets columns be read and written in place. */
  get isRange(): boolean {
    this.knownRange ??= this.wasm.kernels.idsAreRange(this.address, this.count) !== 0;
    return this.knownRange;
  }

  override at(row: number): number {
    return super.at(row) as number;
  }

  override filter(mask: Vector): Batch {
    return Batch.from(super.filter(mask));
  }
}
