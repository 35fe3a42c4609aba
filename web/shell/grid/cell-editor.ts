import { html, nothing } from "lit";
import type { SeenRow } from "../../api/grid-edits.ts";
import type { ViewportContent } from "../../worker/protocol.ts";
import type { PlacedColumn } from "./column-layout.ts";
import { readRange } from "./grid-copy.ts";
import type { GridModel } from "./grid-model.ts";
import { gridSettings } from "./grid-settings.ts";
import { keyAt, rowWithKey } from "./viewport-cells.ts";

const LEAST_WIDTH: number = 140;

interface Draft {
  readonly row: SeenRow;
  /** The cell's text before the edit, or undefined if typing replaced it. */
  readonly original: string | undefined;
  readonly initial: string;
  /** Where the cell was last seen. The box stays there if a tick takes the row away. */
  place: number;
  column: PlacedColumn;
  problem: string | null;
  isSaving: boolean;
}

export function seenRowAt(content: ViewportContent | null, row: number): SeenRow | null {
  const [key, name] = [keyAt(content, row), content?.editable?.rowNames[row - content.firstRow]];
  return key === undefined || name === undefined ? null : { key, name };
}

/** The box in which one cell is typed. It lies over the rows, so a tick never draws it again. */
export class CellEditor {
  readonly #grid: GridModel;
  #draft: Draft | null = null;

  constructor(grid: GridModel) {
    this.#grid = grid;
  }

  async open(typed: string | undefined): Promise<void> {
    const grid = this.#grid;
    const { cursor } = grid.selection;
    const [row, column] = [seenRowAt(grid.content, cursor.row), grid.cursorColumn];
    // A refused text stays until it is mended or given up.
    if (this.#draft === null && row !== null && column !== undefined) {
      const cell = { top: cursor.row, bottom: cursor.row, left: cursor.column, right: cursor.column };
      // A text box reports every line break as a line feed.
      const original =
        typed === undefined
          ? ((await readRange(grid, cell, [column]))[0]?.[0] ?? "").replace(/\r\n?/g, "\n")
          : undefined;
      const initial = typed ?? original ?? "";
      this.#draft = { row, original, initial, place: cursor.row, column, problem: null, isSaving: false };
      grid.view.reveal(cursor);
      await grid.host.updateComplete;
      this.#box?.setSelectionRange(typed === undefined ? 0 : initial.length, initial.length);
    }
    this.#box?.focus({ preventScroll: true });
  }

  render(): unknown {
    const draft = this.#draft;
    if (draft === null) {
      return nothing;
    }
    const { view, layout, content, host } = this.#grid;
    draft.place = rowWithKey(content, draft.row.key) ?? draft.place;
    draft.column = layout.named(draft.column.name) ?? draft.column;
    const { column, problem } = draft;
    const width = Math.min(Math.max(column.width, LEAST_WIDTH), view.width);
    const start = view.leftOf(column) - (column.alignment === "right" ? width - column.width : 0);
    const left = Math.max(0, Math.min(start, view.width - width));
    const top = Math.max(view.headerHeight, Math.min(view.topOf(draft.place), view.height - view.rowHeight));
    const problemId = `${host.cursorId}-problem`;
    const side = top > view.height / 2 ? `bottom:${view.height - top}px` : `top:${top + view.rowHeight}px`;
    return html`<div class="cell-editor" style="width:${view.width}px;height:${view.height}px">
      <textarea
        class=${column.alignment}
        style="left:${left}px;top:${top}px;width:${width}px"
        aria-label="${column.label ?? column.name} of ${draft.row.name}"
        aria-invalid=${problem !== null}
        aria-describedby=${problem === null ? nothing : problemId}
        placeholder="null"
        spellcheck="false"
        wrap="off"
        .value=${draft.initial}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        @blur=${() => this.#onBlur()}
      ></textarea>
      ${
        problem === null
          ? nothing
          : html`<div id=${problemId} role="alert" style="left:min(${left}px,max(0px,100% - 320px));${side}">${problem}</div>`
      }
    </div>`;
  }

  get #box(): HTMLTextAreaElement | null {
    return this.#grid.host.querySelector(".cell-editor textarea");
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, isComposing } = event;
    if (isComposing || !(key === "Escape" || key === "Tab" || (key === "Enter" && !shiftKey))) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (key === "Escape") {
      this.#close(0, 0);
    } else {
      void this.#save(Number(key === "Enter"), Number(key === "Tab") * (shiftKey ? -1 : 1));
    }
  }

  /** Going elsewhere in the page saves. Going to another window does not. */
  #onBlur(): void {
    if (document.hasFocus() && this.#draft?.problem === null) {
      void this.#save(0, 0);
    }
  }

  async #save(down: number, across: number): Promise<void> {
    const [grid, draft, text] = [this.#grid, this.#draft, this.#box?.value];
    if (draft === null || draft.isSaving || text === undefined) {
      return;
    }
    const edit = { kind: "set", row: draft.row, column: draft.column.name, text, timeZone: gridSettings.zone } as const;
    draft.isSaving = true;
    const { problem = null } = text === draft.original ? {} : await grid.ask(edit);
    draft.isSaving = false;
    draft.problem = problem;
    // What was typed while the answer was on its way is still to be saved.
    if (problem === null && this.#draft === draft && this.#box?.value === text) {
      this.#close(down, across);
    }
    grid.redraw();
  }

  #close(down: number, across: number): void {
    const grid = this.#grid;
    this.#draft = null;
    if (document.activeElement === this.#box) {
      grid.focus();
      grid.selection.moveBy(down, across, false);
      grid.view.reveal(grid.selection.cursor);
    }
    grid.redraw();
  }
}
