import type { Table } from "../../api/table/table.ts";
import { clip, LIMITS } from "../limits.ts";
import type { ColumnHeader } from "./grid-data.ts";

/** A table's columns, cut to the limits. */
export function describeColumns(table: Table): ColumnHeader[] {
  return table.columns.slice(0, LIMITS.columns).map(({ name, type }) => ({ name: clip(name, LIMITS.name), type }));
}
