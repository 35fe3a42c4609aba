import { layerOf } from "../elements/roots.ts";
import "../table-panel/chart-dialog.css";
import "./added-columns-dialog.css";
import { html, nothing, render, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { ColumnHeader, GridAnswer } from "../../models/grid/grid-data.ts";
import { QUERY_LIMITS } from "../../models/query/table-query.ts";
import { CLOSE_ICON, EDIT_ICON } from "../elements/icons.ts";
import { messageText } from "../elements/message-text.ts";

const TYPING_PAUSE_MS: number = 150;
const MOST_OFFERED_COLUMNS: number = 60;

export interface AddedColumns {
  readonly tableName: string;
  readonly columns: readonly ColumnHeader[];
  readonly formulas: readonly string[];
  /** Answers with the type of the last formula and its first values, or with its problem. */
  check(formulas: readonly string[]): Promise<GridAnswer>;
  save(formulas: readonly string[]): void;
}

/** A formula at a time is typed, and is checked at each pause. */
class ColumnForm {
  readonly #dialog: HTMLDialogElement;
  readonly #table: AddedColumns;
  #formulas: readonly string[];
  /** Which of them is being typed. One past the last is a new one. */
  #index: number;
  #name: string = "";
  #expression: string = "";
  #answer: GridAnswer = {};
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(dialog: HTMLDialogElement, table: AddedColumns) {
    this.#dialog = dialog;
    this.#table = table;
    this.#formulas = table.formulas;
    this.#index = table.formulas.length;
  }

  get #formula(): string {
    return `${this.#name.trim() || this.#freeName} = ${this.#expression.trim()}`;
  }

  get #freeName(): string {
    let number = this.#index + 1;
    while (this.#table.columns.some(({ name }) => name === `Column${number}`)) number++;
    return `Column${number}`;
  }

  draw(): void {
    const { tableName, columns } = this.#table;
    const { problem, cells: [[type, ...values] = []] = [] } = this.#answer;
    const textOf = ({ target }: Event): string => (target as HTMLInputElement).value;
    render(
      html`<form @submit=${(event: Event) => this.#submit(event)}>
        <header>
          <h2>Add a column to ${tableName}</h2>
          <button type="button" class="quiet" aria-label="Close" @click=${() => this.#dialog.close()}>${CLOSE_ICON}</button>
        </header>
        <div class="fields">
          <label><span>Name</span><input placeholder=${this.#freeName} maxlength="200" autocomplete="off" spellcheck="false" autofocus
            .value=${live(this.#name)} @input=${(event: Event) => this.#type(textOf(event), this.#expression)}></label>
          <label class="formula"><span>Formula</span><input placeholder="Price * Size" maxlength=${QUERY_LIMITS.filterText - 250} autocomplete="off" autocapitalize="off" spellcheck="false"
            aria-invalid=${problem === undefined ? nothing : "true"} aria-describedby="formula-verdict"
            .value=${live(this.#expression)} @input=${(event: Event) => this.#type(this.#name, textOf(event))}></label>
        </div>
        <div class="offered" role="group" aria-label="Insert a column">
          ${columns.slice(0, MOST_OFFERED_COLUMNS).map(({ name, type }) => html`<button type="button" title=${type} @click=${() => this.#insert(name)}>${name}</button>`)}
        </div>
        <div id="formula-verdict" class="verdict ${problem === undefined ? "" : "wrong"}" role="status">${
          problem === undefined
            ? type && `${type}${values.length > 0 ? ": " : ""}${values.map(String).join(", ")}`
            : messageText(problem)
        }</div>
        ${this.#formulas.length === 0 ? nothing : html`<ul aria-label="Added columns">${this.#formulas.map((formula, index) => this.#renderAdded(formula, index))}</ul>`}
        <footer>
          <span>Text goes in backticks, as in Region == \`West\`.</span>
          <button class="primary">${this.#index < this.#formulas.length ? "Change column" : "Add column"}</button>
        </footer>
      </form>`,
      this.#dialog,
    );
  }

  #renderAdded(formula: string, index: number): TemplateResult {
    const [name = "", ...rest] = formula.split(" = ");
    const edit = (): void => {
      this.#index = index;
      this.#type(name, rest.join(" = "));
      this.#field.focus();
    };
    const remove = (): void => {
      this.#formulas = this.#formulas.toSpliced(index, 1);
      this.#index = index === this.#index ? this.#formulas.length : this.#index - Number(index < this.#index);
      this.#table.save(this.#formulas);
      this.#type(this.#name, this.#expression);
      this.#field.focus();
    };
    return html`<li>
      <code>${formula}</code>
      <button type="button" class="quiet" aria-label="Edit ${name}" @click=${edit}>${EDIT_ICON}</button>
      <button type="button" class="quiet" aria-label="Remove ${name}" @click=${remove}>${CLOSE_ICON}</button>
    </li>`;
  }

  get #field(): HTMLInputElement {
    return this.#dialog.querySelector(".formula input") as HTMLInputElement;
  }

  #insert(name: string): void {
    const field = this.#field;
    field.setRangeText(name, field.selectionStart ?? 0, field.selectionEnd ?? 0, "end");
    field.focus();
    this.#type(this.#name, field.value);
  }

  #type(name: string, expression: string): void {
    this.#name = name;
    this.#expression = expression;
    clearTimeout(this.#timer);
    if (expression.trim() === "") this.#answer = {};
    else this.#timer = setTimeout(() => this.#check(), TYPING_PAUSE_MS);
    this.draw();
  }

  /** Says whether what is typed now is right. */
  async #check(): Promise<boolean> {
    const formula = this.#formula;
    const answer = await this.#table.check([...this.#formulas.slice(0, this.#index), formula]);
    if (formula !== this.#formula) return false;
    this.#answer = answer;
    this.draw();
    return answer.problem === undefined;
  }

  async #submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.#expression.trim() === "" || !(await this.#check())) return this.#field.focus();
    if (!this.#dialog.open) return;
    this.#table.save(this.#formulas.toSpliced(this.#index, 1, this.#formula));
    this.#dialog.close();
  }
}

export function editAddedColumns(panel: Element, table: AddedColumns): void {
  const dialog = Object.assign(document.createElement("dialog"), {
    className: "chart-dialog added-columns",
    ariaLabel: `Add a column to ${table.tableName}`,
  });
  new ColumnForm(dialog, table).draw();
  dialog.addEventListener("close", () => dialog.remove());
  layerOf(panel).append(dialog);
  dialog.showModal();
}
