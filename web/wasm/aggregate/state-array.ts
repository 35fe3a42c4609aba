// A state of so many bytes for each group, zero at first. When a large array must grow in a tick, the old one stays, and
// a state moves across when it is next used, along with a few others. So no cycle pays for copying them all.

import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import { IdRange } from "../rows/rows.ts";
import type { Groups } from "./groups.ts";

/** Fewer are copied at once. */
const FEWEST_MOVING_GROUPS: number = 1 << 15;
const MOVES_PER_USE = 4;

interface Move {
  readonly from: Address;
  readonly hasMoved: Address;
  /** The groups from here on have moved, or are new. */
  limit: number;
}

export class StateArray {
  private address: Address = 0;
  private capacity = 0;
  private move: Move | undefined;

  constructor(
    private readonly owner: MemoryOwner,
    private readonly groups: Groups,
    private readonly stateBytes: number,
  ) {}

  /** The address of the array, which has room for every group, and holds the states of those given, or else of all. */
  holding(used?: Batch): Address {
    if (this.groups.capacity > this.capacity) this.grow(this.groups.capacity);
    if (this.move !== undefined && used !== undefined) this.bring(this.move, used);
    this.moveOthers(used === undefined ? this.capacity : used.count * MOVES_PER_USE);
    return this.address;
  }

  private grow(capacity: number): void {
    const { kernels } = this.owner.wasm;
    const resized = (old: Address, kept: number, bytes: number): Address =>
      kernels.heapReallocate(this.owner.address, old, kept, bytes, true);
    this.moveOthers(this.capacity);
    if (this.groups.isTicking && this.capacity >= FEWEST_MOVING_GROUPS) {
      const [hasMoved, larger] = [resized(0, 0, this.capacity), resized(0, 0, capacity * this.stateBytes)];
      this.move = { from: this.address, hasMoved, limit: this.capacity };
      this.address = larger;
    } else {
      this.address = resized(this.address, this.capacity * this.stateBytes, capacity * this.stateBytes);
    }
    this.capacity = capacity;
  }

  private bring({ from, hasMoved, limit }: Move, groups: Batch): void {
    const { kernels } = this.owner.wasm;
    kernels.statesMove(from, this.address, this.stateBytes, hasMoved, limit, groups.address, groups.count);
  }

  private moveOthers(count: number): void {
    const { move } = this;
    if (move === undefined) return;
    const { wasm } = this.owner;
    const start = Math.max(move.limit - count, 0);
    new IdRange(wasm, start, move.limit - start).forEachBatch((groups) => this.bring(move, groups));
    move.limit = start;
    if (start > 0) return;
    wasm.kernels.heapFree(move.from);
    wasm.kernels.heapFree(move.hasMoved);
    this.move = undefined;
  }
}
