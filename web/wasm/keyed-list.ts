import { advanced } from "./address.ts";
import type { Batch } from "./batch.ts";
import { GrowingBuffer } from "./buffer.ts";
import { IdList } from "./id-list.ts";
import type { KeyLayout } from "./key-layout.ts";
import type { MemoryOwner } from "./memory-owner.ts";
import type { Rows } from "./rows.ts";
import type { Vector } from "./vector.ts";

/** Gives the key columns of a batch, which starts at `position` of the rows being read. */
export type KeyReader = (batch: Batch, position: number) => readonly Vector[];

/** Rows with their keys, stably sorted by them. */
export class KeyedList {
  readonly ids: IdList;
  readonly keys: GrowingBuffer;

  constructor(owner: MemoryOwner, layout: KeyLayout, rows: Rows, readKeys: KeyReader) {
    this.ids = new IdList(owner);
    this.ids.reserve(rows.size);
    this.keys = new GrowingBuffer(owner, "arbitrary");
    this.keys.reserve(rows.size * layout.keyBytes);
    rows.forEachBatch((batch, position) => {
      this.ids.push(batch);
      layout.encode(readKeys(batch, position), advanced(this.keys.address, position * layout.keyBytes));
    });
    owner.wasm.kernels.sortByKeys(owner.address, layout.address, this.ids.address, this.keys.address, rows.size);
  }
}
