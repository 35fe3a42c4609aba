// The keyboard in a grid. docs/grid.md lists the keys.

import { WIDTH_STEP } from "./column-layout.ts";
import { copySelection } from "./grid-copy.ts";
import type { GridModel } from "./grid-model.ts";
import type { SortRequest } from "./grid-options.ts";
import { onOutlineKey } from "./grid-outline.ts";
import { pressOf, spotAt } from "./grid-presses.ts";
import { HEADER_ROW } from "./grid-selection.ts";
import { withMenus } from "./lazy-menus.ts";

/** Each returns whether the key was one of its own. */
type KeyHandler = (grid: GridModel, event: KeyboardEvent) => boolean;

/** AltGr, with which many letters are typed, reports as Ctrl and Alt. */
function hasCommandKey({ ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return (ctrlKey || metaKey) && !altKey;
}

function onMenuKey(grid: GridModel, { key, shiftKey, altKey }: KeyboardEvent): boolean {
  const isMenuKey = key === "ContextMenu" || (key === "F10" && shiftKey) || (key === "ArrowDown" && altKey);
  if (isMenuKey) {
    if (grid.selection.isLost) grid.selection.moveTo(grid.selection.cursor);
    grid.view.reveal(grid.selection.cursor);
    withMenus(grid, (menus) => menus.openCursorMenu(grid));
  }
  return isMenuKey;
}

function onSelectionKey(grid: GridModel, event: KeyboardEvent): boolean {
  const { selection } = grid;
  const { cursor } = selection;
  const key = hasCommandKey(event) ? `Ctrl+${event.key.toLowerCase()}` : event.key;
  if (key === "Ctrl+c") {
    void copySelection(grid, event.shiftKey);
  } else if (key === "Ctrl+a") {
    selection.selectColumns(0, Infinity);
  } else if (key === "Ctrl+ " && !grid.options.isPressable) {
    selection.selectColumns(cursor.column, cursor.column);
  } else if (key === " " && event.shiftKey && !grid.options.isPressable) {
    selection.selectRows();
  } else if ((key === "Ctrl+z" || key === "Ctrl+y") && grid.editing !== null) {
    grid.editing.step(key === "Ctrl+y" || event.shiftKey ? "redo" : "undo");
  } else if (key === "Escape") {
    selection.moveTo(cursor);
    grid.say(null);
  } else {
    return false;
  }
  return true;
}

function onPressKey(grid: GridModel, event: KeyboardEvent): boolean {
  const { isPressable, isSortable } = grid.options;
  const [{ row }, column] = [grid.selection.cursor, grid.cursorColumn];
  const isSort = row === HEADER_ROW && isSortable;
  if ((event.key !== " " && event.key !== "Enter") || column === undefined || !(isSort || isPressable)) {
    return false;
  }
  // Ctrl+Enter runs the script.
  if (event.repeat || (event.key === "Enter" && hasCommandKey(event) && !isPressable)) {
    return true;
  }
  if (isSort) {
    grid.emit<SortRequest>("sort", { column: column.name, additive: event.shiftKey });
  }
  const spot = isPressable && !grid.selection.isLost ? spotAt(grid.content, row, column.index) : null;
  for (const isDouble of event.key === "Enter" ? [false, true] : [false]) {
    if (spot !== null) {
      grid.emit("press", pressOf(spot, isDouble, event));
    }
  }
  return true;
}

function onResizeKey(grid: GridModel, { key, shiftKey }: KeyboardEvent): boolean {
  const column = grid.cursorColumn;
  const isResize = grid.selection.cursor.row === HEADER_ROW && shiftKey && /^Arrow(?:Left|Right)$/.test(key);
  if (isResize && column !== undefined) {
    grid.layout.resize(column.name, column.width + (key === "ArrowLeft" ? -WIDTH_STEP : WIDTH_STEP));
  }
  return isResize;
}

function onMoveKey({ view, selection }: GridModel, event: KeyboardEvent): boolean {
  const reach = hasCommandKey(event) ? Infinity : 1;
  const steps: Readonly<Record<string, readonly [down: number, across: number]>> = {
    ArrowUp: [-reach, 0],
    ArrowDown: [reach, 0],
    ArrowLeft: [0, -reach],
    ArrowRight: [0, reach],
    PageUp: [-view.pageRows, 0],
    PageDown: [view.pageRows, 0],
    Home: [-Infinity, 0],
    End: [Infinity, 0],
  };
  const step = event.altKey ? undefined : steps[event.key];
  if (step === undefined) {
    return false;
  }
  selection.moveBy(...step, event.shiftKey);
  if (step[0] === -Infinity) {
    view.scrollTo(0);
  }
  view.reveal(selection.cursor);
  return true;
}

function onEditKey({ editing, selection }: GridModel, event: KeyboardEvent): boolean {
  const { key } = event;
  if (editing === null || hasCommandKey(event)) {
    return false;
  }
  if (key === "Insert") {
    editing.addRow();
  } else if (key === "Delete") {
    editing.deleteRows();
  } else if (selection.cursor.row === HEADER_ROW) {
    return false;
  } else if (key === "Enter" || key === "F2") {
    editing.editCell();
  } else if (key === "Backspace" || (key !== " " && [...key].length === 1)) {
    editing.editCell(key === "Backspace" ? "" : key);
  } else {
    return false;
  }
  return true;
}

const HANDLERS: readonly KeyHandler[] = [
  onMenuKey,
  onSelectionKey,
  onOutlineKey,
  onPressKey,
  onResizeKey,
  onMoveKey,
  onEditKey,
];

export function onGridKey(grid: GridModel, event: KeyboardEvent): void {
  const { cursor, isLost } = grid.selection;
  const isPress =
    (event.key === "Enter" || event.key === " ") && !event.repeat && !event.shiftKey && !hasCommandKey(event);
  if (isPress && cursor.row !== HEADER_ROW && !isLost) grid.announce({ ...cursor, isDouble: event.key === "Enter" });
  if (HANDLERS.some((handle) => handle(grid, event))) {
    event.preventDefault();
    grid.redraw();
  }
}
