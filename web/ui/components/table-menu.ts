// The entries that a script adds to a grid's menus. The page asks for them as a menu opens, and its actions stay here.

import { functionOf, type OneOrMany } from "../../api/arguments/arguments.ts";
import { withCallSite } from "../../engine/errors/call-site.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { MENU_LIMITS, type MenuAnswer, type MenuEntry, type MenuWish } from "../../models/grid/script-menu.ts";
import type { Props } from "../element.ts";
import { currentRendering } from "../hooks/rendering.ts";
import { useRef, useState } from "../hooks/state.ts";
import type { RowDataMap, ShownRows } from "./shown-rows.ts";
import { givenIn } from "./table-props.ts";

/** What a menu was opened on, as it was shown. */
export interface TableMenuTarget {
  /** Null in a header. */
  readonly value: unknown;
  readonly textValue: string;
  readonly columnName: string;
  readonly isColumnHeader: boolean;
  readonly isRowHeader: boolean;
  /** The row's cells in those columns. A header has none. */
  readonly alwaysFetchColumns: RowDataMap;
}

export interface TableMenuItem {
  readonly title: string;
  /** A name, as for `ui.icon`. */
  readonly icon?: string;
  /** Its tooltip. */
  readonly description?: string;
  readonly action?: (target: TableMenuTarget) => unknown;
  /** In place of `action`, the entries of a submenu. */
  readonly actions?: TableMenu;
}

/** A function is called each time that the menu opens. */
export type TableMenu = OneOrMany<
  TableMenuItem | null | ((target: TableMenuTarget) => TableMenu | undefined | Promise<TableMenu | undefined>)
>;

interface Menus {
  readonly contextMenu?: TableMenu;
  readonly contextHeaderMenu?: TableMenu;
}

function entriesIn(menu: TableMenu | undefined, depth: number): unknown[] {
  if (depth > MENU_LIMITS.depth) throw new RangeError(`A menu can nest ${MENU_LIMITS.depth} deep at most.`);
  return [menu].flat().filter(Boolean);
}

function itemOf(entry: unknown): TableMenuItem {
  const item = givenIn(entry as TableMenuItem, ["title", "icon", "description", "action", "actions"]);
  const { title = null, icon = "", description = "", action, actions } = item;
  for (const [name, text] of Object.entries({ title, icon, description })) {
    if (typeof text !== "string")
      throw new TypeError(`A menu entry's ${name} must be text, but is ${describeValue(text)}.`);
  }
  if ((action === undefined) === (actions === undefined))
    throw new TypeError(`The menu entry ${describeValue(title)} needs either an action or actions.`);
  if (action !== undefined) functionOf(action, "A menu entry's action");
  return item as TableMenuItem;
}

/** Checks all that can be before a menu opens. */
export function checkMenu(menu: TableMenu | undefined, depth: number = 0): void {
  for (const entry of entriesIn(menu, depth)) {
    const { actions } = typeof entry === "function" ? { actions: undefined } : itemOf(entry);
    if (actions !== undefined) checkMenu(actions, depth + 1);
  }
}

/** One opening of a menu. */
interface Opening {
  readonly target: TableMenuTarget;
  /** Each action, where its entry names its place. */
  readonly calls: (() => unknown)[];
  report(error: unknown): void;
}

async function resolve(menu: TableMenu | undefined, opening: Opening, depth: number = 0): Promise<MenuEntry[]> {
  const { target, calls } = opening;
  const entries: MenuEntry[] = [];
  for (const entry of entriesIn(menu, depth)) {
    if (typeof entry === "function") {
      const count = calls.length;
      try {
        entries.push(...(await resolve(await entry(target), opening, depth + 1)));
      } catch (error) {
        // A function that fails loses only its own entries.
        calls.length = count;
        opening.report(error);
      }
      continue;
    }
    const { action, actions, ...texts } = itemOf(entry);
    const call = calls.push(() => action?.(target)) - 1;
    if (call >= MENU_LIMITS.entries) throw new RangeError(`A menu can have ${MENU_LIMITS.entries} entries at most.`);
    entries.push({ ...texts, call, entries: actions ? await resolve(actions, opening, depth + 1) : undefined });
  }
  return entries;
}

function targetOf(history: ShownRows, { stamp, key, column }: MenuWish): TableMenuTarget | undefined {
  const header = { columnName: String(column), isColumnHeader: key === null, isRowHeader: false };
  if (key === null) return { ...header, value: null, textValue: header.columnName, alwaysFetchColumns: {} };
  const seen = history.at(stamp);
  const position = seen?.rowKeys.indexOf(key) ?? -1;
  const cell = seen?.cell(position, column);
  if (seen === undefined || position < 0 || cell === undefined) return undefined;
  const alwaysFetchColumns = seen.row(position, seen.shown.alwaysFetched);
  return { ...header, value: cell.value, textValue: cell.text, alwaysFetchColumns };
}

/** The props through which the page gets the entries, and calls their actions. */
export function useTableMenu(history: ShownRows, { contextMenu, contextHeaderMenu }: Menus): Props {
  const [menu, setMenu] = useState<MenuAnswer | undefined>(undefined);
  const latest = useRef({ ticket: -1, calls: [] as (() => unknown)[] });
  const { engine } = currentRendering("ui.table").host;
  const report = (error: unknown): void => engine.reportFailure(withCallSite(error, undefined));
  const open = async (wish: MenuWish): Promise<void> => {
    const opened = { ticket: wish.ticket, calls: [] };
    const target = targetOf(history, wish);
    let entries: MenuEntry[] = [];
    latest.current = opened;
    try {
      if (target)
        entries = await resolve(wish.key === null ? contextHeaderMenu : contextMenu, {
          target,
          calls: opened.calls,
          report,
        });
    } finally {
      // The grid's own entries wait for this, also if the script's have failed.
      if (latest.current === opened) setMenu({ ticket: wish.ticket, entries });
    }
  };
  if (contextMenu === undefined && contextHeaderMenu === undefined) return {};
  return {
    menu,
    onCellMenu: contextMenu && open,
    onHeaderMenu: contextHeaderMenu && open,
    onMenuAction: (ticket: number, call: number): unknown =>
      ticket === latest.current.ticket ? latest.current.calls[call]?.() : undefined,
  };
}
