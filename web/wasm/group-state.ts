// What an aggregation keeps for each group, in arrays that group numbers index.

import type { Batch } from "./batch.ts";
import { GrowingBuffer } from "./buffer.ts";
import type { Groups } from "./groups.ts";
import type { MemoryOwner } from "./memory-owner.ts";
import { Storage, widthOf } from "./storage.ts";
import type { Vector } from "./vector.ts";

abstract class GroupState {
  private readonly buffer: GrowingBuffer;

  constructor(
    protected readonly owner: MemoryOwner,
    private readonly groups: Groups,
    private readonly stateBytes: number,
  ) {
    this.buffer = new GrowingBuffer(owner);
  }

  /** The address of the states, with room for every group there is. */
  protected get states(): number {
    this.buffer.reserve(this.groups.capacity * this.stateBytes);
    return this.buffer.address;
  }
}

/** One row id for each group. */
export class GroupIds extends GroupState {
  constructor(owner: MemoryOwner, groups: Groups) {
    super(owner, groups, widthOf(Storage.Id));
  }

  /** Of a repeated group the last id stays. */
  write(groups: Batch, ids: Vector): void {
    this.owner.wasm.kernels.vectorScatter(ids.width, ids.address, groups.address, groups.count, this.states);
  }

  read(groups: Batch): Vector {
    const out = groups.sibling();
    this.owner.wasm.kernels.vectorGather(out.width, this.states, groups.address, groups.count, out.address);
    return out;
  }
}

/** An exact sum for each group, from which values can be taken out again. */
export class GroupSums extends GroupState {
  constructor(
    owner: MemoryOwner,
    groups: Groups,
    private readonly storage: Storage,
  ) {
    super(owner, groups, owner.wasm.kernels.sumStateBytes(storage));
  }

  add(groups: Batch, values: Vector, sign: 1 | -1): void {
    const { address, wasm } = this.owner;
    wasm.kernels.sumAdd(address, this.storage, this.states, groups.address, values.address, groups.count, sign);
  }

  /** Doubles for floating values and longs for integers, with null for a group that has no value. */
  read(groups: Batch): Vector {
    const isFloating = this.storage === Storage.Float32 || this.storage === Storage.Float64;
    const out = groups.sibling(isFloating ? Storage.Float64 : Storage.Int64);
    this.owner.wasm.kernels.sumRead(this.storage, this.states, groups.address, groups.count, out.address);
    return out;
  }
}
