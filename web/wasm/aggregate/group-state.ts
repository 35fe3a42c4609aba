// What an aggregation keeps for each group, in arrays that group numbers index.

import type { KeyLayout } from "../keys/key-layout.ts";
import { exactStorageOf, type Moment, termsOf } from "../math/exact.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Batch } from "../rows/batch.ts";
import { isBelow } from "../rows/position-math.ts";
import { IdRange } from "../rows/rows.ts";
import { countSelected } from "../vector/mask.ts";
import { BATCH_SIZE, Storage, wideOf, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Groups } from "./groups.ts";
import { StateArray } from "./state-array.ts";

abstract class GroupState {
  protected readonly states: StateArray;

  constructor(
    protected readonly owner: MemoryOwner,
    protected readonly groups: Groups,
    stateBytes: number,
  ) {
    this.states = new StateArray(owner, groups, stateBytes);
  }
}

/** One row id for each group, which is null at first. The cells hold it plus one, as new cells are zero. */
export class GroupIds extends GroupState {
  constructor(owner: MemoryOwner, groups: Groups) {
    super(owner, groups, widthOf(Storage.Id));
  }

  /** Of a repeated group the last id stays. */
  write(groups: Batch, ids: Vector): void {
    const cells = ids.shifted(1);
    this.owner.wasm.kernels.vectorScatter(
      ids.width,
      cells.address,
      groups.address,
      groups.count,
      this.states.holding(groups),
    );
  }

  /** Whether each group with a lower number has an id. */
  hasAllBelow(end: number): boolean {
    let missing = 0;
    new IdRange(this.owner.wasm, 0, end).forEachBatch((groups) => {
      missing += countSelected(isBelow(this.read(groups), 0));
    });
    return missing === 0;
  }

  /** A null group gives null. */
  read(groups: Batch): Batch {
    const out = groups.sibling();
    this.owner.wasm.kernels.vectorGather(
      out.width,
      this.states.holding(groups),
      groups.address,
      groups.count,
      out.address,
    );
    return Batch.from(out.shifted(-1));
  }
}

/** More groups than this would make emptying the bins cost more than they save. */
const MOST_BINS = 16_384;
const BIN_BYTES = 16;

/** Whole batches of doubles on their way into sums. See `assembly/aggregate/float-bins.ts`. */
class FloatBins extends GroupState {
  private rows = 0;
  private exponent = 0;

  constructor(owner: MemoryOwner, groups: Groups) {
    super(owner, groups, BIN_BYTES);
  }

  takes(values: Vector): boolean {
    return values.storage === Storage.Float64 && values.count === BATCH_SIZE && this.groups.capacity <= MOST_BINS;
  }

  add(groups: Batch, values: Vector, sums: Address): void {
    const { address, wasm } = this.owner;
    if (this.rows + values.count > wasm.kernels.binsRoom()) this.emptyInto(sums);
    if (this.rows === 0) this.exponent = wasm.kernels.binsExponentFor(values.address, values.count);
    this.rows += values.count;
    wasm.kernels.binsAdd(
      address,
      this.states.holding(groups),
      this.exponent,
      sums,
      groups.address,
      values.address,
      values.count,
    );
  }

  get isEmpty(): boolean {
    return this.rows === 0;
  }

  emptyInto(sums: Address): void {
    const { address, wasm } = this.owner;
    wasm.kernels.binsEmpty(address, this.states.holding(), this.exponent, sums, this.groups.capacity);
    this.rows = 0;
  }
}

/** An exact sum for each group, from which values can be taken out again. */
export class GroupSums extends GroupState {
  private readonly bins: FloatBins;

  constructor(
    owner: MemoryOwner,
    groups: Groups,
    private readonly storage: Storage,
  ) {
    super(owner, groups, owner.wasm.kernels.sumStateBytes(storage));
    this.bins = new FloatBins(owner, groups);
  }

  /** A sum of doubles takes any numbers, and loses no digit of a long. */
  add(groups: Batch, given: Vector, sign: 1 | -1): void {
    const { address, wasm } = this.owner;
    const values = given.cast(this.storage);
    if (sign > 0 && this.bins.takes(values)) this.bins.add(groups, values, this.states.holding());
    else
      wasm.kernels.sumAdd(
        address,
        this.storage,
        this.settled(groups),
        groups.address,
        values.address,
        groups.count,
        sign,
      );
    if (given.storage === Storage.Int64 && this.storage === Storage.Float64) {
      wasm.kernels.sumAddRests(address, this.states.holding(groups), groups.address, given.address, groups.count, sign);
    }
  }

  /** For sums of longs only. */
  addProducts(groups: Batch, values: Vector, weights: Vector, sign: 1 | -1): void {
    const [left, right] = [values.cast(this.storage), weights.cast(this.storage)];
    this.owner.wasm.kernels.sumAddProducts(
      this.states.holding(groups),
      groups.address,
      left.address,
      right.address,
      groups.count,
      sign,
    );
  }

  /** Doubles for floating values and longs for integers, with null for a group that has no value. */
  read(groups: Batch): Vector {
    const out = groups.sibling(wideOf(this.storage));
    this.owner.wasm.kernels.sumRead(this.storage, this.settled(groups), groups.address, groups.count, out.address);
    return out;
  }

  /** Not for sums of longs. */
  readMeans(groups: Batch): Vector {
    const out = groups.sibling(Storage.Float64);
    this.owner.wasm.kernels.sumReadMeans(this.storage, this.settled(groups), groups.address, groups.count, out.address);
    return out;
  }

  /** The address of the states, once nothing waits in the bins. */
  private settled(groups: Batch): Address {
    if (!this.bins.isEmpty) this.bins.emptyInto(this.states.holding());
    return this.states.holding(groups);
  }
}

/** A variance or a weighted moment for each group, from which values can be taken out again. */
export class GroupMoments extends GroupState {
  constructor(
    owner: MemoryOwner,
    groups: Groups,
    private readonly moment: Moment,
  ) {
    super(owner, groups, owner.wasm.kernels.momentsStateBytes());
  }

  add(groups: Batch, values: Vector, weights: Vector | undefined, sign: 1 | -1): void {
    const { address, wasm } = this.owner;
    const exact = (numbers: Vector): Vector => numbers.cast(exactStorageOf(numbers.storage));
    const terms = termsOf(this.moment, exact(values), weights && exact(weights));
    wasm.kernels.momentsAdd(address, ...terms, this.states.holding(groups), groups.address, groups.count, sign);
  }

  read(groups: Batch): Vector {
    const out = groups.sibling(Storage.Float64);
    this.owner.wasm.kernels.momentsRead(
      this.moment,
      this.states.holding(groups),
      groups.address,
      groups.count,
      out.address,
    );
    return out;
  }
}

/** The least or greatest int, long or double that each group has seen. */
export class GroupExtremes extends GroupState {
  constructor(
    owner: MemoryOwner,
    groups: Groups,
    private readonly storage: Storage,
    private readonly isMax: boolean,
  ) {
    super(owner, groups, owner.wasm.kernels.extremeStateBytes());
  }

  offer(groups: Batch, values: Vector): void {
    this.owner.wasm.kernels.extremesOffer(
      this.storage,
      this.states.holding(groups),
      groups.address,
      values.address,
      groups.count,
      this.isMax,
    );
  }

  read(groups: Batch): Vector {
    const out = groups.sibling(this.storage);
    this.owner.wasm.kernels.extremesRead(
      this.storage,
      this.states.holding(groups),
      groups.address,
      groups.count,
      out.address,
    );
    return out;
  }
}

/** The lowest or highest key that each group has seen. Whoever uses it keeps the pooled values of that key alive. */
export class GroupBests extends GroupState {
  constructor(
    owner: MemoryOwner,
    groups: Groups,
    private readonly layout: KeyLayout,
  ) {
    super(owner, groups, owner.wasm.kernels.bestStateBytes(layout.address));
  }

  /** Selects the rows that become their group's best: the first of the lowest keys, or the last of the highest. */
  offer(groups: Batch, keys: readonly Vector[], highest: boolean): Vector {
    const wins = groups.sibling(Storage.Int8);
    const encoded = this.layout.encode(keys);
    this.owner.wasm.kernels.bestOffer(
      this.layout.address,
      this.states.holding(groups),
      groups.address,
      encoded,
      groups.count,
      highest,
      wins.address,
    );
    return wins;
  }

  forget(groups: Batch): void {
    this.owner.wasm.kernels.bestForget(this.layout.address, this.states.holding(groups), groups.address, groups.count);
  }
}
