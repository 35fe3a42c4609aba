import { BATCH_SIZE } from "../vector/storage.ts";
import type { Wasm } from "../wasm.ts";
import { Batch } from "./batch.ts";

/** Row ids in some order, read a batch at a time. */
export abstract class Rows {
  constructor(readonly wasm: Wasm) {}

  abstract get size(): number;

  /** The ids at up to BATCH_SIZE consecutive positions, all of which must exist. */
  abstract read(position: number, count: number): Batch;

  /** Visits the rows in order. The scratch memory that a visit takes is given back after it. */
  forEachBatch(visit: (batch: Batch, position: number) => void): void {
    const { size } = this;
    for (let position = 0; position < size; position += BATCH_SIZE) {
      this.wasm.scratch.scoped(() => visit(this.read(position, Math.min(BATCH_SIZE, size - position)), position));
    }
  }

  idAt(position: number): number {
    return this.wasm.scratch.scoped(() => this.read(position, 1).at(0));
  }

  /** A view of the rows from last to first. */
  reversed(): Rows {
    return new ReversedRows(this);
  }

  /** A view of the positions from `start` up to `end`. */
  slice(start: number, end: number): Rows {
    return new RowSlice(this, start, Math.max(0, end - start));
  }
}

class RowSlice extends Rows {
  constructor(
    private readonly rows: Rows,
    private readonly start: number,
    readonly size: number,
  ) {
    super(rows.wasm);
  }

  read(position: number, count: number): Batch {
    return this.rows.read(this.start + position, count);
  }
}

class ReversedRows extends Rows {
  constructor(private readonly rows: Rows) {
    super(rows.wasm);
  }

  get size(): number {
    return this.rows.size;
  }

  read(position: number, count: number): Batch {
    const batch = new Batch(this.wasm, count);
    this.wasm.kernels.idsReverse(this.rows.read(this.size - position - count, count).address, count, batch.address);
    return batch;
  }
}

/** Consecutive ids, which take no memory. */
export class IdRange extends Rows {
  constructor(
    wasm: Wasm,
    readonly first: number,
    readonly size: number,
  ) {
    super(wasm);
  }

  read(position: number, count: number): Batch {
    return Batch.range(this.wasm, this.first + position, count);
  }
}
