// The latest rows that were added to a table, as copies, so the parent may be a blink table. The ids of the rows that
// fall out are used again. Cost: O(log capacity) for each added row, and for no more rows than the capacity.

import type { Columns } from "../engine/columns/column.ts";
import { ColumnStore } from "../engine/columns/column-store.ts";
import { IdAllocator } from "../engine/graph/id-allocator.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { Sequence } from "../wasm/rows/sequence.ts";

class Ring implements Operator {
  readonly rows: Sequence;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  private readonly store: ColumnStore;
  private readonly allocator: IdAllocator;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: Columns,
    private readonly capacity: number,
    private readonly initialize: boolean,
  ) {
    this.rows = new Sequence(context.memory, context.isTicking);
    this.store = new ColumnStore(context, source);
    this.columns = this.store.columns;
    this.allocator = new IdAllocator(context);
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { capacity, context, rows, store } = this;
    if (context.isInitial && !this.initialize) return {};
    if (update.modified.size > 0) throw new Error("A ring table cannot follow a table whose rows are modified.");
    const arriving = update.added.slice(Math.max(update.added.size - capacity, 0), update.added.size);
    const removed = context.createList().pushAll(rows.slice(0, rows.size + arriving.size - capacity));
    rows.remove(removed);
    store.remove(removed);

    const added = store.insertAnywhere(this.allocator, { rows: arriving, columns: this.source }, context.createList());
    rows.append(added);
    this.allocator.free(removed);
    return { added, removed };
  }
}

/** With `initialize`, the ring starts with the parent's last rows. */
export function ringTable(parent: TableNode, capacity: number, initialize: boolean): TableNode {
  if (!initialize && !parent.isTicking) {
    throw new Error("A ring of a static table needs initialize, or it would stay empty for ever.");
  }
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new Ring(context, parent.columns, capacity, initialize),
  );
}
