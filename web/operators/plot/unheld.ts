import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";

/**
 * The same table, but neither this nor what is made from it keeps `source` live. Once `source` is released they stop
 * ticking, and what they share with it is gone: whoever reads them must check `source.isLive` first.
 */
export function unheld(source: TableNode): TableNode {
  const node = new TableNode(source.engine, { parents: [source] }, () => ({
    rows: source.rows,
    columns: source.columns,
    kind: source.kind,
    sortableColumns: source.sortableColumns,
    sharesStorage: true,
    // The graph still runs it after the source, which is no longer among its parents.
    apply: (): Partial<TableUpdate> => source.update ?? {},
  }));
  node.parents = [];
  node.standsFor = source;
  source.release();
  return node;
}
