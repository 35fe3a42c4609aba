import type { TableNode } from "../../engine/graph/table-node.ts";

/** Runs an operation on a table, and sees to the result's count. */
export type Make = <Node extends TableNode>(input: TableNode, operation: (input: TableNode) => Node) => Node;

/** As `pipe`, for operations that branch and join. What `make` made lives only as long as the result needs it. */
export function assemble<Node extends TableNode>(build: (make: Make) => Node): Node {
  const made = new Set<TableNode>();
  const make: Make = (input, operation) => {
    const output = operation(input);
    if (output !== input) made.add(output);
    return output;
  };
  try {
    const result = build(make);
    made.delete(result);
    return result;
  } finally {
    for (const node of made) node.release();
  }
}
