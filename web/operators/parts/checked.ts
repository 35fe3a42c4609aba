import type { Operator } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";

/** The parent itself, which fails if `check` throws. That sees the updates of the parent, and then of the `others`. */
export function checked(
  parent: TableNode,
  check: (updates: readonly TableUpdate[]) => void,
  others: readonly TableNode[] = [],
): TableNode {
  return new TableNode<Operator>(parent.engine, { parents: [parent, ...others] }, () => ({
    rows: parent.rows,
    columns: parent.columns,
    kind: parent.kind,
    sharesStorage: true,
    apply(updates: readonly TableUpdate[]): TableUpdate {
      check(updates);
      return updates[0] as TableUpdate;
    },
  }));
}
