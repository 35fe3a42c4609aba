import type { RowChoice } from "../../models/grid/row-tracker.ts";
import { counted } from "../elements/count-text.ts";
import type { GridColumn } from "./column-layout.ts";
import { escapedText } from "./escaped-text.ts";
import type { GridModel } from "./grid-model.ts";
import { type CellRange, ROW_LEFT } from "./grid-selection.ts";
import { gridSettings } from "./grid-settings.ts";
import { tabSeparated } from "./tab-separated.ts";
import { exactColumn, isWhole } from "./viewport-cells.ts";

type Cells = readonly (readonly (string | null)[])[];

/** What is at hand is what the user saw, and it is there after Stop too. The source has the rest. */
export async function readSelection(grid: GridModel, range: CellRange, columns: readonly GridColumn[]): Promise<Cells> {
  const { content, selection } = grid;
  const [start, end] = [range.top - (content?.firstRow ?? 0), range.bottom + 1 - (content?.firstRow ?? 0)];
  const atHand = columns.map(({ name }) =>
    (exactColumn(content, name) ?? []).slice(start, end).filter((_, down) => selection.hasRow(range.top + down)),
  );
  if (start >= 0 && atHand.every((texts) => texts.length === selection.rowCount && texts.every(isWhole))) {
    return atHand;
  }
  return readFromSource(grid, selection.choice, columns);
}

export async function readFromSource(grid: GridModel, rows: RowChoice, columns: readonly GridColumn[]): Promise<Cells> {
  const { cells = [], problem } = await grid.ask({ kind: "read", rows, columns: columns.map(({ name }) => name) });
  if (problem !== undefined) {
    throw new Error(problem);
  }
  return cells;
}

/** The write starts before the text is known, because a browser allows it only during the user's gesture. */
async function writeClipboard(text: Promise<string>): Promise<boolean> {
  try {
    const blob = text.then((content) => new Blob([content], { type: "text/plain" }));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return false;
  }
}

/** Copies the selection, and says in the bar how that went. */
export async function copySelection(grid: GridModel, hasHeader: boolean): Promise<void> {
  const { range, isLost } = grid.selection;
  if (range === null) {
    grid.say(
      isLost ? { text: `Nothing was copied. ${ROW_LEFT}`, isProblem: true } : { text: "Select some cells to copy." },
    );
    return;
  }
  const columns = grid.layout.shown.slice(range.left, range.right + 1);
  const { escapesFormulas } = gridSettings.current;
  const cells = readSelection(grid, range, columns);
  // A pivot's labels are its values, of which its columns' names keep only a part.
  const headers = grid.options.outline
    ? columns.map((column) => ({ ...column, name: column.label ?? column.name }))
    : columns;
  const copy = cells.then((texts) => tabSeparated(headers, texts, { hasHeader, escapesFormulas }));
  const written = writeClipboard(copy.then(({ text }) => text));
  try {
    const count = (await cells).flat().length;
    if (!(await written)) {
      throw new Error("The browser did not let the page use the clipboard.");
    }
    const { escapedCount } = await copy;
    const note = escapedText(escapedCount, "Grid settings");
    grid.say({ text: `Copied ${counted(count, "cell")}.${note}`, stays: escapedCount > 0 });
  } catch (error) {
    grid.say({ text: `Nothing was copied. ${(error as Error).message}`, isProblem: true });
  }
}
