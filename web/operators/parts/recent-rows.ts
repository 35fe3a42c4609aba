// Copies of the rows that a table adds, each of which stays for as long as its time is recent.
// Cost: O(log size) for each row that comes or goes.

import type { Columns } from "../../engine/columns/column.ts";
import { ColumnStore } from "../../engine/columns/column-store.ts";
import { IdAllocator } from "../../engine/graph/id-allocator.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { timeColumnNamed } from "../../sources/time-column.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { ExpiryOrder } from "./expiry-order.ts";

/** Takes the rows that a cycle adds, and gives those to keep, and the latest time that is no longer recent. */
export type Recency = (added: Rows) => { readonly kept: Rows; readonly cutoff: bigint };

export class RecentRows implements Operator {
  readonly rows: Sequence;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  private readonly store: ColumnStore;
  private readonly allocator: IdAllocator;
  private readonly expiry: ExpiryOrder;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: Columns,
    timeName: string,
    private readonly recency: Recency,
    readonly polls: boolean,
  ) {
    this.rows = new Sequence(context.memory, true);
    this.store = new ColumnStore(context, source);
    this.columns = this.store.columns;
    this.allocator = new IdAllocator(context);
    this.expiry = new ExpiryOrder(context, this.rows, timeColumnNamed(this.columns, timeName));
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { context, rows, store } = this;
    const { kept, cutoff } = this.recency(update.added);
    const removed = rows.sort(this.expiry.takeUpTo(cutoff));
    rows.remove(removed);
    store.remove(removed);
    const added = store.insertAnywhere(this.allocator, { rows: kept, columns: this.source }, context.createList());
    rows.append(added);
    this.expiry.add(added);
    this.allocator.free(removed);
    return { added, removed };
  }
}

const made = new WeakSet<TableNode>();

/** Recent by the clock. A row stays for one cycle at least. */
export function recentRows(parent: TableNode, timeName: string, length: bigint): TableNode {
  const byClock: Recency = (kept) => ({ kept, cutoff: parent.engine.clock.now() - length });
  const node = new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new RecentRows(context, parent.columns, timeName, byClock, true),
  );
  made.add(node);
  return node;
}

/** Whether a table comes from such rows, whose additions are those of the blink table. */
export function followsRecentRows(node: TableNode): boolean {
  const lineage = new Set([node]);
  for (const { parents } of lineage) for (const parent of parents) lineage.add(parent);
  return [...lineage].some((each) => made.has(each));
}
