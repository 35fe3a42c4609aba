import { html, nothing, type TemplateResult } from "lit";
import type { GridAnswer } from "../../models/grid/grid-data.ts";
import { repeat } from "../elements/repeat.ts";
import type { GridColumn } from "./column-layout.ts";
import { sendEdit } from "./edit-sender.ts";
import type { GridModel } from "./grid-model.ts";
import { gridSettings } from "./grid-settings.ts";
import { linesOf, placeCells } from "./pasted-text.ts";

/** A field for each column, hidden ones too, below the rows. It stays open for the next row. */
export class NewRowForm {
  readonly #grid: GridModel;
  #isOpen: boolean = false;
  #savingCount: number = 0;
  #refusal: GridAnswer = {};

  constructor(grid: GridModel) {
    this.#grid = grid;
  }

  async open(): Promise<void> {
    this.#isOpen = true;
    this.#grid.redraw();
    await this.#grid.host.updateComplete;
    this.#fields[0]?.focus();
  }

  render(): unknown {
    if (!this.#isOpen) {
      return nothing;
    }
    const { problem } = this.#refusal;
    return html`<form
      class="new-row"
      aria-label="New row"
      @submit=${(event: Event) => this.#submit(event)}
      @paste=${(event: ClipboardEvent) => void this.#paste(event)}
      @keydown=${({ key }: KeyboardEvent) => key === "Escape" && this.#close()}
    >
      ${repeat(
        this.#grid.host.panel.columns,
        ({ name }) => name,
        (column) => this.#renderField(column),
      )}
      <div class="actions">
        <button class="primary">Add</button>
        <button type="button" @click=${() => this.#close()}>Close</button>
      </div>
      ${problem === undefined ? nothing : html`<div role="alert">${problem}</div>`}
    </form>`;
  }

  /** Not by `name`, which would let a column's name replace a member of the form. */
  get #fields(): HTMLInputElement[] {
    return [...this.#grid.host.querySelectorAll<HTMLInputElement>(".new-row input")];
  }

  #renderField({ name, label, type }: GridColumn): TemplateResult {
    return html`<label>
      <span>${label ?? name}</span>
      <input
        data-column=${name}
        placeholder=${type}
        autocomplete="off"
        spellcheck="false"
        aria-required=${this.#grid.content?.editable?.keyColumns.includes(name) ?? false}
        aria-invalid=${this.#refusal.column === name}
      >
    </label>`;
  }

  /** The fields are free for the next row at once. A refused row comes back into them, or else into the message. */
  async #submit(event: Event): Promise<void> {
    event.preventDefault();
    const [grid, fields] = [this.#grid, this.#fields];
    const texts = new Map(fields.map(({ dataset, value }) => [dataset.column ?? "", value]));
    const isBlank = (): boolean => fields.every(({ value }) => value === "");
    if (this.#savingCount > 0 && isBlank()) {
      return;
    }
    for (const field of fields) field.value = "";
    fields[0]?.focus();
    if (this.#savingCount++ === 0) this.#refusal = {};
    const { problem, column } = await sendEdit(grid, { kind: "add", texts });
    this.#savingCount--;
    const earlier = this.#refusal.problem ?? "";
    if (problem === undefined) {
      // The row shows with the next cycle, at the end.
      grid.view.followsTail = true;
    } else if (isBlank()) {
      for (const field of fields) field.value = texts.get(field.dataset.column ?? "") ?? "";
      fields.find(({ dataset }) => dataset.column === column)?.focus();
      this.#refusal = { problem: `${earlier} ${problem}`.trim(), column };
    } else {
      this.#refusal = {
        problem: `${earlier} The row ${[...texts.values()].join(", ")} was not added. ${problem}`.trim(),
      };
    }
    grid.redraw();
  }

  /** One line fills the fields, and several are added at once. */
  async #paste(event: ClipboardEvent): Promise<void> {
    const [grid, fields] = [this.#grid, this.#fields];
    const lines = linesOf(event.clipboardData?.getData("text/plain") ?? "", gridSettings.current.escapesFormulas);
    if (lines.flat().length < 2) {
      return;
    }
    event.preventDefault();
    const { columns } = grid.host.panel;
    const start =
      lines[0]?.length === columns.length ? 0 : Math.max(0, fields.indexOf(event.target as HTMLInputElement));
    try {
      const cells = placeCells(lines, columns.slice(start), columns);
      const [line = []] = lines;
      // A field would drop a line break.
      if (lines.length === 1 && !line.some((cell) => cell.includes("\n"))) {
        for (const [at, field] of fields.slice(start, start + line.length).entries()) field.value = line[at] ?? "";
      } else {
        const { problem } = await sendEdit(grid, { kind: "paste", block: { ...cells, from: null } });
        if (problem !== undefined) throw new Error(problem);
        grid.view.followsTail = true;
      }
      this.#refusal = {};
    } catch (error) {
      this.#refusal = { problem: `Nothing was pasted. ${(error as Error).message}` };
    }
    grid.redraw();
  }

  #close(): void {
    this.#isOpen = false;
    this.#refusal = {};
    this.#grid.view.followsTail = false;
    this.#grid.focus();
    this.#grid.redraw();
  }
}
