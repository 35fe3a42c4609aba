import type { TableNode } from "../../engine/graph/table-node.ts";

/** Runs operations in turn. The tables between them live only as long as the result needs them. */
export function pipe(source: TableNode, ...steps: readonly ((node: TableNode) => TableNode)[]): TableNode {
  let current = source;
  for (const step of steps) {
    const input = current;
    let output: TableNode | undefined;
    try {
      output = step(input);
    } finally {
      if (input !== source && output !== input) input.release();
    }
    current = output;
  }
  return current;
}
