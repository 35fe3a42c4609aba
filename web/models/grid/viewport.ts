// What a grid needs from a table. Scripts do not see this.

import { CallbackScope } from "../../api/scopes/referents.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf, readableNodeOf } from "../../api/table/table-handle.ts";
import { readStarts } from "../../api/values/cell-starts.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { type Column, type Columns, columnNamed } from "../../engine/columns/column.ts";
import { type FormatKind, formatColumnOf, WHOLE_ROW } from "../../engine/columns/format-column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { type DataType, INSTANT, LONG, STRING } from "../../engine/types/data-type.ts";
import { PATTERN_KINDS, type ValueWriter } from "../../formula/format/patterns.ts";
import { type CellStyle, decodeStyle } from "../../formula/format/style.ts";
import type { Temporal } from "../../time/temporal.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { ColumnTotal, OutlineRows } from "../query/summary-view.ts";
import type { ColumnMarks } from "./cell-marks.ts";

type Texts = readonly (string | null)[];

/** One column's part of a viewport. */
export interface ColumnCells {
  readonly values: unknown[];
  /** With every digit, and an Instant in UTC. */
  readonly exact: readonly (string | null)[];
  /** As the column's pattern writes them, or else the display. */
  readonly texts: readonly (string | null)[];
  /** Null if neither the column nor the rows have colours. */
  readonly styles: CellStyle[] | null;
}

/** How a grid wants its cells written. */
export interface CellDisplay {
  readonly timeZone: string;
  /** If no more characters than this are shown, longer texts and arrays are read only that far. */
  readonly longestText?: number;
  /** The texts of cells that have no pattern. */
  textsOf(column: Column, values: readonly unknown[], exact: readonly (string | null)[]): readonly (string | null)[];
}

export const EXACT_DISPLAY: CellDisplay = { timeZone: "UTC", textsOf: (_column, _values, exact) => exact };

/** A column as it was sent to a grid. */
export interface ShownColumn {
  readonly name: string;
  /** Long texts and arrays may have been cut. */
  readonly values: readonly unknown[];
  readonly texts: readonly (string | null)[];
}

export type Alignment = "left" | "center" | "right";

/** What a `ui.table` adds to a viewport. */
export interface ViewportNotes {
  /** Names this content, so that a press can say what the user was looking at. */
  readonly stamp: number;
  /** For each column, null unless its alignment differs from row to row. */
  readonly alignments: readonly (readonly (Alignment | null)[] | null)[];
  readonly marks?: readonly ColumnMarks[] | undefined;
}

/** `table` is the watched one, or what a user has made of it by sorts, filters and added columns. Those keep its ids. */
export type ViewportWatcher = (
  table: Table,
  firstRow: number,
  rowCount: number,
  columns: readonly ShownColumn[],
) => ViewportNotes;

/**
 * Makes the tables of a grid's pinned rows, and gives the function that reads them, with instants in a zone. `isWhole`
 * says that the user has neither filtered the rows nor added to their columns.
 */
export type Aggregator = (rows: Table, isWhole: boolean) => (timeZone: string) => ColumnTotal[][];

/** What a `ui.table` adds to the grid of its table or its summary. */
export interface GridExtras {
  /** Hears of each viewport that goes to the grid. */
  readonly watch?: ViewportWatcher;
  /** Goes up when `watch` has news although the table has not changed. */
  readonly version?: () => number;
  readonly aggregate?: Aggregator | undefined;
  /** The table that the script gave, and the calls that make the grid's rows and columns from it. */
  readonly origin?: { readonly table: Table; readonly script: readonly string[] };
  /** The columns of that table which the grid lacks. */
  readonly hidden?: readonly string[];
}

export const gridExtras: WeakMap<object, GridExtras> = new WeakMap();

/** What a grid needs to know of a table that shows a summary. */
export interface OutlineReader {
  /** The column in which the first row, which is the total, says so. */
  readonly totalName: string | undefined;
  /** The columns whose cells change only with the rows. */
  readonly steadyNames: readonly string[];
  /** The same object, until the rows or the range change. */
  read(firstRow: number, rowCount: number): OutlineRows;
  /** The key of the row that has one of those ids, whether it shows or not. */
  find(id: string): number | null;
}

export const outlineReaders: WeakMap<Table, OutlineReader> = new WeakMap();

function withTotal(table: Table, name: string, firstRow: number, texts: Texts): Texts {
  return firstRow <= 0 && texts.length > 0 && outlineReaders.get(table)?.totalName === name
    ? texts.with(0, "Total")
    : texts;
}

/** Changes whenever the table's rows, values or error do. */
export function versionOf(table: Table): number {
  return nodeOf(table).version;
}

export function isReleased(table: Table): boolean {
  return !nodeOf(table).isLive;
}

function readFormats(columns: Columns, name: string, kind: FormatKind, type: DataType, rows: Rows): unknown[] | null {
  const column = columns.get(formatColumnOf(name, kind));
  return column?.type === type ? readValues(column, rows, false) : null;
}

function exactTextsOf({ type }: Column, values: readonly unknown[]): (string | null)[] {
  return values.map((value) => (value === null ? null : cellText(type, value)));
}

/** A cell that is a table must not keep that table live. */
function withoutKeeping<Result>(table: Table, read: () => Result): Result {
  const { engine } = nodeOf(table);
  return new CallbackScope(engine, engine.root.context).once(read);
}

function readTexts(columns: Columns, name: string, rows: Rows, display: CellDisplay): Omit<ColumnCells, "styles"> {
  const column = columnNamed(columns, name);
  // A column may have been replaced by one of another type since it got its pattern.
  const suited = PATTERN_KINDS.find(({ suits }) => suits.includes(column.type));
  const patterns = suited && (readFormats(columns, name, suited.kind, STRING, rows) as (string | null)[] | null);
  const writers = new Map<string | null | undefined, ValueWriter>();
  for (const pattern of new Set(patterns)) {
    if (suited !== undefined && pattern !== null) writers.set(pattern, suited.compile(pattern));
  }
  const { longestText } = display;
  const values = longestText === undefined ? readValues(column, rows, false) : readStarts(column, rows, longestText);
  const exact = exactTextsOf(column, values);
  const plain = display.textsOf(column, values, exact);
  if (writers.size === 0) return { values, exact, texts: plain };
  const texts = plain.map((text, row) => {
    const [write, value] = [writers.get(patterns?.[row]), values[row]];
    if (write === undefined || value === null) return text;
    const shown = column.type === INSTANT ? (value as Temporal.Instant).toZonedDateTimeISO(display.timeZone) : value;
    return write(shown, exact[row] ?? "");
  });
  return { values, exact, texts };
}

function readStyles(columns: Columns, name: string, rows: Rows): CellStyle[] | null {
  return (readFormats(columns, name, "style", LONG, rows) as (number | null)[] | null)?.map(decodeStyle) ?? null;
}

/** A cell with its own background takes nothing from its row, whose text colour was chosen for another. */
function overRow(own: CellStyle, row: CellStyle | undefined): CellStyle {
  if (row === undefined || own.background !== null) return own;
  return own.text === null ? row : { ...own, background: row.background };
}

/** The range is cut to the table's size. */
export function rowsOf(table: Table, firstRow: number, rowCount: number): Rows {
  const { rows } = readableNodeOf(table);
  return rows.slice(Math.max(firstRow, 0), Math.min(firstRow + rowCount, rows.size));
}

/** The ids of a range of rows. Filters, sorts and views keep them, but a table may reuse that of a row that has left. */
export function readRowKeys(table: Table, firstRow: number, rowCount: number): number[] {
  const keys: number[] = [];
  rowsOf(table, firstRow, rowCount).forEachBatch((batch) => keys.push(...(batch.cells() as Iterable<number>)));
  return keys;
}

/** Where the row with this key is, or null if it is absent. */
export function positionIn(rows: RowSet, key: number): number | null {
  return rows.wasm.scratch.scoped(() => {
    const id = Batch.range(rows.wasm, key, 1);
    return rows.contains(id).at(0) === 0 ? null : (rows.positions(id).at(0) as number);
  });
}

export function hasRow(table: Table, key: number): boolean {
  return positionIn(readableNodeOf(table).rows, key) !== null;
}

/** If they have more than `most` characters in all, they are cut, but still have more. */
export function readExactTexts(table: Table, firstRow: number, rowCount: number, name: string, most: number): Texts {
  const column = columnNamed(readableNodeOf(table).columns, name);
  const rows = rowsOf(table, firstRow, rowCount);
  const texts = withoutKeeping(table, () => exactTextsOf(column, readStarts(column, rows, most, "column")));
  return withTotal(table, name, firstRow, texts);
}

/** A column's values in a range of rows, whole and without their texts. */
export function readWholeValues(table: Table, firstRow: number, rowCount: number, name: string): unknown[] {
  const column = columnNamed(readableNodeOf(table).columns, name);
  return withoutKeeping(table, () => readValues(column, rowsOf(table, firstRow, rowCount), false));
}

/** What some columns show in some of the table's rows. */
export function readCellsAt(
  table: Table,
  rows: Rows,
  columnNames: readonly string[],
  display: CellDisplay = EXACT_DISPLAY,
): ColumnCells[] {
  const { columns } = readableNodeOf(table);
  const rowStyles = readStyles(columns, WHOLE_ROW, rows);
  const read = (name: string): ColumnCells => {
    const { values, exact, texts } = readTexts(columns, name, rows, display);
    const styles = readStyles(columns, name, rows)?.map((own, row) => overRow(own, rowStyles?.[row]));
    return { values, exact, texts, styles: styles ?? rowStyles };
  };
  return withoutKeeping(table, () => columnNames.map(read));
}

/** The same for a range, which is cut to the table's size. */
export function readCells(
  table: Table,
  firstRow: number,
  rowCount: number,
  columnNames: readonly string[],
  display: CellDisplay = EXACT_DISPLAY,
): ColumnCells[] {
  return readCellsAt(table, rowsOf(table, firstRow, rowCount), columnNames, display).map((cells, at) => {
    const [exact, texts] = [cells.exact, cells.texts].map((each) =>
      withTotal(table, columnNames[at] as string, firstRow, each),
    ) as [Texts, Texts];
    return exact === cells.exact ? cells : { ...cells, exact, texts };
  });
}
