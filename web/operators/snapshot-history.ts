// snapshotWhen with history: one whole copy of the source for each row that the trigger gains.

import type { Column, Columns } from "../engine/columns/column.ts";
import { ColumnStore } from "../engine/columns/column-store.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import type { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { pushCounting, pushRepeated } from "../wasm/rows/id-runs.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";

export class SnapshotHistory implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  private readonly stampStore: ColumnStore;
  private readonly sourceStore: ColumnStore;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: TableNode,
    private readonly trigger: TableNode,
    private readonly stamps: Columns,
  ) {
    this.rows = new IdSet(context.memory);
    this.stampStore = new ColumnStore(context, stamps);
    this.sourceStore = new ColumnStore(context, source.columns);
    this.columns = new Map<string, Column>([...this.stampStore.columns, ...this.sourceStore.columns]);
  }

  apply([, update]: readonly [TableUpdate, TableUpdate]): Partial<TableUpdate> {
    const { context, rows, source } = this;
    this.checkAppends(update);
    const added = new IdRange(
      context.wasm,
      rows.size,
      checkRowCount(rows.size + update.added.size * source.rows.size) - rows.size,
    );
    const triggerIds = context.createList();
    const positions = context.createList();
    update.added.forEachBatch((ids) => {
      const ints = (value: number): Vector => Vector.filled(ids.wasm, Storage.Int32, ids.count, value);
      pushRepeated(triggerIds, ids, ints(source.rows.size));
      pushCounting(positions, ints(0), ints(source.rows.size));
    });
    added.forEachBatch((ids, position) => {
      this.stampStore.insert(ids, this.stamps, triggerIds.read(position, ids.count));
      this.sourceStore.insert(ids, source.columns, source.rows.idsAt(positions.read(position, ids.count)));
    });
    rows.append(added);
    return { added };
  }

  private checkAppends({ added, removed, modified }: TableUpdate): void {
    const { rows } = this.trigger;
    const isAtEnd = added.size === 0 || rows.positionOf(added, 0) === rows.size - added.size;
    if (removed.size === 0 && modified.size === 0 && isAtEnd) return;
    const change =
      removed.size > 0 ? "lost rows" : modified.size > 0 ? "had rows modified" : "gained rows before its end";
    throw new Error(`With history, the trigger may only append rows, but it has ${change}.`);
  }
}
