// The values that a script attaches to a table. They are no part of its rows, so no operator looks at them.

import type { TableNode } from "../graph/table-node.ts";
import { contentOf } from "../opaque.ts";
import type { Layout, LayoutHints } from "./layout-hints.ts";

/** The keys that have a constant. */
export const TABLE_ATTRIBUTES = {
  INPUT_TABLE_ATTRIBUTE: "InputTable",
  BLINK_TABLE_ATTRIBUTE: "BlinkTable",
  ADD_ONLY_TABLE_ATTRIBUTE: "AddOnly",
  APPEND_ONLY_TABLE_ATTRIBUTE: "AppendOnly",
  LAYOUT_HINTS_ATTRIBUTE: "LayoutHints",
  BARRAGE_PERFORMANCE_KEY_ATTRIBUTE: "BarragePerformanceTableKey",
} as const;

export type Attributes = ReadonlyMap<string, unknown>;

/** Without those that follow from a table's kind. */
export const storedAttributes: WeakMap<TableNode, Attributes> = new WeakMap();

/** The attributes that follow from a table's kind. */
export function kindAttributesOf({ kind }: TableNode): string[] {
  if (kind === "appendOnly") return ["AddOnly", "AppendOnly"];
  return kind === "addOnly" ? ["AddOnly"] : kind === "blink" ? ["BlinkTable"] : [];
}

export function layoutHintsOf(node: TableNode): Layout | undefined {
  const hints = storedAttributes.get(node)?.get("LayoutHints") as LayoutHints | undefined;
  return hints && contentOf(hints);
}

/** Gives a new table some attributes of the one that it was made from, and returns it. */
export function passAttributes(source: TableNode, result: TableNode, survives: (key: string) => boolean): TableNode {
  const stored = storedAttributes.get(source);
  if (stored && result !== source) storedAttributes.set(result, new Map([...stored].filter(([key]) => survives(key))));
  return result;
}

export function passLayoutHints(source: TableNode, result: TableNode): TableNode {
  return passAttributes(source, result, (key) => key === "LayoutHints");
}
