// Column names and types without rows.

import type { Columns } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { publicNameOf, typeNamed } from "../../engine/types/data-type.ts";
import { dataFromColumns, isRecord } from "../../sources/script-data.ts";
import type { Varargs } from "../arguments/arguments.ts";

/** A column's name and type. */
export interface ColumnInfo {
  readonly name: string;
  /** Such as `int`, `double`, `String` or `Instant`. */
  readonly type: string;
}

/** Type names by column name, such as `{ Sym: "String", Size: "int" }`, a definition, or a table's `columns`. */
export type ColumnTypes = Readonly<Record<string, string>> | TableDefinition | readonly ColumnInfo[];

/**
 * A column's name and type, for a `TableDefinition`.
 * @example colDef("Size", "int");
 */
export function colDef(name: string, type: string): ColumnInfo {
  return Object.freeze({ name: checkColumnName(name), type: typeNamed(type).name });
}

/** The columns that a script sees. */
export function describeColumns(columns: Columns): ColumnInfo[] {
  return Array.from(visibleColumns(columns), ([name, { type }]) => ({ name, type: publicNameOf(type) }));
}

export function columnInfoOf(types: ColumnTypes): readonly ColumnInfo[] {
  if (types instanceof TableDefinition) return types.columns;
  if (isRecord(types)) return Object.entries(types).map(([name, type]) => colDef(name, type as string));
  if (Array.isArray(types))
    return types.map((column?: ColumnInfo) => colDef(column?.name as string, column?.type as string));
  throw new TypeError(`Expected column types such as { Id: "int" }, but got ${describeValue(types)}.`);
}

/** The names and types of a table's columns. It goes wherever column types do. */
export class TableDefinition {
  /** The columns, in order. */
  readonly columns: readonly ColumnInfo[];

  /** @example new TableDefinition({ Sym: "String", Size: "int" }); */
  constructor(types: ColumnTypes) {
    this.columns = Object.freeze(columnInfoOf(types));
    const names = this.columns.map((column) => column.name);
    const repeated = names.find((name, index) => names.indexOf(name) !== index);
    if (repeated !== undefined) throw new Error(`There are two columns named "${repeated}".`);
  }

  /** @example TableDefinition.of(colDef("Sym", "String"), colDef("Size", "int")); */
  static of(...columns: Varargs<ColumnInfo>): TableDefinition {
    return new TableDefinition(columns.flat());
  }
}

/** No rows, in columns of the given types. */
export function emptyDataOf(engine: Engine, types: ColumnTypes): TableData {
  const columns = columnInfoOf(types).map(({ name, type }) => ({ name, type: typeNamed(type), values: [] }));
  return dataFromColumns(engine.wasm, columns);
}
