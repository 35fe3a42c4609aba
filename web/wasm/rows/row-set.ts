import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Batch } from "./batch.ts";
import type { IdList } from "./id-list.ts";
import { Rows } from "./rows.ts";

/** The rows of a table: a set of ids and an order over them. Every operation costs O(log size) a row at most. */
export abstract class RowSet extends Rows {
  /** The tree that holds the order, or 0 if the ids simply ascend. */
  abstract readonly orderAddress: Address;

  /** The same rows in the order in which their columns are quickest to read. It is right whenever this set is. */
  inAnyOrder: RowSet = this;

  /** An IdMap in WASM that has exactly these ids. */
  protected abstract get membersAddress(): Address;

  /** The position of each id, or null for one that is absent. */
  abstract positions(ids: Batch): Vector;

  /** The id at each position, or null for one that is out of range. */
  abstract idsAt(positions: Vector): Batch;

  /** Adds rows at the end. */
  abstract append(rows: Rows): void;

  /** Adds the rows that a mask selects at the end. */
  abstract appendSelected(ids: Batch, mask: Vector): void;

  /**
   * Adds rows, given in the order of `source`, at their places in that order. This set must be a subset of
   * `source`, so whatever left or moved there has to be removed first.
   */
  abstract insertFrom(source: RowSet, rows: Rows): void;

  /** Absent ids are ignored. */
  abstract remove(rows: Rows): void;

  /** An empty set that can hold any subset of this one, in this order. */
  abstract createSubset(owner: MemoryOwner, isTicking: boolean): RowSet;

  contains(ids: Batch): Vector {
    const mask = ids.sibling(Storage.Int8);
    this.wasm.kernels.mapContains(this.membersAddress, ids.address, ids.count, mask.address);
    return mask;
  }

  /** The position in this set of the row at `index` of `rows`. */
  positionOf(rows: Rows, index: number): number {
    return this.wasm.scratch.scoped(() => this.positions(rows.read(index, 1)).at(0) as number);
  }

  /** Puts a list of members into this set's order. */
  sort(list: IdList): IdList {
    if (list.size > 1) this.wasm.kernels.sortByPosition(list.owner.address, this.orderAddress, list.address, list.size);
    return list;
  }
}
