import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import { contentOf } from "../../engine/opaque.ts";
import { typeNamed } from "../../engine/types/data-type.ts";
import { newTable } from "../../sources/new-table.ts";
import { dataFromColumns, type NamedValues } from "../../sources/script-data.ts";
import { optionsOf, type Varargs } from "../arguments/arguments.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, columnInfoOf, emptyDataOf, TableDefinition } from "../table/table-definition.ts";
import { ColumnValues } from "./column-builders.ts";
import { columnsOrEmpty, type RowData } from "./row-data.ts";

export interface NewTableOptions {
  /** Types for the columns whose values should not decide. */
  readonly types?: ColumnTypes;
}

export type NewTableArguments =
  Varargs<ColumnValues> | readonly [data: RowData, options?: NewTableOptions] | readonly [definition: TableDefinition];

function builtColumns(items: readonly unknown[]): NamedValues[] {
  return items.map((item) => {
    if (item instanceof ColumnValues) return contentOf(item);
    throw new TypeError(`Expected a column such as intCol("N", 1, 2), but got ${describeValue(item)}.`);
  });
}

function typedColumns(data: unknown, options: NewTableOptions | undefined): NamedValues[] {
  const listed = columnInfoOf(optionsOf(options, ["types"]).types ?? {});
  const types = new Map(listed.map(({ name, type }) => [name, type]));
  const columns = columnsOrEmpty(data, types.keys());
  const names = columns.map((column) => column.name);
  const stray = [...types.keys()].find((name) => !names.includes(name));
  if (stray !== undefined)
    throw new Error(`There is a type for "${stray}", but no such column.${suggestion(stray, names)}`);
  return columns.map((column) =>
    types.has(column.name) ? { ...column, type: typeNamed(types.get(column.name)) } : column,
  );
}

export function createNewTable(engine: Engine, args: readonly unknown[]): Table {
  const [first, options] = args;
  if (first instanceof TableDefinition) return new Table(newTable(engine, emptyDataOf(engine, first)));
  const isBuilt = args.length === 0 || (Array.isArray(first) ? first[0] : first) instanceof ColumnValues;
  const columns = isBuilt ? builtColumns(args.flat()) : typedColumns(first, options as NewTableOptions | undefined);
  return new Table(newTable(engine, dataFromColumns(engine.wasm, columns)));
}
