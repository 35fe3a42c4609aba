import type { TableNode } from "../engine/table-node.ts";
import { FormatOperations } from "./table/format-operations.ts";
import { attach } from "./table-handle.ts";

function wrap(node: TableNode): Table {
  return new Table(node);
}

/** Named, typed columns over ordered rows. An operation returns a new table, which ticks whenever its inputs do. */
export class Table extends FormatOperations {
  /** @internal */
  constructor(node: TableNode) {
    super();
    attach(this, node, wrap);
  }
}
