import type { Table } from "../api/table/table.ts";
import { readableNodeOf } from "../api/table/table-handle.ts";
import { BadValue } from "../models/editing/edit.ts";
import type { GridEditor } from "../models/editing/library.ts";
import type { RowTracker } from "../models/grid/row-tracker.ts";
import { readExactTexts } from "../models/grid/viewport.ts";
import {
  characterCount,
  type GridAnswer,
  type GridPageMessage,
  type GridRequest,
  PROBLEM_LENGTH,
  RANGE_LIMITS,
  type RangeRequest,
} from "./grid-protocol.ts";
import { clip, type PostToPage } from "./protocol.ts";

function tooMuch(unit: keyof typeof RANGE_LIMITS): RangeError {
  const limit = RANGE_LIMITS[unit].toLocaleString("en-US");
  return new RangeError(`At most ${limit} ${unit} can be copied at once. Select fewer, or download the table.`);
}

function readRange(table: Table, tracker: RowTracker, { rows, columns }: RangeRequest): (string | null)[][] {
  const runs = tracker.runsIn(readableNodeOf(table).rows, rows);
  const rowCount = runs.reduce((total, run) => total + run.rowCount, 0);
  if (rowCount * columns.length > RANGE_LIMITS.cells) throw tooMuch("cells");
  let characters = 0;
  return columns.map((name) =>
    runs.flatMap((run) => {
      const texts = readExactTexts(table, run.firstRow, run.rowCount, name, RANGE_LIMITS.characters);
      characters += characterCount([texts]);
      if (characters > RANGE_LIMITS.characters) throw tooMuch("characters");
      return texts;
    }),
  );
}

/** What grids show, by the name to which each has subscribed. */
export interface ShownTables {
  tableNamed(name: string): Table | undefined;
  trackerOf(name: string): RowTracker;
}

/** Answers the requests of grids. */
export class GridServer {
  readonly #post: PostToPage;
  readonly #shown: ShownTables;
  #editor: Promise<GridEditor> | undefined;

  constructor(post: PostToPage, shown: ShownTables) {
    this.#post = post;
    this.#shown = shown;
  }

  async receive({ requestId, panel, request }: GridPageMessage): Promise<void> {
    const answer = await this.#answer(panel, request).catch(
      (error: unknown): GridAnswer => ({
        problem: clip(error instanceof Error ? error.message : String(error), PROBLEM_LENGTH),
        column: error instanceof BadValue ? clip(error.column, PROBLEM_LENGTH) : undefined,
      }),
    );
    this.#post({ type: "gridAnswer", requestId, answer });
  }

  async #answer(panel: string, request: GridRequest): Promise<GridAnswer> {
    if (request.kind === "read")
      return { cells: readRange(this.#tableOf(panel), this.#shown.trackerOf(panel), request) };
    const editor = await this.#loadEditor();
    if (request.kind === "prepare") return {};
    return { result: await editor.apply(this.#tableOf(panel), this.#shown.trackerOf(panel), request) };
  }

  /** Edits keep their order, since they all wait for one promise. A download that failed is tried again. */
  #loadEditor(): Promise<GridEditor> {
    this.#editor ??= import("../models/editing/library.ts").then(
      ({ GridEditor }) => new GridEditor(),
      (error: unknown) => {
        this.#editor = undefined;
        throw error;
      },
    );
    return this.#editor;
  }

  #tableOf(panel: string): Table {
    const table = this.#shown.tableNamed(panel);
    if (table === undefined) throw new Error("The script no longer shows this table.");
    return table;
  }
}
