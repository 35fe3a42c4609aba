// The kernels work on flat lists, with one value for each row of a pass. These move values between them and columns.

import type { Column } from "../../engine/columns/column.ts";
import { listOfSize, writeAt } from "../../wasm/math/list-access.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";

export class FlatRows {
  /**
   * `indices` has each row's index in the lists, and without it the rows are in that order already. With it a whole
   * table can be visited in its own order, in which columns are far quicker to read and fill.
   */
  constructor(
    private readonly rows: Rows,
    private readonly indices?: Rows,
  ) {}

  forEachBatch(visit: (ids: Batch, indices: Batch) => void): void {
    this.rows.forEachBatch((ids, position) =>
      visit(ids, this.indices?.read(position, ids.count) ?? Batch.range(ids.wasm, position, ids.count)),
    );
  }

  gather(owner: MemoryOwner, column: Column): VectorList {
    const { storage } = column.type;
    if (this.indices === undefined) {
      const list = new VectorList(owner, storage);
      list.reserve(this.rows.size);
      this.rows.forEachBatch((ids) => list.push(column.read(ids, false)));
      return list;
    }
    const list = listOfSize(owner, storage, this.rows.size);
    this.forEachBatch((ids, indices) => writeAt(list, indices, column.read(ids, false)));
    return list;
  }
}
