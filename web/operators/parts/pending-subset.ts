// The rows of a large static filter, which are found during the first pass that anything makes over them. So a filter,
// the formulas after it and their aggregates work on each batch while it is in the cache. Any other use finds all the
// rows at once, and so does the script's next pause, by when the filter's warnings are due.

import type { Address } from "../../wasm/memory/address.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { BATCH_SIZE } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";

/** A smaller table is in the cache anyway. */
const FEWEST_PENDING_ROWS = 16 * BATCH_SIZE;
/** Each filter of a chain nests some calls, and holds a batch of ids. */
const LONGEST_CHAIN = 4;

export function isPending(rows: RowSet): rows is PendingSubset {
  return rows instanceof PendingSubset && !rows.isComplete;
}

export class PendingSubset extends IdSet {
  isComplete = false;
  /** How many rows there can be at most. */
  readonly mostRows: number;
  private readonly found: IdSet;
  private readonly chainLength: number;
  /** How many rows of the source have been tested. */
  private tested = 0;

  /** `passes` must be pure. */
  constructor(
    owner: MemoryOwner,
    private readonly source: RowSet,
    private readonly passes: (ids: Batch) => Vector,
  ) {
    const found = new IdSet(owner);
    super(owner, found.membersAddress);
    this.found = found;
    this.chainLength = isPending(source) ? source.chainLength + 1 : 1;
    this.mostRows = isPending(source) ? source.mostRows : source.size;
  }

  static suits(source: RowSet): boolean {
    if (isPending(source)) return source.chainLength < LONGEST_CHAIN;
    return source instanceof IdSet && source.size >= FEWEST_PENDING_ROWS;
  }

  override get membersAddress(): Address {
    this.complete();
    return super.membersAddress;
  }

  /** A visit may use the set in any way. */
  override forEachBatch(visit: (batch: Batch, position: number) => void): void {
    const { found } = this;
    let visited = 0;
    const visitWhile = (fewest: number): void => {
      for (let left = found.size - visited; left >= fewest; left = found.size - visited) {
        const count = Math.min(left, BATCH_SIZE);
        this.wasm.scratch.scoped(() => visit(found.read(visited, count), visited));
        visited += count;
      }
    };
    if (!this.isComplete) {
      this.source.forEachBatch((ids, position) => {
        if (position === this.tested) this.test(ids);
        visitWhile(BATCH_SIZE);
      });
    }
    this.isComplete = true;
    visitWhile(1);
  }

  /** For when the table is released, and nothing can read it. */
  abandon(): void {
    this.isComplete = true;
  }

  private test(ids: Batch): void {
    this.wasm.scratch.scoped(() => this.found.appendSelected(ids, this.passes(ids)));
    this.tested += ids.count;
  }

  complete(): void {
    if (this.isComplete) return;
    this.source.forEachBatch((ids, position) => position === this.tested && this.test(ids));
    this.isComplete = true;
  }
}
