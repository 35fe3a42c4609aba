import type { Column } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

/** Some rows of a table in order of time, so that those which expire are at the front. */
export class ExpiryOrder {
  private readonly sorted: Sequence;

  constructor(
    private readonly context: OperatorContext,
    private readonly table: RowSet,
    private readonly times: Column,
  ) {
    const layout = new KeyLayout(context.stateMemory, [{ storage: Storage.Int64 }]);
    this.sorted = new Sequence(context.stateMemory, true, layout);
  }

  /** Takes rows in the table's order. */
  add(rows: Rows): void {
    const { context, sorted, times } = this;
    if (rows.size === 0) return;
    sorted.insertSorted(
      this.table,
      new KeyedList(context.cycleMemory, sorted.layout, rows, (ids) => [times.read(ids, false)]),
    );
  }

  remove(rows: Rows): void {
    this.sorted.remove(rows);
  }

  /** Removes and returns the rows whose time is null, or no later than the cutoff. */
  takeUpTo(cutoff: bigint): IdList {
    const { context, sorted } = this;
    const count = sorted.countBelow([Vector.of(context.wasm, Storage.Int64, [cutoff])], true).at(0);
    const expired = context.createList().pushAll(sorted.slice(0, count as number));
    sorted.remove(expired);
    return expired;
  }
}
