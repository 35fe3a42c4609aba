import { Table } from "../api/table/table.ts";
import { describeColumns } from "../models/grid/column-headers.ts";
import { LIMITS } from "../models/limits.ts";
import { isRemote } from "../models/query/tabular.ts";
import type { VariableOutline } from "./protocol.ts";

/** What the editor needs to complete a query string. Unlike the panels, it has the names that start with `_`. */
export function outlineVariables(variables: ReadonlyMap<string, unknown>): VariableOutline[] {
  return Array.from(variables)
    .filter(([name]) => name.length <= LIMITS.name)
    .slice(-LIMITS.variables)
    .map(([name, value]) => ({
      name,
      columns: value instanceof Table || isRemote(value) ? describeColumns(value) : null,
    }));
}
