import { counted } from "../count-text.ts";
import type { GridColumn } from "./column-layout.ts";
import type { GridModel } from "./grid-model.ts";
import { type CellRange, rowCountOf } from "./grid-selection.ts";
import { gridSettings } from "./grid-settings.ts";
import { tabSeparated } from "./tab-separated.ts";
import { exactColumn, isWhole, keyAt } from "./viewport-cells.ts";

type Cells = readonly (readonly (string | null)[])[];

/** What is at hand is what the user saw, and it is there after Stop too. The worker has the rest. */
export async function readRange(grid: GridModel, range: CellRange, columns: readonly GridColumn[]): Promise<Cells> {
  const { content, selection } = grid;
  const [start, rowCount] = [range.top - (content?.firstRow ?? 0), rowCountOf(range)];
  const atHand = columns.map(({ name }) => exactColumn(content, name)?.slice(start, start + rowCount) ?? []);
  if (start >= 0 && atHand.every((texts) => texts.length === rowCount && texts.every(isWhole))) {
    return atHand;
  }
  const { row } = selection.cursor;
  const key = selection.isWholeColumns ? undefined : keyAt(content, row);
  const { cells = [], problem } = await grid.ask({
    kind: "read",
    firstRow: range.top,
    rowCount,
    columns: columns.map(({ name }) => name),
    anchor: key === undefined ? undefined : { row, key },
  });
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
  const { range } = grid.selection;
  if (range === null) {
    grid.say({ text: "Select some cells to copy." });
    return;
  }
  const columns = grid.layout.shown.slice(range.left, range.right + 1);
  const { escapesFormulas } = gridSettings.current;
  const cells = readRange(grid, range, columns);
  const written = writeClipboard(cells.then((texts) => tabSeparated(columns, texts, { hasHeader, escapesFormulas })));
  try {
    const count = (await cells).flat().length;
    if (!(await written)) {
      throw new Error("The browser did not let the page use the clipboard.");
    }
    grid.say({ text: `Copied ${counted(count, "cell")}.` });
  } catch (error) {
    grid.say({ text: `Nothing was copied. ${(error as Error).message}`, isProblem: true });
  }
}
