// The ways into and out of blink tables. Cost: a step for each row that arrives.

import type { Columns } from "../engine/columns/column.ts";
import { ColumnStore } from "../engine/columns/column-store.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { followsRecentRows } from "./parts/recent-rows.ts";
import { relabel } from "./parts/relabel.ts";

/** The parent's additions of this cycle, with the parent's own ids and columns. */
class Additions implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "blink";
  readonly sharesStorage = true;
  /** The rows have to leave even if the parent is quiet. */
  readonly polls = true;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
  ) {
    this.rows = parent.rows.createSubset(context.memory, true);
    this.columns = parent.columns;
  }

  apply([{ added }]: readonly [TableUpdate]): Partial<TableUpdate> {
    const removed = this.context.createList().pushAll(this.rows);
    this.rows.remove(removed);
    this.rows.append(added);
    return { added, removed };
  }
}

class History implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  private readonly store: ColumnStore;

  constructor(
    context: OperatorContext,
    private readonly source: Columns,
    private readonly limit: number,
  ) {
    this.rows = new IdSet(context.memory);
    this.store = new ColumnStore(context, source);
    this.columns = this.store.columns;
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { size } = this.rows;
    const rows = update.added.slice(0, Math.min(update.added.size, this.limit - size));
    checkRowCount(size + rows.size);
    const added = this.store.insertAll(size, { rows, columns: this.source });
    this.rows.append(added);
    return { added };
  }
}

export function toBlink(parent: TableNode): TableNode {
  if (parent.kind === "blink") return parent;
  if (!parent.isTicking) throw new Error("A static table cannot become a blink table, because it gains no rows.");
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Additions(context, parent));
}

export function blinkToAppendOnly(parent: TableNode, limit: number): TableNode {
  if (parent.kind !== "blink" && !followsRecentRows(parent)) throw new Error("blinkToAppendOnly needs a blink table.");
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new History(context, parent.columns, limit));
}

/** The same rows and updates, without the promise that makes aggregations remember. */
export function removeBlink(parent: TableNode): TableNode {
  return parent.kind === "blink" ? relabel(parent, { kind: "general" }) : parent;
}
