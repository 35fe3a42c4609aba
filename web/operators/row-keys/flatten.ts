// A row's key, as scripts know it. It is the row's id, as `k` is in a formula, but in a static table whose ids are out of
// order, and in a flattened table whose rows can move, it is the row's position.

import type { TableNode } from "../../engine/graph/table-node.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { relabel } from "../parts/relabel.ts";
import { renumber } from "./renumber.ts";

const flattened = new WeakSet<TableNode>();

/** The table, and those of its ancestors whose very rows it has, nearest first. */
function sharersOf(node: TableNode): TableNode[] {
  const sharers = [node];
  for (const { parents, rows } of sharers) if (parents[0]?.rows === rows) sharers.push(parents[0]);
  return sharers;
}

export function hasPositionsAsKeys(node: TableNode): boolean {
  if (node.rows instanceof IdSet && node.kind !== "general") return false;
  return node.kind === "static" || node.kind === "blink" || sharersOf(node).some((each) => flattened.has(each));
}

/** Whether the keys are the positions, now and after any update. */
export function isFlat(node: TableNode): boolean {
  const { rows } = node;
  const sharers = sharersOf(node);
  if (hasPositionsAsKeys(node) || sharers.some((each) => flattened.has(each))) return true;
  const { kind, parents } = sharers.at(-1) as TableNode;
  const staysSo = kind === "static" || (kind === "appendOnly" && parents.length === 0);
  return staysSo && rows instanceof IdSet && (rows.size === 0 || rows.idAt(rows.size - 1) === rows.size - 1);
}

/**
 * Where rows can move, new ids would make one arrival a change to every later row. There the ids stay, and the result
 * is of a kind in which no formula can ask for `k`.
 */
export function flatten(parent: TableNode): TableNode {
  if (isFlat(parent)) return parent;
  const canMove = parent.kind === "addOnly" || parent.kind === "general";
  const result = canMove ? relabel(parent, { kind: "general" }) : renumber(parent);
  flattened.add(result);
  return result;
}
