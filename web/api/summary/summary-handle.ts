// The link between a script's rollup, tree or pivot and the engine's, kept out of the public classes.

import type { Layout } from "../../engine/attributes/layout-hints.ts";
import type { Hierarchy } from "../../operators/summary/hierarchy.ts";

export interface SummaryLink<Table = object> {
  readonly hierarchy: Hierarchy;
  /** A handle of its family, which keeps all of it live, and fails when any of it does. */
  readonly holder: Table;
  readonly look: SummaryLook;
}

/** The exact texts of a group's keys, outermost first, or of a tree's id. */
export type RowPath = readonly (string | null)[];

/** How a grid first shows it. */
export interface SummaryLook {
  /** The rows down to this depth are open, except for the toggled ones, and those below it closed. */
  readonly depth: number;
  readonly toggled: readonly RowPath[];
  readonly layout?: Layout;
}

export const summaryLinks: WeakMap<object, SummaryLink> = new WeakMap();

export function summaryLinkOf<Table = object>(value: unknown): SummaryLink<Table> | undefined {
  return summaryLinks.get(value as object) as SummaryLink<Table> | undefined;
}
