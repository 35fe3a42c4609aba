// Asks a script for the entries that it adds to a grid's menu.

import { html, nothing } from "lit";
import { until } from "lit/directives/until.js";
import { MENU_LIMITS, type MenuPlace } from "../../models/grid/script-menu.ts";
import { clip, LIMITS } from "../../models/limits.ts";
import type { Plain, WidgetNode } from "../../models/widget-data.ts";
import type { MenuItem } from "../elements/menu.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import { fieldOf, listOf, propText } from "./controls/props.ts";
import type { WidgetContext } from "./renderer.ts";

/** A busy script keeps the grid's own entries waiting no longer than this. */
const PATIENCE_MS: number = 2_000;

const UNANSWERED: MenuItem = { label: "The script’s entries did not come in time", disabled: true };

interface Host extends HTMLElement {
  readonly node: WidgetNode;
  readonly context: WidgetContext;
}

/** For the whole page, since a grid that comes back finds the last answer still in its node. */
let lastTicket: number = 0;

export class ScriptMenu {
  #waiting: { readonly ticket: number; readonly settle: (items: readonly MenuItem[]) => void } | undefined;

  constructor(private readonly host: Host) {}

  /** It never settles if a later call comes first. */
  itemsAt(place: MenuPlace): Promise<readonly MenuItem[]> {
    const { node, context } = this.host;
    const handler = place.key === null ? "onHeaderMenu" : "onCellMenu";
    this.#waiting = undefined;
    if (context.isStopped || !node.handlers.includes(handler)) return Promise.resolve([]);
    const ticket = ++lastTicket;
    return new Promise((settle) => {
      this.#waiting = { ticket, settle };
      setTimeout(() => this.#waiting?.ticket === ticket && settle([UNANSWERED]), PATIENCE_MS);
      context.emit(node, handler, { ...place, ticket });
    });
  }

  /** Call it with each new node, which may have the answer. */
  hear(): void {
    const { menu } = this.host.node.props;
    if (this.#waiting === undefined || fieldOf(menu, "ticket") !== this.#waiting.ticket) return;
    this.#waiting.settle(this.#itemsOf(fieldOf(menu, "entries"), this.#waiting.ticket));
    this.#waiting = undefined;
  }

  #itemsOf(entries: Plain | undefined, ticket: number): MenuItem[] {
    const { host } = this;
    return listOf(entries)
      .slice(0, MENU_LIMITS.entries)
      .map((entry) => {
        const textOf = (field: string): string => clip(propText(fieldOf(entry, field)), LIMITS.name);
        const inner = fieldOf(entry, "entries");
        const items = Array.isArray(inner) ? this.#itemsOf(inner, ticket) : undefined;
        return {
          label: textOf("title"),
          description: textOf("description"),
          icon: textOf("icon") === "" ? nothing : html`${until(this.#loadIcon(textOf("icon")))}`,
          items,
          disabled: items?.length === 0,
          run: () => host.context.emit(host.node, "onMenuAction", ticket, fieldOf(entry, "call") ?? null),
        };
      });
  }

  /** An entry works without its icon. */
  async #loadIcon(name: string): Promise<unknown> {
    const icons = await import("./controls/icon-set.ts").catch(() => undefined);
    const drawing = icons?.drawIcon(name);
    if (icons !== undefined && drawing === undefined)
      this.host
        .querySelector<TableGrid>("tp-grid")
        ?.say({ text: `There is no icon named "${name}".`, isProblem: true });
    return drawing;
  }
}
