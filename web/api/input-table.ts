import type { Engine } from "../engine/engine.ts";
import type { TableNode } from "../engine/table-node.ts";
import { type InputOperator, inputTable } from "../sources/input-table.ts";
import { namesOf, type OneOrMany, optionsOf } from "./arguments.ts";
import { dataOfTable, type RowData, tableDataOf } from "./row-data.ts";
import { Table } from "./table.ts";
import { type ColumnTypes, emptyDataOf } from "./table-definition.ts";
import { isTable, nodeOf, readableNodeOf } from "./table-handle.ts";

export interface InputTableOptions {
  /** The columns that identify a row. Without any, the table is append-only. */
  readonly keyCols?: OneOrMany<string>;
}

/** A table that a script edits. Edits are checked and copied at the call, and show in the next cycle. */
export class InputTable extends Table {
  /**
   * Appends rows. In a keyed table, a row whose key is present replaces that row in its place.
   * @example orders.add([{ Id: 1, Size: 200 }]);
   */
  add(rows: Table | RowData): void {
    edit(this, (node) => node.operator.add(tableDataOf(node.engine, rows, node.columns)));
  }

  /**
   * Removes the rows with these keys. It takes the key columns alone, and ignores keys that are absent.
   * @example orders.delete([{ Id: 1 }]);
   */
  delete(keys: Table | RowData): void {
    edit(this, (node) => node.operator.delete(tableDataOf(node.engine, keys, node.operator.keys)));
  }
}

function edit(table: InputTable, action: (node: TableNode<InputOperator>) => void): void {
  nodeOf(table).engine.call(() => action(readableNodeOf(table) as TableNode<InputOperator>));
}

export function createInputTable(
  engine: Engine,
  columns: ColumnTypes | Table,
  options?: InputTableOptions,
): InputTable {
  const { keyCols = [] } = optionsOf(options, ["keyCols"]);
  const initial = isTable(columns) ? dataOfTable(engine, columns) : emptyDataOf(engine, columns as ColumnTypes);
  return new InputTable(inputTable(engine, initial, namesOf([keyCols])));
}
