// The link between a script's Table and the engine's node, kept out of the public class.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { Holding, LivenessScope } from "../../engine/scopes/liveness-scope.ts";
import type { Varargs } from "../arguments/arguments.ts";
import { remoteLinkOf } from "../remote/remote-handle.ts";

/** A table, as the files that the class `Table` imports know it. The parameter is what an operation on it gives. */
export interface TableHandle<Table> {
  readonly size: number;
  selectDistinct(...formulas: Varargs<string>): Table;
}

interface Link {
  readonly node: TableNode;
  /** The scope that was open when the handle was made. */
  readonly scope: LivenessScope | undefined;
  /** Makes a plain table, also for the handle of a subclass. */
  readonly wrap: (node: TableNode) => object;
}

const links = new WeakMap<object, Link>();

/** Takes over one count of the node. The graph never holds a handle, so a dropped one can be collected. */
export function attach(handle: object, node: TableNode, wrap: Link["wrap"]): void {
  links.set(handle, { node, wrap, scope: node.engine.ambient.openScope() });
  node.engine.keep(holdingOf(handle));
}

export function isTable(value: unknown): boolean {
  return links.has(value as object);
}

function linkOf(table: unknown): Link {
  const link = links.get(table as object);
  if (link !== undefined) return link;
  const advice = remoteLinkOf(table) ? " Bring its rows here first, with await table.fetch() or table.live()." : "";
  throw new TypeError(`Expected a table, but got ${describeValue(table)}.${advice}`);
}

export function nodeOf(table: unknown): TableNode {
  return linkOf(table).node;
}

export function holdingOf(table: object): Holding {
  const node = nodeOf(table);
  return { referent: node, handle: table, isStatic: !node.isTicking };
}

/** The node of a table whose rows are about to be read. Throws if it has failed or was released. */
export function readableNodeOf(table: unknown): TableNode {
  const node = nodeOf(table);
  node.prepareToRead();
  return node;
}

/** `readableNodeOf`, for what a script's function has returned. */
export function returnedNodeOf(result: unknown): TableNode {
  if (isTable(result)) return readableNodeOf(result);
  throw new TypeError(`The function must return a table, but returned ${describeValue(result)}.`);
}

/** The body of a table operation. One with nothing to do may return its input. */
export function derive<Table>(table: TableHandle<Table>, operation: (node: TableNode) => TableNode): Table {
  const { node, scope } = linkOf(table);
  const result = node.engine.call(() => operation(readableNodeOf(table)));
  if (result !== node) return wrapLike(table, result);
  if (scope === node.engine.ambient.openScope()) return table as Table;
  // Like any other result, it must last as long as the scope that it is made in.
  node.retain();
  return wrapLike(table, node);
}

/** A table of the same runtime as `table`, which takes over one count of the node. */
export function wrapLike<Table>(table: TableHandle<Table>, node: TableNode): Table {
  return linkOf(table).wrap(node) as Table;
}

/** Gives each node that the engine holds one handle, which is kept live as if it had just been made. */
export function createExposer<Table extends object>(
  wrap: (node: TableNode) => Table,
): (node: TableNode) => Table | null {
  const handles = new WeakMap<TableNode, WeakRef<Table>>();
  return (node) => {
    if (!node.isLive) return null;
    node.retain();
    const existing = handles.get(node)?.deref();
    if (existing !== undefined) node.engine.keep(holdingOf(existing));
    const handle = existing ?? wrap(node);
    handles.set(node, new WeakRef(handle));
    return handle;
  };
}
