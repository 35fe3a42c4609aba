// What a grid asks of its table besides a viewport: the cells of a range, and edits.

import type { Edit, EditResult } from "../models/editing/edit.ts";
import type { EditableRows } from "../models/editing/editable-rows.ts";
import type { RowChoice } from "../models/grid/row-tracker.ts";
import { type Check, isCount, list, nullable, optional, record, text } from "./checks.ts";

export type { Edit, EditableRows };

/** The most that is copied at once. */
export const RANGE_LIMITS = { cells: 100_000, characters: 10_000_000 } as const;

export const PROBLEM_LENGTH: number = 2_000;

export interface RangeRequest {
  readonly kind: "read";
  readonly rows: RowChoice;
  readonly columns: readonly string[];
}

/** "prepare" has the worker load its code for edits, so that the first does not wait for a download. */
export type GridRequest = RangeRequest | Edit | { readonly kind: "prepare" };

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

export interface GridPageMessage {
  readonly type: "gridRequest";
  readonly requestId: number;
  readonly panel: string;
  readonly request: GridRequest;
}

export interface GridWorkerMessage {
  readonly type: "gridAnswer";
  readonly requestId: number;
  readonly answer: GridAnswer;
}

export function characterCount(cells: readonly (readonly (string | null)[])[]): number {
  return cells.flat().reduce((total, cell) => total + (cell?.length ?? 0), 0);
}

const isColumnList: Check<NonNullable<GridAnswer["cells"]>> = list(
  list(nullable(text(RANGE_LIMITS.characters)), RANGE_LIMITS.cells),
  RANGE_LIMITS.cells,
);

function isRange(value: unknown): value is NonNullable<GridAnswer["cells"]> {
  const count = Array.isArray(value) ? value.reduce((total, column) => total + column?.length, 0) : Infinity;
  return count <= RANGE_LIMITS.cells && isColumnList(value) && characterCount(value) <= RANGE_LIMITS.characters;
}

export const isGridAnswerBody: Check<Omit<GridWorkerMessage, "type">> = record({
  requestId: isCount,
  answer: record<GridAnswer>({
    cells: optional(isRange),
    result: optional(record<EditResult>({ added: isCount, changed: isCount, deleted: isCount })),
    problem: optional(text(PROBLEM_LENGTH)),
    column: optional(text(PROBLEM_LENGTH)),
  }),
});
