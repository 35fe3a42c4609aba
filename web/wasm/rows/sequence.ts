import { KeyLayout } from "../keys/key-layout.ts";
import type { KeyedList } from "../keys/keyed-list.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { totalOf } from "../pool/arrays.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { Batch } from "./batch.ts";
import { IdList } from "./id-list.ts";
import { RowSet } from "./row-set.ts";
import type { Rows } from "./rows.ts";

const NO_KEYS = 0;

/**
 * Rows in any order, as a counted B-tree. One made with a key layout stays sorted, by key and then in the order of
 * a source, and takes new rows through `insertSorted` alone.
 */
export class Sequence extends RowSet {
  readonly orderAddress: Address;

  constructor(
    owner: MemoryOwner,
    isTicking: boolean,
    readonly layout: KeyLayout = new KeyLayout(owner, []),
  ) {
    super(owner.wasm);
    const { kernels } = this.wasm;
    this.orderAddress = kernels.sequenceCreate(owner.address, layout.address);
    // A static sequence may never be searched by id. A ticking one keeps that index from the start, because
    // building it later would make one cycle cost the size of the table.
    if (isTicking) kernels.sequenceLeaves(this.orderAddress);
    if (layout.holdsCodes) owner.holdCodes(() => kernels.sequenceMarkCodes(this.orderAddress));
  }

  protected get membersAddress(): Address {
    return this.wasm.kernels.sequenceLeaves(this.orderAddress);
  }

  get size(): number {
    return this.wasm.kernels.sequenceSize(this.orderAddress);
  }

  read(position: number, count: number): Batch {
    const batch = new Batch(this.wasm, count);
    this.wasm.kernels.sequenceRead(this.orderAddress, position, count, batch.address);
    return batch;
  }

  positions(ids: Batch): Vector {
    const out = ids.sibling();
    this.wasm.kernels.sequencePositions(this.orderAddress, ids.address, ids.count, out.address);
    return out;
  }

  idsAt(positions: Vector): Batch {
    const ids = new Batch(this.wasm, positions.count);
    this.wasm.kernels.sequenceIdsAt(this.orderAddress, positions.address, positions.count, ids.address);
    return ids;
  }

  /** Appends the ids of runs of positions to a list. */
  pushRuns(out: IdList, starts: Vector, lengths: Vector): IdList {
    const total = totalOf(lengths);
    this.wasm.kernels.sequenceReadRuns(
      this.orderAddress,
      starts.address,
      lengths.address,
      starts.count,
      out.reserve(total),
    );
    out.size += total;
    return out;
  }

  /** One ascending part of the key at each position, or null for one that is out of range. Not for ids. */
  keysAt(part: number, positions: Vector): Vector {
    const words = positions.sibling(Storage.Int64);
    this.wasm.kernels.sequenceKeyWords(this.orderAddress, part, positions.address, positions.count, words.address);
    return this.layout.decode(part, words);
  }

  append(rows: Rows): void {
    const { kernels } = this.wasm;
    rows.forEachBatch((batch) => kernels.sequenceAppend(this.orderAddress, batch.address, NO_KEYS, batch.count));
  }

  appendSelected(ids: Batch, mask: Vector): void {
    const { address, count } = ids.filter(mask);
    this.wasm.kernels.sequenceAppend(this.orderAddress, address, NO_KEYS, count);
  }

  /** Inserts rows so that each ends up at its position. The positions must ascend. */
  insertAt(ids: Batch, positions: Vector): void {
    this.wasm.kernels.sequenceInsertAt(this.orderAddress, ids.address, positions.address, ids.count);
  }

  insertFrom(source: RowSet, rows: Rows): void {
    if (this.size === 0) {
      this.append(rows);
      return;
    }
    const { kernels } = this.wasm;
    rows.forEachBatch((batch) =>
      kernels.sequenceInsertSorted(this.orderAddress, source.orderAddress, batch.address, NO_KEYS, batch.count),
    );
  }

  /**
   * Inserts rows of `source`. As with `insertFrom`, whatever left or moved there has to be removed first.
   * Without a source, equal keys go by id.
   */
  insertSorted(source: RowSet | undefined, { ids, keys }: KeyedList): void {
    const { kernels } = this.wasm;
    if (this.size === 0) kernels.sequenceAppend(this.orderAddress, ids.address, keys.address, ids.size);
    else
      kernels.sequenceInsertSorted(this.orderAddress, source?.orderAddress ?? 0, ids.address, keys.address, ids.size);
  }

  /** Gives each row its new key if it can stay in its place, and selects the rows that cannot. */
  rekey(source: RowSet, ids: Batch, keys: readonly Vector[]): Vector {
    const moved = ids.sibling(Storage.Int8);
    const encoded = this.layout.encode(keys);
    const { kernels } = this.wasm;
    kernels.sequenceRekey(this.orderAddress, source.orderAddress, ids.address, encoded, ids.count, moved.address);
    return moved;
  }

  /** For each key, or first part of one, the number of rows below it, or if `inclusive` not above it. */
  countBelow(keys: readonly [Vector, ...Vector[]], inclusive: boolean): Vector {
    const out = keys[0].sibling(Storage.Id);
    const encoded = this.layout.encode(keys);
    this.wasm.kernels.sequenceCountBelow(this.orderAddress, encoded, keys.length, out.count, inclusive, out.address);
    return out;
  }

  /**
   * Where keys are a group and a stamp: for each sought key, the nearest row of its group before or after it, or null.
   * The ids of `sought` are the places of its results.
   */
  nearest(owner: MemoryOwner, { ids, keys }: KeyedList, isBefore: boolean, isStrict: boolean): Rows {
    const found = new IdList(owner);
    const out = found.reserve(ids.size);
    this.wasm.kernels.sequenceNearest(
      this.orderAddress,
      keys.address,
      ids.address,
      ids.size,
      isBefore,
      isBefore !== isStrict,
      out,
    );
    found.size = ids.size;
    return found;
  }

  remove(rows: Rows): void {
    rows.forEachBatch((batch) => this.wasm.kernels.sequenceRemove(this.orderAddress, batch.address, batch.count));
  }

  createSubset(owner: MemoryOwner, isTicking: boolean): RowSet {
    return new Sequence(owner, isTicking);
  }
}
