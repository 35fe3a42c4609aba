import type { Columns } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { IdSet } from "../wasm/rows/id-set.ts";

/** A static table that holds its own copy of some data, at the ids from 0 on. */
export class StaticCopy implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "static";
  readonly sharesStorage = false;

  constructor(context: OperatorContext, data: TableData) {
    const store = new ColumnStore(context, data.columns);
    this.columns = store.columns;
    this.rows = new IdSet(context.memory);
    this.rows.append(store.insertAll(0, data));
  }

  apply(): Partial<TableUpdate> {
    return { added: this.rows };
  }
}
