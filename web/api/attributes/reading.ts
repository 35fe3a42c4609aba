import { kindAttributesOf, storedAttributes } from "../../engine/attributes/attributes.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";

/** The tables whose attributes a script has seen, and which therefore stay as they are. */
export const readTables: WeakSet<TableNode> = new WeakSet();

/** All but an input table's own editor, which only its handle knows. */
export function readAttributes(node: TableNode): Map<string, unknown> {
  readTables.add(node);
  return new Map([...kindAttributesOf(node).map((key) => [key, true] as const), ...(storedAttributes.get(node) ?? [])]);
}
