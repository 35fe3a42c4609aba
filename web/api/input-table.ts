import type { Columns } from "../engine/column.ts";
import type { TableData } from "../engine/column-store.ts";
import { typeNamed } from "../engine/data-type.ts";
import { describeValue } from "../engine/describe-value.ts";
import type { Engine } from "../engine/engine.ts";
import type { TableNode } from "../engine/table-node.ts";
import { type InputOperator, inputTable } from "../sources/input-table.ts";
import { columnsOfData, dataFromColumns, isRecord } from "../sources/script-data.ts";
import { namesOf, type OneOrMany, optionsOf } from "./arguments.ts";
import type { ColumnTypes, RowData } from "./new-table.ts";
import { Table } from "./table.ts";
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

function dataOfTable(engine: Engine, table: unknown): TableData {
  const node = readableNodeOf(table);
  if (node.engine !== engine) throw new Error("Tables of different runtimes cannot be combined.");
  return node;
}

/** Rows for a table with the given columns, which decide the types of plain values. */
function tableDataOf(engine: Engine, rows: Table | RowData, schema: Columns): TableData {
  if (isTable(rows)) return dataOfTable(engine, rows);
  const isEmptyList = Array.isArray(rows) && rows.length === 0;
  const columns = isEmptyList ? Array.from(schema.keys(), (name) => ({ name, values: [] })) : columnsOfData(rows);
  return dataFromColumns(
    engine.wasm,
    columns.map((column) => ({ ...column, type: schema.get(column.name)?.type })),
  );
}

function initialData(engine: Engine, columns: ColumnTypes | Table): TableData {
  if (isTable(columns)) return dataOfTable(engine, columns);
  if (!isRecord(columns)) {
    throw new TypeError(`Expected a table, or column types such as { Id: "int" }, but got ${describeValue(columns)}.`);
  }
  return dataFromColumns(
    engine.wasm,
    Object.entries(columns).map(([name, type]) => ({ name, type: typeNamed(type), values: [] })),
  );
}

export function createInputTable(
  engine: Engine,
  columns: ColumnTypes | Table,
  options?: InputTableOptions,
): InputTable {
  const { keyCols = [] } = optionsOf(options, ["keyCols"]);
  return new InputTable(inputTable(engine, initialData(engine, columns), namesOf([keyCols])));
}
