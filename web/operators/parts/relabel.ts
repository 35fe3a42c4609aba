import type { Operator } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";

/** The parent's own rows and updates, under another kind or with only some of its columns. It does no work. */
export function relabel(
  parent: TableNode,
  {
    columns = parent.columns,
    kind = parent.kind,
    sortableColumns,
  }: Partial<Pick<Operator, "columns" | "kind" | "sortableColumns">>,
): TableNode {
  return new TableNode<Operator>(parent.engine, { parents: [parent] }, () => ({
    rows: parent.rows,
    columns,
    kind,
    sortableColumns,
    sharesStorage: true,
    apply: ([update]: readonly [TableUpdate]): TableUpdate => update,
  }));
}
