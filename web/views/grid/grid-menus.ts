// The menus of a header, of a cell and of the grid's settings.

import { counted } from "../elements/count-text.ts";
import { type MenuAnchor, type MenuItem, menuGroups, openMenu } from "../elements/menu.ts";
import { innermostFocus } from "../elements/roots.ts";
import { type PlacedColumn, WIDTH_STEP } from "./column-layout.ts";
import { copySelection } from "./grid-copy.ts";
import type { GridModel } from "./grid-model.ts";
import type { GridRow } from "./grid-options.ts";
import { type CellPlace, HEADER_ROW } from "./grid-selection.ts";
import { gridSettings } from "./grid-settings.ts";
import { exactAt, keyAt, outlineAt } from "./viewport-cells.ts";
import { openZonePicker } from "./zone-picker.ts";

const MOST_LISTED_COLUMNS: number = 20;

const COMMAND: string = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";

function showingItems(grid: GridModel): MenuItem[] {
  const { hidden } = grid.layout;
  const show = (label: string, names: string[]): MenuItem => ({
    label,
    run: () => grid.rearrange((layout) => layout.setHidden(names, false)),
  });
  const all = hidden.map(({ name }) => name);
  return [
    ...hidden.slice(0, MOST_LISTED_COLUMNS).map(({ name, label }) => show(`Show ${label ?? name}`, [name])),
    ...(hidden.length > 1 ? [show("Show all columns", all)] : []),
  ];
}

function headerItems(grid: GridModel, column: PlacedColumn): MenuItem[] {
  const { layout, selection } = grid;
  const { name, width, position } = column;
  const isFrozen = layout.isFrozen(column);
  const change = (action: () => void) => (): void => {
    action();
    grid.redraw();
  };
  return menuGroups(
    grid.options.columnMenu?.(column) ?? [],
    [
      { label: "Freeze column", checked: isFrozen, run: () => grid.rearrange(() => layout.setFrozen(name, !isFrozen)) },
      {
        label: "Hide column",
        disabled: layout.shown.length === 1,
        run: () => grid.rearrange(() => layout.setHidden([name], true)),
      },
      ...showingItems(grid),
    ],
    [
      { label: "Widen", shortcut: "Shift+→", run: change(() => layout.resize(name, width + WIDTH_STEP)) },
      { label: "Narrow", shortcut: "Shift+←", run: change(() => layout.resize(name, width - WIDTH_STEP)) },
      { label: "Fit to content", run: change(() => layout.refit(name, grid.content)) },
    ],
    [{ label: "Select column", run: change(() => selection.selectColumns(position, position)) }],
  );
}

/** For a finger, which has no keys. A browser may ask the user first. */
async function pasteFromMenu(grid: GridModel): Promise<void> {
  try {
    const text = await navigator.clipboard.readText();
    grid.editing?.paste(text);
  } catch {
    grid.say({ text: `The browser did not let the page read the clipboard. Press ${COMMAND}+V.`, isProblem: true });
  }
}

function editingItems(grid: GridModel): MenuItem[] {
  const { editing, selection } = grid;
  if (editing === null) {
    return [];
  }
  const add = { label: "Add row", shortcut: "Insert", run: () => editing.addRow() };
  const paste = { label: "Paste", shortcut: `${COMMAND}+V`, run: () => void pasteFromMenu(grid) };
  const count = Math.max(1, selection.rowCount);
  const deletion = count === 1 ? "Delete row" : `Delete ${counted(count, "row")}`;
  return editing.isKeyed
    ? [
        paste,
        { label: "Edit cell", shortcut: "Enter", run: () => editing.editCell() },
        add,
        { label: deletion, shortcut: "Delete", run: () => editing.deleteRows() },
        { label: "Undo", shortcut: `${COMMAND}+Z`, run: () => editing.step("undo") },
        { label: "Redo", shortcut: `${COMMAND}+Shift+Z`, run: () => editing.step("redo") },
      ]
    : [paste, add];
}

function cellItems(grid: GridModel, column: PlacedColumn, index: number): MenuItem[] {
  const { content } = grid;
  const texts = (content?.columns ?? []).map((name) => [name, exactAt(content, index, name)] as const);
  const row: GridRow = {
    index,
    id: outlineAt(content, index)?.id,
    values: new Map(texts.flatMap(([name, text]) => (text === undefined ? [] : [[name, text]]))),
  };
  return menuGroups(
    [
      { label: "Copy", shortcut: `${COMMAND}+C`, run: () => void copySelection(grid, false) },
      { label: "Copy with headers", shortcut: `${COMMAND}+Shift+C`, run: () => void copySelection(grid, true) },
    ],
    editingItems(grid),
    row.values.has(column.name) ? (grid.options.cellMenu?.(column, row) ?? []) : [],
  );
}

export function openMenuAt(grid: GridModel, { row, column: position }: CellPlace, anchor: MenuAnchor): void {
  const column = grid.layout.shown[position];
  if (column === undefined) {
    return;
  }
  grid.focus();
  const isHeader = row === HEADER_ROW;
  const items = isHeader ? headerItems(grid, column) : cellItems(grid, column, row);
  const open = (more: readonly MenuItem[]): void =>
    openMenu(menuGroups(items, more), anchor, isHeader ? `Column ${column.label ?? column.name}` : "Cell");
  const [stamp, key] = [grid.content?.notes?.stamp, isHeader ? null : keyAt(grid.content, row)];
  const { scriptMenu } = grid.options;
  if (scriptMenu === undefined || stamp === undefined || key === undefined) {
    open([]);
  } else {
    // Meanwhile the user may have gone elsewhere.
    void scriptMenu({ stamp, key, column: column.name }).then((more) => {
      if (innermostFocus() === grid.view.scrollbox) open(more);
    });
  }
}

export function openCursorMenu(grid: GridModel): void {
  openMenuAt(grid, grid.selection.cursor, grid.host.querySelector(".cursor") ?? grid.host);
}

export function openSettingsMenu(grid: GridModel, button: Element): void {
  const toggle = (label: string, setting: "showsAllDigits" | "flashes" | "escapesFormulas"): MenuItem => {
    const checked = gridSettings.current[setting];
    return { label, checked, run: () => gridSettings.change({ [setting]: !checked }) };
  };
  const items = menuGroups(
    [
      { label: `Time zone: ${gridSettings.zone}…`, run: () => openZonePicker(button) },
      toggle("Show every digit", "showsAllDigits"),
      toggle("Flash changes", "flashes"),
      toggle("Escape formulas", "escapesFormulas"),
    ],
    showingItems(grid),
  );
  openMenu(items, button, "Grid settings");
}
