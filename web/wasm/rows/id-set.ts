import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Vector } from "../vector/vector.ts";
import { Batch } from "./batch.ts";
import { RowSet } from "./row-set.ts";
import { IdRange, type Rows } from "./rows.ts";

/** Rows in ascending id order, as a paged bitmap. */
export class IdSet extends RowSet {
  readonly orderAddress = 0;

  /** With an `address`, it is another handle of that set. */
  constructor(
    owner: MemoryOwner,
    private readonly address: Address = owner.wasm.kernels.setCreate(owner.address),
  ) {
    super(owner.wasm);
  }

  get membersAddress(): Address {
    return this.address;
  }

  get size(): number {
    return this.wasm.kernels.mapSize(this.membersAddress);
  }

  read(position: number, count: number): Batch {
    const address = this.wasm.scratch.take();
    const isRange = this.wasm.kernels.setRead(this.membersAddress, position, count, address) !== 0;
    return new Batch(this.wasm, count, address, isRange);
  }

  positions(ids: Batch): Vector {
    const out = ids.sibling();
    this.wasm.kernels.setPositions(this.membersAddress, ids.address, ids.count, ids.isRange, out.address);
    return out;
  }

  idsAt(positions: Vector): Batch {
    const ids = new Batch(this.wasm, positions.count);
    this.wasm.kernels.setIdsAt(this.membersAddress, positions.address, positions.count, ids.address);
    return ids;
  }

  /** Adds ids in any order. Those present already are ignored. */
  add(ids: Batch): void {
    this.wasm.kernels.mapWrite(this.membersAddress, ids.address, ids.count, ids.isRange, 0);
  }

  append(rows: Rows): void {
    if (rows instanceof IdRange) this.wasm.kernels.setAddRange(this.membersAddress, rows.first, rows.size);
    else rows.forEachBatch((batch) => this.add(batch));
  }

  appendSelected(ids: Batch, mask: Vector): void {
    const { kernels } = this.wasm;
    if (ids.isRange && kernels.setAddSelected(this.membersAddress, ids.at(0), ids.count, mask.address)) return;
    this.add(ids.filter(mask));
  }

  insertFrom(_source: RowSet, rows: Rows): void {
    this.append(rows);
  }

  remove(rows: Rows): void {
    const { kernels } = this.wasm;
    if (rows instanceof IdRange) kernels.mapRemoveRange(this.membersAddress, rows.first, rows.size);
    else
      rows.forEachBatch((batch) => kernels.mapRemove(this.membersAddress, batch.address, batch.count, batch.isRange));
  }

  createSubset(owner: MemoryOwner): RowSet {
    return new IdSet(owner);
  }
}
