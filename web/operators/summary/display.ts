import { TableNode } from "../../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../../engine/graph/table-update.ts";
import type { Hierarchy } from "./hierarchy.ts";

/** An outline's rows with the columns to show. Only a grid may read it: any change to a total counts as one to every row. */
export function displayOf(outline: TableNode, hierarchy: Hierarchy): TableNode {
  const columns = hierarchy.columnsOf(outline);
  const modifiedColumns = new Set(columns.values());
  const totals = hierarchy.kind === "tree" ? [] : hierarchy.family.parents;
  return new TableNode(outline.engine, { parents: [outline, ...totals] }, () => ({
    rows: outline.rows,
    columns,
    kind: "general",
    sharesStorage: true,
    apply: (updates: readonly TableUpdate[]): Partial<TableUpdate> =>
      updates.every(isEmptyUpdate) ? {} : { ...updates[0], modified: outline.rows, modifiedColumns },
  }));
}
