// What a grid asks of its table, and what it gets. It loads nothing of the engine, so the page can use it.

import type { Stall } from "../../engine/graph/stalls.ts";
import type { CellStyle } from "../../formula/format/style.ts";
import type { Edit, EditResult } from "../editing/edit.ts";
import type { EditableRows } from "../editing/editable-rows.ts";
import type { OutlineRows } from "../query/summary-view.ts";
import type { ColumnHeader } from "./column-header.ts";
import type { LeadRow, RowChoice, RowPlace } from "./row-tracker.ts";
import type { ViewportNotes } from "./viewport.ts";

export type { ColumnHeader };

export interface Viewport {
  readonly firstRow: number;
  readonly rowCount: number;
  /** By default the table's first columns, up to the limit. A name that it lacks is passed over. */
  readonly columns?: readonly string[];
  /** Asks for the last `rowCount` rows, wherever they are in each cycle, in place of those from `firstRow`. */
  readonly followsTail?: boolean;
  /** Keeps the viewport on its rows as they move. `firstRow` then leaves out the drift, and may be negative. */
  readonly hold?: { readonly lead: LeadRow | null } | undefined;
  /** The tags of the rows whose places are wanted, wherever they are. */
  readonly pins?: readonly number[];
  /** Where instants are shown. By default UTC. */
  readonly timeZone?: string;
  /** Turns off the rounding of floats and doubles. */
  readonly showsAllDigits?: boolean;
}

/** How far the queries of a remote table's grid are. */
export interface RemoteState {
  readonly server: string;
  readonly phase: "working" | "failed" | "cancelled" | "done";
  /** When the oldest of what shows came, in milliseconds since 1970. */
  readonly fetchedAt: number | null;
  /** Until then the size is only that of the rows that are known. */
  readonly isCounted: boolean;
}

/** The part of a table that a viewport covers, as of the end of one cycle. */
export interface ViewportContent {
  /** The rows of the whole table. */
  readonly size: number;
  readonly firstRow: number;
  /** The names of the columns in `cells`. */
  readonly columns: readonly string[];
  /** For each row, a number that it keeps while it is in the table. */
  readonly rowKeys: readonly number[];
  /** For each row, a number that no other row will ever have. */
  readonly rowTags: readonly number[];
  /** Goes up by one when the rows of a held viewport move down by one. */
  readonly drift: number;
  /** Of the pinned rows. */
  readonly places: readonly RowPlace[];
  /** Set while a feed that the table depends on is not connected. */
  readonly stall?: Stall | null;
  /** Only for a table that can be edited. */
  readonly editable?: EditableRows;
  /** Only for a remote table, whose content has just those rows of the viewport that have come. */
  readonly remote?: RemoteState;
  /** Only for a summary. */
  readonly outline?: OutlineRows | undefined;
  /** Only for a `ui.table` that needs them. */
  readonly notes?: ViewportNotes;
  /** Display text, one array for each column. */
  readonly cells: readonly (readonly (string | null)[])[];
  /** The same with every digit and no pattern, or null for a column where that is what `cells` has. */
  readonly exact: readonly (readonly (string | null)[] | null)[];
  /** Laid out like `cells`, with null for a column that has no colours. */
  readonly styles: readonly (readonly CellStyle[] | null)[];
  /** Why the table cannot be read, in which case it has no rows. */
  readonly error: string | null;
  /** Whether that is because its liveness scope let it go, which is no failure. */
  readonly isReleased?: boolean;
}

/** The most that is copied at once. */
export const RANGE_LIMITS = { cells: 100_000, characters: 10_000_000 } as const;

export const PROBLEM_LENGTH: number = 2_000;

export interface RangeRequest {
  readonly kind: "read";
  readonly rows: RowChoice;
  readonly columns: readonly string[];
}

/** Of a panel: whether the last of these formulas of Add column is right. The answer's cells are its type and first values. */
export interface CheckRequest {
  readonly kind: "check";
  readonly formulas: readonly string[];
}

/** Of a remote table's panel. */
export interface ServerRequest {
  readonly kind: "server";
  readonly action: "refresh" | "retry" | "cancel";
}

/** "prepare" loads the code for edits, so that the first does not wait for a download. */
export type GridRequest = RangeRequest | CheckRequest | ServerRequest | Edit | { readonly kind: "prepare" };

export interface GridAnswer {
  /** For a range: the exact texts, uncut, one array for each column. */
  readonly cells?: readonly (readonly (string | null)[])[];
  /** For an edit. */
  readonly result?: EditResult;
  /** Why nothing was done. */
  readonly problem?: string;
  /** The column whose value is the problem. */
  readonly column?: string;
}

export function characterCount(cells: readonly (readonly (string | null)[])[]): number {
  return cells.flat().reduce((total, cell) => total + (cell?.length ?? 0), 0);
}
