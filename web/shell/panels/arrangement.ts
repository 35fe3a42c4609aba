import type { Panel } from "../../worker/protocol.ts";
import type { PanelLayout } from "./layout.ts";
import { measure, move, namesOf, type Place, type Size, type Stack, stacksOf, tidy } from "./place.ts";

export type Occupant = Pick<Panel, "name" | "kind">;

/** It needs as much room as a widget. No variable can have its name. */
export const INSPECTOR: Occupant = { name: "#inspector", kind: "widget" };

/** The least sizes, in pixels, in which a grid shows a useful number of rows, and a widget has room to work. */
const MIN_HEIGHTS: Readonly<Record<Panel["kind"], number>> = { table: 205, widget: 380 };
const MIN_WIDTH: number = 380;

const MAX_STACKS: number = 4;

export function titleOf(name: string): string {
  return name === INSPECTOR.name ? "Inspector" : name;
}

/** Dealt out in turn, so that a new panel never moves an earlier one. */
function deal(panels: readonly Occupant[], room: number, share: number): Stack[] {
  const count = Math.min(Math.max(1, Math.floor(room)), MAX_STACKS, panels.length);
  const names = panels.map(({ name }) => name);
  return Array.from({ length: count }, (_, stack) => ({ share, tabs: names.filter((_, n) => n % count === stack) }));
}

/** The default: a column of stacks. Widgets come first, and the tables then share a row below them. */
function arrangeAfresh(panels: readonly Occupant[], { width, height }: Size): Place[] {
  const widgets = panels.filter(({ kind }) => kind === "widget");
  const tables = panels.filter(({ kind }) => kind === "table");
  if (widgets.length === 0) {
    return deal(tables, height / MIN_HEIGHTS.table, 1);
  }
  if (tables.length === 0 || height < MIN_HEIGHTS.widget + MIN_HEIGHTS.table) {
    return deal(panels, height / MIN_HEIGHTS.widget, 1);
  }
  return [
    ...deal(widgets, (height - MIN_HEIGHTS.table) / MIN_HEIGHTS.widget, 2),
    { share: 1, direction: "row", parts: deal(tables, width / MIN_WIDTH, 1) },
  ];
}

/** A panel that the user has not placed takes half of the largest stack, or joins it if a half is too small. */
function admit(place: Place, { name, kind }: Occupant, size: Size): Place {
  const area = ({ width, height }: Size): number => width * height;
  const largest = measure(place, size).reduce((best, other) => (area(other.size) > area(best.size) ? other : best));
  if (stacksOf(place).length < MAX_STACKS) {
    if (largest.size.height >= 2 * MIN_HEIGHTS[kind]) {
      return move(place, name, largest.stack, "bottom");
    }
    if (kind === "table" && largest.size.width >= 2 * MIN_WIDTH) {
      return move(place, name, largest.stack, "right");
    }
  }
  return move(place, name, largest.stack, "tabs");
}

/** Places every one of `panels`: where the user left it, or else where there is room. */
export function arrange(panels: readonly Occupant[], saved: PanelLayout["places"], size: Size): Place | null {
  const names = panels.map(({ name }) => name);
  const kept = saved && tidy(saved, names);
  if (kept === null) {
    return tidy({ share: 100, direction: "column", parts: arrangeAfresh(panels, size) });
  }
  const placed = new Set(namesOf(kept));
  return panels.filter(({ name }) => !placed.has(name)).reduce((place, panel) => admit(place, panel, size), kept);
}
