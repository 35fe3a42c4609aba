import type { Panel } from "../../worker/protocol.ts";

/** The least heights, in pixels, in which a grid shows a useful number of rows, and a widget has room to work. */
const MIN_TABLE_HEIGHT: number = 205;
const MIN_WIDGET_HEIGHT: number = 380;

const MAX_STACKS: number = 4;

/** Dealt out in turn, so that a new panel never moves an earlier one. */
function deal(panels: readonly Panel[], room: number): Panel[][] {
  const count = Math.min(Math.max(1, Math.floor(room)), MAX_STACKS, panels.length);
  return Array.from({ length: count }, (_, stack) => panels.filter((_, n) => n % count === stack));
}

/** Shares out a height among stacks of panels. Widgets come first, and beside them the tables share one stack. */
export function arrange(panels: readonly Panel[], height: number): Panel[][] {
  const widgets = panels.filter(({ kind }) => kind === "widget");
  const tables = panels.filter(({ kind }) => kind === "table");
  if (widgets.length === 0) {
    return deal(tables, height / MIN_TABLE_HEIGHT);
  }
  if (tables.length === 0 || height < MIN_WIDGET_HEIGHT + MIN_TABLE_HEIGHT) {
    return deal([...widgets, ...tables], height / MIN_WIDGET_HEIGHT);
  }
  return [...deal(widgets, (height - MIN_TABLE_HEIGHT) / MIN_WIDGET_HEIGHT), tables];
}
