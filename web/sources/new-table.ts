import type { TableData } from "../engine/columns/column-store.ts";
import type { Engine } from "../engine/engine.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { StaticCopy } from "./static-copy.ts";

export function newTable(engine: Engine, data: TableData): TableNode {
  return new TableNode(engine, {}, (context) => new StaticCopy(context, data));
}
