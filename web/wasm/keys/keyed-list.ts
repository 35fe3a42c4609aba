import { advanced } from "../memory/address.ts";
import { GrowingBuffer } from "../memory/buffer.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import type { Batch } from "../rows/batch.ts";
import { IdList } from "../rows/id-list.ts";
import type { Rows } from "../rows/rows.ts";
import type { Vector } from "../vector/vector.ts";
import type { KeyLayout } from "./key-layout.ts";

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
