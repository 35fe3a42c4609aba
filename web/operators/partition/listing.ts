// Gives each row of a table a table of its own, which lives as long as the row. Cost: making one for each new row.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { nodesOf, TABLE } from "../../engine/types/table-type.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Vector } from "../../wasm/vector/vector.ts";

export interface ListingOptions {
  /** The parent's columns to keep. The tables go under `name`, in the place of any column of that name. */
  readonly columns: Columns;
  readonly name: string;
  /** A row gets a new table when one of these is modified. */
  readonly inputs: readonly Column[];
  /** A table to keep live, because it keeps live the other tables that `plan` uses. */
  readonly prototype?: TableNode;
  /** For each row, a function that makes its table and gives the caller a count of it. */
  readonly plan: (ids: Batch) => readonly (() => TableNode)[];
}

class Listing implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly tables: StoredColumn;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly options: ListingOptions,
  ) {
    this.rows = parent.rows;
    this.kind = parent.kind;
    this.tables = context.createColumn(TABLE);
    if (options.prototype !== undefined && context.isTicking) {
      options.prototype.retain();
      context.dependencies.adopt(options.prototype);
    }
    this.columns = new Map(options.columns).set(options.name, this.tables);
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const isRemade = modifiesAny(update, this.options.inputs);
    for (const rows of isRemade ? [update.removed, update.modified] : [update.removed])
      rows.forEachBatch((ids) => this.drop(ids));
    for (const rows of isRemade ? [update.modified, update.added] : [update.added])
      rows.forEachBatch((ids) => this.make(ids));
    return isRemade ? { ...update, modifiedColumns: new Set(update.modifiedColumns).add(this.tables) } : update;
  }

  private drop(ids: Batch): void {
    for (const node of nodesOf(this.tables.read(ids, false))) this.context.dependencies.drop(node as TableNode);
    this.tables.remove(ids);
  }

  private make(ids: Batch): void {
    const { dependencies, wasm } = this.context;
    const codes = this.options.plan(ids).map((make) => {
      const node = make();
      dependencies.adopt(node);
      return TABLE.encode(node, wasm.pool);
    });
    this.tables.insert(ids, Vector.of(wasm, TABLE.storage, codes));
  }
}

export function listing(parent: TableNode, options: ListingOptions): TableNode {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Listing(context, parent, options));
}
