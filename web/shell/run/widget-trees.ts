import { LIMITS } from "../../models/limits.ts";
import type { WidgetChild } from "../../models/widget-data.ts";
import type { Panel } from "../../worker/protocol.ts";

/** Room for the last list's panels, and for those of a list that is on its way. */
const MOST_TREES: number = 2 * LIMITS.panels;

/**
 * The latest content of each widget's panel. Lists of panels replace one another on their way to the page, so a tree
 * may come before the list that names it, or never be named at all.
 */
export class WidgetTrees {
  /** The least recently set comes first. */
  readonly #trees: Map<string, readonly WidgetChild[]> = new Map();
  #listed: ReadonlySet<string> = new Set();

  get(panel: string): readonly WidgetChild[] {
    return this.#trees.get(panel) ?? [];
  }

  set(panel: string, children: readonly WidgetChild[]): void {
    this.#trees.delete(panel);
    this.#trees.set(panel, children);
    for (const name of this.#trees.keys()) {
      if (this.#trees.size <= MOST_TREES) return;
      if (!this.#listed.has(name)) this.#trees.delete(name);
    }
  }

  list(panels: readonly Panel[]): void {
    const listed = new Set(panels.filter(({ kind }) => kind === "widget").map(({ name }) => name));
    for (const name of this.#listed) {
      if (!listed.has(name)) this.#trees.delete(name);
    }
    this.#listed = listed;
  }
}
