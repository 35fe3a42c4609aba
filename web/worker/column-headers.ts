import type { Table } from "../api/table/table.ts";
import { type ColumnHeader, clip, LIMITS } from "./protocol.ts";

/** A table's columns, cut to what a message may hold. */
export function describeColumns(table: Table): ColumnHeader[] {
  return table.columns.slice(0, LIMITS.columns).map(({ name, type }) => ({ name: clip(name, LIMITS.name), type }));
}
