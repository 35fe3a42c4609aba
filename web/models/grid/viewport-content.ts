import type { Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { readEditableRows } from "../editing/editable-rows.ts";
import { clip, LIMITS } from "../limits.ts";
import type { OutlineRows } from "../query/summary-view.ts";
import type { Viewport, ViewportContent } from "./grid-data.ts";
import type { RowTracker } from "./row-tracker.ts";
import {
  type CellDisplay,
  type ColumnCells,
  gridExtras,
  isReleased,
  outlineReaders,
  readCells,
  readRowKeys,
} from "./viewport.ts";

export function clipAll(texts: readonly (string | null)[]): (string | null)[] {
  return texts.map((text) => (text === null ? null : clip(text, LIMITS.cellText)));
}

/** A tick must not cost a wide table all its columns. */
const shownNames: WeakMap<Table, ReadonlyMap<string, string>> = new WeakMap();

/** The columns that a viewport asks for. The page knows a very long name only as it was cut. */
export function namesFor(table: Table, { columns }: Viewport): string[] {
  const byShownName =
    shownNames.get(table) ?? new Map(table.columns.map(({ name }) => [clip(name, LIMITS.name), name]));
  shownNames.set(table, byShownName);
  return (columns ?? [...byShownName.keys()])
    .flatMap((name) => byShownName.get(name) ?? [])
    .slice(0, LIMITS.viewportColumns);
}

/** Null for a column that shows its exact texts. */
export function exactOf({ exact, texts }: Pick<ColumnCells, "exact" | "texts">): ViewportContent["exact"][number] {
  return exact === texts || exact.every((text, row) => text === texts[row]) ? null : clipAll(exact);
}

/** A held viewport stays full, since the page cannot scroll past an end however far its rows go. */
function firstRowOf({ firstRow, followsTail, hold }: Viewport, lastFirstRow: number, drift: number): number {
  if (followsTail) return Math.max(0, lastFirstRow);
  return hold === undefined ? firstRow : Math.max(0, Math.min(firstRow + drift, lastFirstRow));
}

const keyCells: WeakMap<OutlineRows, { readonly viewport: Viewport; readonly cells: Map<string, ColumnCells> }> =
  new WeakMap();

/** The cells that have been read of a summary's keys. Most ticks change only its totals, and leave these rows as they are. */
function keyCellsOf(outline: OutlineRows | undefined, viewport: Viewport): Map<string, ColumnCells> {
  const known = outline && keyCells.get(outline);
  if (known?.viewport === viewport) return known.cells;
  const cells = new Map<string, ColumnCells>();
  if (outline !== undefined) keyCells.set(outline, { viewport, cells });
  return cells;
}

/** Throws if the table has failed or been released. */
export function readContent(
  table: Table,
  viewport: Viewport,
  tracker: RowTracker,
  display: CellDisplay,
): ViewportContent {
  if (table.error !== null) {
    throw table.error;
  }
  const names = namesFor(table, viewport);
  const rowCount = Math.min(viewport.rowCount, LIMITS.viewportRows);
  const { rows } = readableNodeOf(table);
  if (viewport.hold !== undefined) tracker.hold(rows, viewport.hold.lead);
  const firstRow = firstRowOf(viewport, table.size - rowCount, tracker.drift);
  const rowKeys = readRowKeys(table, firstRow, rowCount);
  const reader = outlineReaders.get(table);
  const outline = reader?.read(firstRow, rowCount);
  const known = keyCellsOf(outline, viewport);
  const wanted = names.filter((name) => !known.has(name));
  const read = new Map(readCells(table, firstRow, rowCount, wanted, display).map((cells, at) => [wanted[at], cells]));
  const columns = names.map((name) => (known.get(name) ?? read.get(name)) as ColumnCells);
  for (const name of reader?.steadyNames ?? []) if (read.has(name)) known.set(name, read.get(name) as ColumnCells);
  const shown = columns.map(({ values, texts }, at) => ({ name: names[at] ?? "", values, texts: clipAll(texts) }));
  return {
    size: table.size,
    firstRow,
    columns: names.map((name) => clip(name, LIMITS.name)),
    rowKeys,
    rowTags: tracker.show(firstRow, rowKeys, outline?.ids),
    drift: tracker.drift,
    places: tracker.placesIn(rows),
    outline,
    editable: outline === undefined ? readEditableRows(table, firstRow, rowCount) : undefined,
    notes: gridExtras.get(table)?.watch?.(table, firstRow, rowCount, shown),
    cells: shown.map(({ texts }) => texts),
    exact: columns.map(exactOf),
    styles: columns.map(({ styles }) => styles),
    error: null,
  };
}

/** What stands in for the rows of a table that cannot be read. */
export function failedContent(table: Table, tracker: RowTracker, message: string): ViewportContent {
  return {
    size: 0,
    firstRow: 0,
    columns: [],
    rowKeys: [],
    rowTags: [],
    drift: tracker.drift,
    places: tracker.placesIn(null),
    cells: [],
    exact: [],
    styles: [],
    error: clip(message, LIMITS.logText),
    isReleased: isReleased(table) && table.error === null,
  };
}
