// What a user does to an input table in a grid. Scripts do not see this.

import type { RowChoice, RowEnd } from "../grid/row-tracker.ts";

/** The most rows that one paste or deletion has. */
export const MOST_EDITED_ROWS: number = 10_000;

/** Cells from the clipboard. */
export interface Block {
  /** Where the cells of a line go, in order. */
  readonly columns: readonly string[];
  readonly lines: readonly (readonly string[])[];
  /** What a message calls the first line, counting a header that was taken off. */
  readonly firstLine: number;
  /** The first row to overwrite. With null the lines are added, or replace the rows that have their keys. */
  readonly from: RowEnd | null;
}

/** `timeZone` is that of the times that name none. */
export type Edit = { readonly timeZone: string } & (
  | { readonly kind: "set"; readonly tag: number; readonly column: string; readonly text: string }
  /** `texts` are by column. */
  | { readonly kind: "add"; readonly texts: ReadonlyMap<string, string> }
  | { readonly kind: "paste"; readonly block: Block }
  /** If an end is only a position, the table must still have `size` rows. */
  | { readonly kind: "delete"; readonly rows: RowChoice; readonly size: number }
  | { readonly kind: "undo" | "redo" }
);

/** Counts of rows. */
export interface EditResult {
  readonly added: number;
  readonly changed: number;
  readonly deleted: number;
}

export class BadValue extends Error {
  constructor(
    readonly column: string,
    problem: string,
  ) {
    super(`${column}: ${problem}`);
  }
}
