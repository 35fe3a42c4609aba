import { type Column, type Columns, omitColumns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { pipe } from "../parts/pipe.ts";
import { relabel } from "../parts/relabel.ts";
import { snapshot } from "../snapshot.ts";
import type { Hierarchy } from "./hierarchy.ts";
import { ALL_OPEN, DEPTH, outline } from "./outline.ts";
import { Pivot } from "./pivot.ts";

/** A static table of every row, fully open. */
export function snapshotOf(hierarchy: Hierarchy, keepsSubtotals: boolean = false): TableNode {
  const { family } = hierarchy;
  const subtotals =
    hierarchy instanceof Pivot && !keepsSubtotals ? hierarchy.valueColumns.filter((each) => each.isSubtotal) : [];
  const columnsOf = (rows: TableNode): Columns =>
    new Map([
      [DEPTH, rows.columns.get(DEPTH) as Column],
      ...omitColumns(hierarchy.columnsOf(rows), new Set(subtotals.map(({ name }) => name))),
    ]);
  return pipe(
    family,
    () => outline(family, family.operator, ALL_OPEN, false),
    (rows) => relabel(rows, { columns: columnsOf(rows) }),
    snapshot,
  );
}
