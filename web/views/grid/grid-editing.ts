import { type Block, MOST_EDITED_ROWS } from "../../models/editing/edit.ts";
import "./grid-editing.css";
import { html } from "lit";
import { CellEditor } from "./cell-editor.ts";
import { type GridEdit, isKeyed, sendEdit } from "./edit-sender.ts";
import type { Editing, GridModel, HistoryStep } from "./grid-model.ts";
import { ROW_LEFT } from "./grid-selection.ts";
import { gridSettings } from "./grid-settings.ts";
import { NewRowForm } from "./new-row-form.ts";
import { linesOf, placeCells } from "./pasted-text.ts";

const APPEND_ONLY: string =
  "This table is append-only. To change, delete or take back rows, give inputTable the option keyCols.";

/** Changes, adds and deletes the rows of an input table. */
export class GridEditing implements Editing {
  readonly #grid: GridModel;
  readonly #cell: CellEditor;
  readonly #form: NewRowForm;

  constructor(grid: GridModel) {
    this.#grid = grid;
    this.#cell = new CellEditor(grid);
    this.#form = new NewRowForm(grid);
    void grid.ask({ kind: "prepare" });
  }

  get isKeyed(): boolean {
    return isKeyed(this.#grid);
  }

  editCell(typed?: string): void {
    if (this.#canChangeSelection()) {
      this.#cell.open(typed).catch((error: Error) => this.#refuse(error.message));
    }
  }

  addRow(): void {
    void this.#form.open();
  }

  deleteRows(): void {
    const { selection, content } = this.#grid;
    if (this.#canChangeSelection() && selection.range !== null) {
      void this.#make({ kind: "delete", rows: selection.choice, size: content?.size ?? 0 }, "Nothing was deleted. ");
    }
  }

  paste(text: string): void {
    try {
      void this.#make({ kind: "paste", block: this.#blockOf(text) }, "Nothing was pasted. ");
    } catch (error) {
      this.#refuse(`Nothing was pasted. ${(error as Error).message}`);
    }
  }

  step(kind: HistoryStep): void {
    if (this.isKeyed) void this.#make({ kind }, "");
    else this.#refuse(APPEND_ONLY);
  }

  render(): unknown {
    return html`${this.#cell.render()}${this.#form.render()}`;
  }

  #blockOf(text: string): Block {
    const { selection, layout, host, content } = this.#grid;
    const { range, cursor, isLost, rowCount } = selection;
    const from = this.isKeyed && range !== null ? selection.endAt(range.top) : null;
    if (isLost) throw new Error(ROW_LEFT);
    if (text === "" || (from === null && text.trim() === "")) throw new Error("The clipboard has no text.");
    const lines = linesOf(text, gridSettings.current.escapesFormulas);
    const [only, ...others] = lines.flat();
    if (from !== null && range !== null && others.length === 0 && rowCount === range.bottom - range.top + 1) {
      const columns = layout.shown.slice(range.left, range.right + 1).map(({ name }) => name);
      const line = columns.map(() => only ?? "");
      return { columns, lines: Array(Math.min(rowCount, MOST_EDITED_ROWS + 1)).fill(line), firstLine: 1, from };
    }
    const isWholeRows = from === null && lines[0]?.length === layout.shown.length;
    const left = isWholeRows ? 0 : (range?.left ?? cursor.column);
    const cells = placeCells(lines, layout.shown.slice(left), host.panel.columns);
    // A list with a header and keys says for itself which rows it means.
    const hasKeys = cells.firstLine > 1 && content?.editable?.keyColumns.every((key) => cells.columns.includes(key));
    return { ...cells, from: hasKeys ? null : from };
  }

  #canChangeSelection(): boolean {
    const { isLost } = this.#grid.selection;
    if (!this.isKeyed || isLost) this.#refuse(this.isKeyed ? ROW_LEFT : APPEND_ONLY);
    return this.isKeyed && !isLost;
  }

  #refuse(text: string): void {
    this.#grid.say({ text, isProblem: true });
  }

  async #make(edit: GridEdit, outcome: string): Promise<void> {
    const { problem } = await sendEdit(this.#grid, edit);
    if (problem !== undefined) this.#refuse(outcome + problem);
  }
}
