import type { Table } from "../../api/table/table.ts";
import { readableNodeOf } from "../../api/table/table-handle.ts";
import { characterCount, RANGE_LIMITS, type RangeRequest } from "./grid-data.ts";
import type { RowTracker } from "./row-tracker.ts";
import { readExactTexts } from "./viewport.ts";

export function tooMuch(unit: keyof typeof RANGE_LIMITS): RangeError {
  const limit = RANGE_LIMITS[unit].toLocaleString("en-US");
  return new RangeError(`At most ${limit} ${unit} can be copied at once. Select fewer, or download the table.`);
}

/** The exact texts of the cells that are being copied, one array for each column. */
export function readRange(table: Table, tracker: RowTracker, { rows, columns }: RangeRequest): (string | null)[][] {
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
