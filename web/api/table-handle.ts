// The link between a script's Table and the engine's node, kept out of the public class.

import { describeValue } from "../engine/describe-value.ts";
import type { TableNode } from "../engine/table-node.ts";
import type { Table } from "./table.ts";

interface Link {
  readonly node: TableNode;
  /** Makes a Table. The classes that Table extends need one, and cannot import it. */
  readonly wrap: (node: TableNode) => Table;
  readonly ballast: ArrayBuffer | undefined;
}

const links = new WeakMap<object, Link>();

/** Gives the node's first count to its handle. The graph never holds a handle, so a dropped one can be collected. */
export function attach(handle: object, node: TableNode, wrap: Link["wrap"]): void {
  links.set(handle, { node, wrap, ballast: node.engine.handles.register(handle, node, node.bytes) });
}

export function isTable(value: unknown): boolean {
  return links.has(value as object);
}

function linkOf(table: unknown): Link {
  const link = links.get(table as object);
  if (link === undefined) throw new TypeError(`Expected a table, but got ${describeValue(table)}.`);
  return link;
}

export function nodeOf(table: unknown): TableNode {
  return linkOf(table).node;
}

/** The node of a table whose rows are about to be read. Throws if it has failed. */
export function readableNodeOf(table: unknown): TableNode {
  const node = nodeOf(table);
  node.prepareToRead();
  return node;
}

/** The body of a table operation. One with nothing to do may return its input. */
export function derive(table: object, operation: (node: TableNode) => TableNode): Table {
  const { node, wrap } = linkOf(table);
  const result = node.engine.call(() => operation(node));
  return result === node ? (table as Table) : wrap(result);
}

/** A table of the same runtime as `table`, which takes over one count of the node. */
export function wrapLike(table: object, node: TableNode): Table {
  return linkOf(table).wrap(node);
}
