// Layouts of panels. The page inserts the layers that a script leaves out, since only it sees what components render.

import { type Element, hostElement, splitArguments } from "../element.ts";

function layoutElement(type: string, args: readonly unknown[]): Element {
  const { children, props } = splitArguments(args);
  return hostElement(type, props, children);
}

/**
 * Fills its place with rows, columns and stacks of panels. `showHeaders: false` leaves out their tabs.
 * @example app = ui.dashboard(ui.row(ui.panel(trades, { title: "Trades" }), ui.panel(quotes, { title: "Quotes" })));
 */
export function dashboard(...args: unknown[]): Element {
  const element = layoutElement("dashboard", args);
  const { length } = element.children.filter(
    (child) => child !== null && child !== undefined && typeof child !== "boolean",
  );
  if (length === 1) return element;
  throw new TypeError(`ui.dashboard takes one child, but got ${length}. A ui.row or a ui.column holds several.`);
}

/**
 * Lays its children out from left to right. `height` is its percentage of the column that it is in.
 * @example ui.row(ui.panel(trades), ui.panel(quotes), { height: 60 });
 */
export function row(...args: unknown[]): Element {
  return layoutElement("row", args);
}

/**
 * Lays its children out from top to bottom. `width` is its percentage of the row that it is in.
 * @example ui.column(ui.panel(trades), ui.panel(quotes), { width: 30 });
 */
export function column(...args: unknown[]): Element {
  return layoutElement("column", args);
}

/**
 * Panels that share one place, with a tab for each. It takes `activeItemIndex`, and `width` or `height` in percent.
 * @example ui.stack(ui.panel(trades, { title: "Trades" }), ui.panel(quotes, { title: "Quotes" }), { activeItemIndex: 1 });
 */
export function stack(...args: unknown[]): Element {
  return layoutElement("stack", args);
}

/**
 * Content under a `title`. It lays its children out as `ui.flex` does, in a column by default, and scrolls.
 * @example ui.panel(ui.heading("Today"), trades, { title: "Trades" });
 */
export function panel(...args: unknown[]): Element {
  return layoutElement("panel", args);
}
