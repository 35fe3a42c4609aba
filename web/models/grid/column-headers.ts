import type { Table } from "../../api/table/table.ts";
import { isTable, nodeOf } from "../../api/table/table-handle.ts";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import { clip, LIMITS } from "../limits.ts";
import type { ColumnHeader } from "./grid-data.ts";

/** A table's columns, cut to the limits. */
export function describeColumns(table: Pick<Table, "columns">): ColumnHeader[] {
  const columns = table.columns.slice(0, LIMITS.columns);
  const hints = isTable(table) ? layoutHintsOf(nodeOf(table))?.arrange(columns.map(({ name }) => name)) : undefined;
  return columns.map(({ name, type }, at) => ({
    name: clip(name, LIMITS.name),
    type,
    ...(hints && { hint: hints[at] }),
  }));
}
