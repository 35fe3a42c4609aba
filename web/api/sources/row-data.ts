// The rows that a script writes into a live table.

import type { Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { columnsOfData, dataFromColumns, type NamedValues } from "../../sources/script-data.ts";
import type { Table } from "../table/table.ts";
import { isTable, readableNodeOf } from "../table/table-handle.ts";

/** An array of row objects, or an object of arrays. Typed arrays are the fastest. */
export type RowData = readonly Readonly<Record<string, unknown>>[] | Readonly<Record<string, ArrayLike<unknown>>>;

/** The node of a table that a source of this engine is about to copy. */
export function localNodeOf(engine: Engine, table: unknown): TableNode {
  const node = readableNodeOf(table);
  if (node.engine !== engine) throw new Error("Tables of different runtimes cannot be combined.");
  return node;
}

/** A table's rows as they are now, without its formats. */
export function dataOfTable(engine: Engine, table: unknown): TableData {
  const { rows, columns } = localNodeOf(engine, table);
  return { rows, columns: visibleColumns(columns) };
}

/** The columns of plain values. With no rows to name the columns, `names` does. */
export function columnsOrEmpty(rows: unknown, names: Iterable<string>): NamedValues[] {
  const isEmptyList = Array.isArray(rows) && rows.length === 0;
  return isEmptyList ? Array.from(names, (name) => ({ name, values: [] })) : columnsOfData(rows);
}

/** Rows for a table with the given columns, which decide the types of plain values. */
export function tableDataOf(
  engine: Engine,
  rows: Table | RowData,
  schema: Columns,
  extras: "keep" | "skip" = "keep",
): TableData {
  if (isTable(rows)) return dataOfTable(engine, rows);
  const columns = columnsOrEmpty(rows, schema.keys()).filter(({ name }) => extras === "keep" || schema.has(name));
  return dataFromColumns(
    engine.wasm,
    columns.map((column) => ({ ...column, type: schema.get(column.name)?.type })),
  );
}
