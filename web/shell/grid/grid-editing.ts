import { counted } from "../count-text.ts";
import "./grid-editing.css";
import { html } from "lit";
import type { Edit } from "../../worker/grid-protocol.ts";
import { CellEditor, seenRowAt } from "./cell-editor.ts";
import type { Editing, GridMessage, GridModel } from "./grid-model.ts";
import { type CellRange, rowCountOf } from "./grid-selection.ts";
import { NewRowForm } from "./new-row-form.ts";

const APPEND_ONLY: GridMessage = {
  text: "This table is append-only. To change or delete rows, give inputTable the option keyCols.",
  isProblem: true,
};

/** Changes, adds and deletes the rows of an input table. */
export class GridEditing implements Editing {
  readonly #grid: GridModel;
  readonly #cell: CellEditor;
  readonly #form: NewRowForm;

  constructor(grid: GridModel) {
    this.#grid = grid;
    this.#cell = new CellEditor(grid);
    this.#form = new NewRowForm(grid);
  }

  get isKeyed(): boolean {
    return (this.#grid.content?.editable?.keyColumns.length ?? 0) > 0;
  }

  editCell(typed?: string): void {
    if (this.isKeyed) {
      this.#cell.open(typed).catch((error: Error) => this.#grid.say({ text: error.message, isProblem: true }));
    } else {
      this.#grid.say(APPEND_ONLY);
    }
  }

  addRow(): void {
    void this.#form.open();
  }

  deleteRows(): void {
    const { range } = this.#grid.selection;
    if (!this.isKeyed) {
      this.#grid.say(APPEND_ONLY);
    } else if (range !== null) {
      const rows = counted(rowCountOf(range), "row");
      const undo = (): void => {
        this.#grid.focus();
        void this.#make({ kind: "restore" }, { text: `Brought back ${rows}.` });
      };
      void this.#make(this.#deletionOf(range), { text: `Deleted ${rows}.`, undo });
      this.#grid.selection.moveTo({ row: range.top, column: range.left });
    }
  }

  render(): unknown {
    return html`${this.#cell.render()}${this.#form.render()}`;
  }

  #deletionOf(range: CellRange): Edit {
    const { content } = this.#grid;
    const rowCount = rowCountOf(range);
    if (seenRowAt(content, range.top) === null || seenRowAt(content, range.bottom) === null) {
      return { kind: "deleteRange", firstRow: range.top, rowCount, size: content?.size ?? 0 };
    }
    const rows = Array.from({ length: rowCount }, (_, down) => seenRowAt(content, range.top + down));
    return { kind: "delete", rows: rows.filter((row) => row !== null) };
  }

  async #make(edit: Edit, success: GridMessage): Promise<void> {
    const { problem } = await this.#grid.ask(edit);
    // An undo that was refused can be tried again.
    const undo = edit.kind === "restore" ? this.#grid.message?.undo : undefined;
    this.#grid.say(problem === undefined ? success : { text: problem, isProblem: true, undo });
  }
}
