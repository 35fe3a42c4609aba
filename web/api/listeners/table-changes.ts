import { type Columns, pickColumns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readArrays } from "../../engine/columns/read-values.ts";
import type { TableUpdate as Update } from "../../engine/graph/table-update.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { countOf, namesOf, type OneOrMany } from "../arguments/arguments.ts";

/** One array for each column. */
export type ColumnArrays = Record<string, unknown[]>;

export type Part = "added" | "removed" | "modified";

/** The rows of one part of an update, for a reader that wants their cells and not JavaScript's values. */
export let partOf: (update: TableUpdate, part: Part) => { readonly columns: Columns; readonly rows: Rows };

/** What one cycle did to a table. It can be read only until the listener returns. */
export class TableUpdate {
  readonly #columns: Columns;
  readonly #update: Update;
  readonly #isCurrent: () => boolean;

  static {
    partOf = (update, part) => ({ columns: update.#columns, rows: update.#checked()[part] });
  }

  /** @internal */
  constructor(columns: Columns, update: Update, isCurrent: () => boolean) {
    this.#columns = visibleColumns(columns);
    this.#update = update;
    this.#isCurrent = isCurrent;
  }

  /**
   * The columns that may have changed in the modified rows.
   * @example if (update.modifiedColumns.includes("Price")) println(update.modified("Price"));
   */
  get modifiedColumns(): string[] {
    const { modified, modifiedColumns } = this.#checked();
    const changed = modified.size === 0 ? [] : [...this.#columns].filter(([, column]) => modifiedColumns.has(column));
    return changed.map(([name]) => name);
  }

  /**
   * The new rows, in the listed columns or in all.
   * @example update.added(["Sym", "Price"]).Price;
   */
  added(columns?: OneOrMany<string>): ColumnArrays {
    return this.#read(this.#checked().added, columns, false);
  }

  /**
   * The rows that left, with the values that they had.
   * @example update.removed("Sym").Sym;
   */
  removed(columns?: OneOrMany<string>): ColumnArrays {
    return this.#read(this.#checked().removed, columns, true);
  }

  /**
   * The modified rows, with their new values.
   * @example update.modified("Price").Price;
   */
  modified(columns?: OneOrMany<string>): ColumnArrays {
    return this.#read(this.#checked().modified, columns, false);
  }

  /**
   * The modified rows, with the values that they had before.
   * @example update.modifiedPrev("Price").Price;
   */
  modifiedPrev(columns?: OneOrMany<string>): ColumnArrays {
    return this.#read(this.#checked().modified, columns, true);
  }

  /**
   * `added`, a number of rows at a time.
   * @example for (const chunk of update.addedChunks(1000)) println(chunk.Price.length);
   */
  addedChunks(chunkSize: number, columns?: OneOrMany<string>): Generator<ColumnArrays> {
    return this.#chunks("added", chunkSize, columns, false);
  }

  /** @example for (const chunk of update.removedChunks(1000)) println(chunk.Price.length); */
  removedChunks(chunkSize: number, columns?: OneOrMany<string>): Generator<ColumnArrays> {
    return this.#chunks("removed", chunkSize, columns, true);
  }

  /** @example for (const chunk of update.modifiedChunks(1000)) println(chunk.Price.length); */
  modifiedChunks(chunkSize: number, columns?: OneOrMany<string>): Generator<ColumnArrays> {
    return this.#chunks("modified", chunkSize, columns, false);
  }

  /** @example for (const chunk of update.modifiedPrevChunks(1000)) println(chunk.Price.length); */
  modifiedPrevChunks(chunkSize: number, columns?: OneOrMany<string>): Generator<ColumnArrays> {
    return this.#chunks("modified", chunkSize, columns, true);
  }

  toString(): string {
    const { added, removed, modified } = this.#checked();
    const names = this.modifiedColumns.join(", ");
    return `{ added: ${added.size}, removed: ${removed.size}, modified: ${modified.size}, modifiedColumns: [${names}] }`;
  }

  #checked(): Update {
    if (this.#isCurrent()) return this.#update;
    throw new Error(
      "An update can be used only during the listener's call. Read what you need before it returns or awaits.",
    );
  }

  #read(rows: Rows, names: OneOrMany<string> | undefined, previous: boolean): ColumnArrays {
    const columns =
      names === undefined || names === null ? this.#columns : pickColumns(this.#columns, namesOf([names]));
    return readArrays(columns, rows, previous);
  }

  #chunks(
    part: Part,
    chunkSize: number,
    names: OneOrMany<string> | undefined,
    previous: boolean,
  ): Generator<ColumnArrays> {
    const step = countOf(chunkSize, "The chunk size");
    if (step === 0) throw new RangeError("The chunk size must be 1 or more.");
    const { size } = this.#checked()[part];
    const readChunk = (start: number): ColumnArrays =>
      this.#read(this.#checked()[part].slice(start, Math.min(start + step, size)), names, previous);
    return (function* (): Generator<ColumnArrays> {
      for (let start = 0; start < size; start += step) yield readChunk(start);
    })();
  }
}
