// What a user does in the views, as events of the element that holds them.
import type { GridColumn } from "../views/grid/column-layout.ts";
import { readFromSource, readSelection } from "../views/grid/grid-copy.ts";
import type { GridActivity, GridModel } from "../views/grid/grid-model.ts";
import { exactAt, isWhole } from "../views/grid/viewport-cells.ts";
import type { ButtonPress, EventRow, GridSelection, TickpadEventMap } from "./event-details.ts";

/** More are not read, as a drag changes the selection many times a second. */
const MOST_SELECTED_CELLS: number = 20_000;

type Cells = readonly (readonly (string | null)[])[];

export function fire<Type extends keyof TickpadEventMap>(
  host: Element,
  type: Type,
  detail: TickpadEventMap[Type]["detail"],
): void {
  host.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

function valueOfText(type: string, text: string | null): EventRow[string] {
  if (text === null) return null;
  if (type === "Boolean" && /^(true|false)$/.test(text)) return text === "true";
  // The first key of a summary's total is a word, whatever its column's type.
  if (!/^(byte|short|int|long|float|double)$/.test(type) || text === "Total") return text;
  return type === "long" && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
}

function rowsOf(columns: readonly GridColumn[], cells: Cells): EventRow[] {
  return (cells[0] ?? []).map((_, row) =>
    Object.fromEntries(columns.map(({ name, type }, at) => [name, valueOfText(type, cells[at]?.[row] ?? null)])),
  );
}

function nameOf({ options, host }: GridModel): string {
  return options.label ?? host.panel.name;
}

/** What is at hand is what the user saw. */
async function rowAt(grid: GridModel, row: number): Promise<EventRow> {
  const columns = grid.layout.shown;
  const atHand = columns.map(({ name }) => exactAt(grid.content, row, name));
  const end = grid.selection.endAt(row);
  const cells = atHand.every(isWhole)
    ? atHand.map((text) => [text])
    : await readFromSource(grid, { from: end, to: end }, columns);
  return rowsOf(columns, cells)[0] ?? {};
}

async function selectionOf(grid: GridModel): Promise<GridSelection> {
  const [{ range, rowCount }, shown, name] = [grid.selection, grid.layout.shown, nameOf(grid)];
  if (range === null) return { name, columns: [], rowCount, rows: [] };
  const columns = shown.slice(range.left, range.right + 1).map((column) => column.name);
  const cells =
    rowCount * shown.length > MOST_SELECTED_CELLS ? null : await readSelection(grid, range, shown).catch(() => null);
  return { name, columns, rowCount, rows: cells && rowsOf(shown, cells) };
}

export function fireUserEvents(root: Element, host: Element): void {
  /** A selection that is overtaken while it is read is never told. */
  const latest = new WeakMap<GridModel, unknown>();
  root.addEventListener("button-press", (event) => {
    fire(host, "tickpad-press", { ...(event as CustomEvent<ButtonPress>).detail, kind: "button" });
  });
  root.addEventListener("grid-activity", async (event) => {
    const { grid, press } = (event as CustomEvent<GridActivity>).detail;
    if (press === undefined) {
      latest.set(grid, event);
      const selection = await selectionOf(grid);
      if (latest.get(grid) === event) fire(host, "tickpad-selection", selection);
      return;
    }
    const column = grid.layout.shown[press.column]?.name ?? "";
    // The row may have left, or the script have stopped.
    const row = await rowAt(grid, press.row).catch(() => undefined);
    if (row !== undefined)
      fire(host, "tickpad-press", { kind: "cell", name: nameOf(grid), column, row, isDouble: press.isDouble });
  });
}
