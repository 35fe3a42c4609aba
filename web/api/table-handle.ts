// The link between a script's Table and the engine's node, kept out of the public class.

import { describeValue } from "../engine/describe-value.ts";
import type { TableNode } from "../engine/table-node.ts";

interface Link {
  readonly node: TableNode;
  readonly ballast: ArrayBuffer | undefined;
}

const links = new WeakMap<object, Link>();

/** Gives the node's first count to its handle. The graph never holds a handle, so a dropped one can be collected. */
export function attach(handle: object, node: TableNode): void {
  links.set(handle, { node, ballast: node.engine.handles.register(handle, node, node.bytes) });
}

export function isTable(value: unknown): boolean {
  return links.has(value as object);
}

export function nodeOf(table: unknown): TableNode {
  const link = links.get(table as object);
  if (link === undefined) throw new TypeError(`Expected a table, but got ${describeValue(table)}.`);
  return link.node;
}

/** The node of a table whose rows are about to be read. Throws if it has failed. */
export function readableNodeOf(table: unknown): TableNode {
  const node = nodeOf(table);
  node.prepareToRead();
  return node;
}
