import { GridEditor } from "../api/grid-edits.ts";
import type { Table } from "../api/table.ts";
import { readableNodeOf } from "../api/table-handle.ts";
import { BadValue } from "../api/typed-value.ts";
import { positionIn, readExactTexts } from "../api/viewport.ts";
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

function readRange(table: Table, { firstRow, rowCount, columns, anchor }: RangeRequest): (string | null)[][] {
  if (rowCount * columns.length > RANGE_LIMITS.cells) throw tooMuch("cells");
  const shift =
    anchor === undefined ? 0 : (positionIn(readableNodeOf(table).rows, anchor.key) ?? anchor.row) - anchor.row;
  let characters = 0;
  return columns.map((name) => {
    const texts = readExactTexts(table, firstRow + shift, rowCount, name, RANGE_LIMITS.characters);
    characters += characterCount([texts]);
    if (characters > RANGE_LIMITS.characters) throw tooMuch("characters");
    return texts;
  });
}

/** Answers the requests of grids. */
export class GridServer {
  readonly #post: PostToPage;
  readonly #tableNamed: (name: string) => Table | undefined;
  readonly #editor: GridEditor = new GridEditor();

  constructor(post: PostToPage, tableNamed: (name: string) => Table | undefined) {
    this.#post = post;
    this.#tableNamed = tableNamed;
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
    const table = this.#tableNamed(panel);
    if (table === undefined) throw new Error("The script no longer shows this table.");
    if (request.kind === "read") return { cells: readRange(table, request) };
    await this.#editor.apply(table, request);
    return {};
  }
}
