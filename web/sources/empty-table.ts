import type { Engine } from "../engine/engine.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { StaticCopy } from "./static-copy.ts";

export function emptyTable(engine: Engine, size: number): TableNode {
  const rows = new IdRange(engine.wasm, 0, checkRowCount(size));
  return new TableNode(engine, {}, (context) => new StaticCopy(context, { rows, columns: new Map() }));
}
