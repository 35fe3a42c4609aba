// Layouts of panels. The page inserts the layers that a script leaves out, since only it sees what components render.

import { contentOf } from "../../engine/opaque.ts";
import { type Element, isShown } from "../element.ts";
import type { FlexProps, ViewProps } from "./content.ts";
import { type Arguments, type KeyProps, plainElement } from "./control-props.ts";

export interface DashboardProps extends KeyProps {
  readonly showHeaders?: boolean;
}

export interface PartProps extends KeyProps {
  /** In percent of the row that it is in. */
  readonly width?: number;
  /** In percent of the column that it is in. */
  readonly height?: number;
}

export interface StackProps extends PartProps {
  readonly activeItemIndex?: number;
}

export interface PanelProps extends Omit<FlexProps & ViewProps, "width" | "height"> {
  readonly title?: string;
}

/**
 * Fills its place with rows, columns and stacks of panels. `showHeaders: false` leaves out their tabs.
 * @example app = ui.dashboard(ui.row(ui.panel(trades, { title: "Trades" }), ui.panel(quotes, { title: "Quotes" })));
 */
export function dashboard(...args: Arguments<DashboardProps>): Element {
  const element = plainElement("dashboard", args);
  const { length } = contentOf(element).flatChildren.filter(isShown);
  if (length === 1) return element;
  throw new TypeError(`ui.dashboard takes one child, but got ${length}. A ui.row or a ui.column holds several.`);
}

/**
 * Lays its children out from left to right. `height` is its percentage of the column that it is in.
 * @example ui.row(ui.panel(trades), ui.panel(quotes), { height: 60 });
 */
export function row(...args: Arguments<PartProps>): Element {
  return plainElement("row", args);
}

/**
 * Lays its children out from top to bottom. `width` is its percentage of the row that it is in.
 * @example ui.column(ui.panel(trades), ui.panel(quotes), { width: 30 });
 */
export function column(...args: Arguments<PartProps>): Element {
  return plainElement("column", args);
}

/**
 * Panels that share one place, with a tab for each. It takes `activeItemIndex`, and `width` or `height` in percent.
 * @example ui.stack(ui.panel(trades, { title: "Trades" }), ui.panel(quotes, { title: "Quotes" }), { activeItemIndex: 1 });
 */
export function stack(...args: Arguments<StackProps>): Element {
  return plainElement("stack", args);
}

/**
 * Content under a `title`. It lays its children out as `ui.flex` does, in a column by default, and scrolls.
 * @example ui.panel(ui.heading("Today"), trades, { title: "Trades" });
 */
export function panel(...args: Arguments<PanelProps>): Element {
  return plainElement("panel", args);
}
