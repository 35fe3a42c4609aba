import { TableNode } from "../engine/graph/table-node.ts";
import { StaticCopy } from "../sources/static-copy.ts";

/** A static copy of the table as it is now. */
export function snapshot(parent: TableNode): TableNode {
  return new TableNode(
    parent.engine,
    { parents: [parent], isTicking: false },
    (context) => new StaticCopy(context, parent),
  );
}
