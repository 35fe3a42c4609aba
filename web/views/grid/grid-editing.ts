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
    const { selection, layout, host } = this.#grid;
    const { range, cursor, isLost } = selection;
    try {
      if (text === "") throw new Error("The clipboard has no text.");
      if (isLost) throw new Error(ROW_LEFT);
      const lines = linesOf(text, gridSettings.current.escapesFormulas);
      const from = this.isKeyed && range !== null ? selection.endAt(range.top) : null;
      const isWholeRows = from === null && lines[0]?.length === layout.shown.length;
      const cells = placeCells(
        lines,
        layout.shown.slice(isWholeRows ? 0 : (range?.left ?? cursor.column)),
        host.panel.columns,
      );
      void this.#make({ kind: "paste", block: { ...cells, from } }, "Nothing was pasted. ");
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
