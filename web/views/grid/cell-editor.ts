import { html, nothing } from "lit";
import { innermostFocus } from "../elements/roots.ts";
import type { PlacedColumn } from "./column-layout.ts";
import { sendEdit } from "./edit-sender.ts";
import { readFromSource } from "./grid-copy.ts";
import { onGridKey } from "./grid-keys.ts";
import type { GridModel } from "./grid-model.ts";
import { gridSettings } from "./grid-settings.ts";
import { linesOf } from "./pasted-text.ts";
import { exactAt, isWhole, rowWithTag } from "./viewport-cells.ts";

const LEAST_WIDTH: number = 140;

const TYPED_KEY: RegExp = /^(?:.|Backspace|Enter|Tab|Arrow.*)$/u;

interface Draft {
  readonly tag: number;
  /** The row's key as text. */
  name: string;
  /** The cell's text before the edit, or undefined if typing replaced it. */
  readonly original: string | undefined;
  readonly initial: string;
  /** Where the cell was last seen. The box stays there if a tick takes the row away. */
  place: number;
  column: PlacedColumn;
  problem: string | null;
  isSaving: boolean;
}

/** The box in which one cell is typed. It lies over the rows, so a tick never draws it again. */
export class CellEditor {
  readonly #grid: GridModel;
  #draft: Draft | null = null;
  /** The keys that came while a cell was being saved, which are meant for the next. Null at any other time. */
  #ahead: KeyboardEvent[] | null = null;

  constructor(grid: GridModel) {
    this.#grid = grid;
  }

  async open(typed: string | undefined): Promise<void> {
    const grid = this.#grid;
    const { cursor } = grid.selection;
    const [{ tag }, column] = [cursor, grid.cursorColumn];
    // A refused text stays until it is mended or given up.
    if (this.#draft === null && tag !== undefined && column !== undefined) {
      const original = typed === undefined ? await this.#read(cursor.row, tag, column) : undefined;
      const initial = typed ?? original ?? "";
      this.#draft = { tag, name: "", original, initial, place: cursor.row, column, problem: null, isSaving: false };
      grid.view.reveal(grid.selection.cursor);
      await grid.host.updateComplete;
      this.#box?.setSelectionRange(typed === undefined ? 0 : initial.length, initial.length);
    } else if (typed !== undefined && this.#draft?.tag === tag && this.#draft?.column.name === column?.name) {
      // A key that had waited for the rows.
      this.#box?.setRangeText(typed, this.#box.selectionStart, this.#box.selectionEnd, "end");
    }
    this.#box?.focus({ preventScroll: true });
  }

  render(): unknown {
    const draft = this.#draft;
    if (draft === null) {
      return nothing;
    }
    const { view, layout, content, host } = this.#grid;
    const place = rowWithTag(content, draft.tag);
    draft.place = place ?? draft.place;
    draft.name = content?.editable?.rowNames[(place ?? -1) - content.firstRow] ?? draft.name;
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
        aria-label="${column.label ?? column.name} of ${draft.name}"
        aria-invalid=${problem !== null}
        aria-describedby=${problem === null ? nothing : problemId}
        placeholder="null"
        spellcheck="false"
        wrap="off"
        .value=${draft.initial}
        @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event)}
        @paste=${(event: ClipboardEvent) => this.#onPaste(event)}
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

  async #read(row: number, tag: number, column: PlacedColumn): Promise<string> {
    const atHand = exactAt(this.#grid.content, row, column.name);
    const text = isWhole(atHand) ? atHand : (await readFromSource(this.#grid, { tags: [tag] }, [column]))[0]?.[0];
    // A text box reports every line break as a line feed.
    return (text ?? "").replace(/\r\n?/g, "\n");
  }

  /** Several cells go to the grid. Several lines without a tab are one text, where the column holds text. */
  #onPaste(event: ClipboardEvent): void {
    const [text, box] = [event.clipboardData?.getData("text/plain") ?? "", this.#box];
    const lines = linesOf(text, gridSettings.current.escapesFormulas);
    const cells = lines.flat();
    if (cells.length > lines.length || (cells.length > 1 && this.#draft?.column.type !== "String")) {
      event.preventDefault();
      event.stopPropagation();
      this.#close(0, 0);
      this.#grid.editing?.paste(text);
    } else if (cells.length === 1 && /\n$/.test(text)) {
      event.preventDefault();
      box?.setRangeText(cells[0] ?? "", box.selectionStart, box.selectionEnd, "end");
    }
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, isComposing } = event;
    if (this.#ahead !== null && TYPED_KEY.test(key) && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      this.#ahead.push(event);
      return;
    }
    if (isComposing || !(key === "Escape" || key === "Tab" || (key === "Enter" && !shiftKey))) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (key === "Escape") {
      this.#ahead?.splice(0);
      this.#ahead = null;
      this.#close(0, 0);
    } else {
      void this.#saveAndGoOn(event);
    }
  }

  /** A refusal stays in view, and what was typed beyond it has no cell to go to. */
  async #saveAndGoOn(first: KeyboardEvent): Promise<void> {
    const grid = this.#grid;
    const keys = [first];
    this.#ahead = keys;
    for (const event of keys) {
      const { key, shiftKey } = event;
      const [box, across] = [this.#box, Number(key === "Tab") * (shiftKey ? -1 : 1)];
      if (box === null && across !== 0) {
        grid.selection.moveBy(0, across, false);
      } else if (box === null) {
        onGridKey(grid, event);
      } else if (key === "Enter" || across !== 0) {
        await this.#save(Number(key === "Enter"), across);
        if (this.#draft !== null) break;
      } else if (key === "Backspace") {
        box.value = [...box.value].slice(0, -1).join("");
      } else if (!key.startsWith("Arrow")) {
        box.setRangeText(key, box.selectionStart, box.selectionEnd, "end");
      }
      grid.redraw();
      await grid.host.updateComplete;
    }
    if (this.#ahead === keys) this.#ahead = null;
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
    const edit = { kind: "set", tag: draft.tag, column: draft.column.name, text } as const;
    draft.isSaving = true;
    const { problem = null } = text === draft.original ? {} : await sendEdit(grid, edit);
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
    if (innermostFocus() === this.#box) {
      grid.focus();
      grid.selection.moveBy(down, across, false);
      grid.view.reveal(grid.selection.cursor);
    }
    grid.redraw();
  }
}
