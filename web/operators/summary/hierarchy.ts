// What a rollup, a tree and a pivot have in common.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { namesIn } from "../../formula/formula.ts";
import type { FilterSpec } from "../conditions/filter-spec.ts";
import type { Make } from "../parts/assembly.ts";
import type { Family } from "./family.ts";

/** What is done to each list of siblings. */
export interface NodeOperation {
  readonly apply: (rows: TableNode) => TableNode;
  readonly isSort: boolean;
  /** The names that it mentions, among which are the columns that it needs. */
  readonly names: readonly string[];
  readonly isForConstituents?: boolean;
}

export interface Hierarchy {
  readonly kind: "rollup" | "tree" | "pivot";
  /** It keeps the other tables live. Whoever made the hierarchy holds its one count. */
  readonly family: TableNode<Family>;
  readonly source: TableNode;
  /** The deepest groups as an ordinary table, or a tree's rows. */
  readonly flat: TableNode;
  /** The keys of the levels, from the top. A row's id is its depth and then these. A tree has none. */
  readonly keyNames: readonly string[];
  /** Whether a row's keys show the same for as long as it lasts. A formula or a format might follow a total. */
  readonly hasPlainKeys?: boolean;
  /** Whether the top row is the total. */
  readonly hasTotal: boolean;

  /** The columns to show for the rows of an outline, with their formats. */
  columnsOf(outline: TableNode): Columns;
  withOperations(operations: readonly NodeOperation[]): Hierarchy;
  withFilter(filters: readonly FilterSpec[]): Hierarchy;
}

/** Sorts run last. */
export function operate(make: Make, table: TableNode, operations: readonly NodeOperation[]): TableNode {
  const inTurn = operations.toSorted((one, other) => Number(one.isSort) - Number(other.isSort));
  return inTurn.reduce((rows, { apply }) => make(rows, apply), table);
}

/** `X_` counts as itself. */
export function namesInFilters(filters: readonly FilterSpec[]): string[] {
  const pending = [...filters];
  for (const filter of pending) if (typeof filter !== "string") pending.push(...filter.filters);
  return pending.flatMap((filter) => (typeof filter === "string" ? [...namesIn(filter)] : []));
}

export function picked(columns: Columns, keeps: (name: string) => boolean): Map<string, Column> {
  return new Map([...columns].filter(([name]) => keeps(name)));
}
