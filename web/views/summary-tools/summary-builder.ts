import "./summary-builder.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import { type Grouping, measuresFor, periodsFor } from "../../models/query/summary-view.ts";
import { CLOSE_ICON } from "../elements/icons.ts";
import { LightElement } from "../elements/light-element.ts";
import { type MenuItem, menuGroups, openMenu } from "../elements/menu.ts";
import { type Item, itemsIn, type Place, placed, removed, replaced, type Well } from "./wells.ts";

const TITLES: Readonly<Record<Well, string>> = { rows: "Rows", columns: "Columns", values: "Values" };
const HINTS: Readonly<Record<Well, string>> = { rows: "", columns: "", values: "Number of rows" };

/** More would push the grid out of sight. Each list's own menu has them all. */
const MOST_FIELDS: number = 40;

/** On a closed list, an arrow would pick the next column unseen. */
function openByArrow(event: KeyboardEvent): void {
  if (!event.key.startsWith("Arrow")) return;
  event.preventDefault();
  (event.target as HTMLSelectElement).showPicker?.();
}

/**
 * The lists of a grouping, into which columns are dragged or picked. It fires "grouping" with each new one, which is null
 * when the user removes it, and "done".
 */
export class SummaryBuilder extends LightElement {
  static override properties: PropertyDeclarations = { columns: { attribute: false }, grouping: { attribute: false } };

  declare columns: readonly ColumnHeader[];
  declare grouping: Grouping;

  #dragged: { readonly column: ColumnHeader; readonly from?: Place } | null = null;

  get #wells(): Well[] {
    return this.grouping.columns === null ? ["rows", "values"] : ["rows", "columns", "values"];
  }

  protected override firstUpdated(): void {
    this.querySelector("select")?.focus();
  }

  protected override render(): TemplateResult {
    const title = this.grouping.columns === null ? "Group by" : "Pivot";
    const onKey = ({ key }: KeyboardEvent): unknown => key === "Escape" && this.dispatchEvent(new Event("done"));
    return html`<section aria-label=${title} @keydown=${onKey}>
      <div class="fields" role="group" aria-label="Columns to drag">
        ${this.columns.slice(0, MOST_FIELDS).map((column) => this.#renderName(column))}
      </div>
      <div class="wells">
        ${this.#wells.map((well) => this.#renderWell(well))}
        <span class="ends">
          <button class="quiet" @click=${() => this.#change(null)}>Ungroup</button>
          <button @click=${() => this.dispatchEvent(new Event("done"))}>Done</button>
        </span>
      </div>
    </section>`;
  }

  #renderWell(well: Well): TemplateResult {
    const items = itemsIn(this.grouping, well);
    const end = { well, index: items.length };
    const pick = ({ target }: Event): void => {
      const column = this.columns.find(({ name }) => name === (target as HTMLSelectElement).value);
      if (column !== undefined) this.#change(placed(this.grouping, column, end));
    };
    return html`<div class="well" role="group" aria-label=${TITLES[well]} @dragover=${this.#onDragOver} @drop=${(event: DragEvent) => this.#drop(event, end)}>
      <span class="title" aria-hidden="true">${TITLES[well]}</span>
      ${items.map((item, index) => this.#renderItem(item, { well, index }))}
      ${items.length === 0 && HINTS[well] ? html`<span class="hint">${HINTS[well]}</span>` : nothing}
      <select class="add" aria-label="Add to ${TITLES[well].toLowerCase()}" .value=${live("")} @change=${pick} @keydown=${openByArrow}>
        <option value="">Add…</option>
        ${this.columns.map(({ name }) => html`<option value=${name}>${name}</option>`)}
      </select>
    </div>`;
  }

  #renderItem(item: Item, place: Place): TemplateResult {
    const column = this.columns.find(({ name }) => name === item.column) ?? { name: item.column, type: "" };
    const [part, chosen, choices] =
      "measure" in item
        ? (["measure", item.measure, measuresFor(column.type)] as const)
        : ([
            "period",
            item.period ?? "",
            periodsFor(column.type).length === 0 ? [] : [...periodsFor(column.type), ""],
          ] as const);
    const choose = ({ target }: Event): void =>
      this.#change(
        replaced(this.grouping, place, { ...item, [part]: (target as HTMLSelectElement).value || undefined }),
      );
    const remove = (): void => this.#changeAndFocus(removed(this.grouping, place), place.well);
    return html`<span class="chip" @drop=${(event: DragEvent) => this.#drop(event, place)}>
      ${this.#renderName(column, place)}
      ${
        choices.length === 0
          ? nothing
          : html`<select aria-label="${part === "measure" ? "Measure" : "Period"} of ${column.name}" @change=${choose}>
              ${choices.map((choice) => html`<option value=${choice} .selected=${live(choice === chosen)}>${choice || "Exact"}</option>`)}
            </select>`
      }
      <button class="quiet" aria-label="Remove ${column.name} from ${place.well}" @click=${remove}>${CLOSE_ICON}</button>
    </span>`;
  }

  /** Its menu does what a drag can. */
  #renderName(column: ColumnHeader, from?: Place): TemplateResult {
    const start = ({ dataTransfer }: DragEvent): void => {
      this.#dragged = from === undefined ? { column } : { column, from };
      dataTransfer?.setData("text/plain", column.name);
    };
    const open = ({ currentTarget }: Event): void =>
      openMenu(this.#moves(column, from), currentTarget as Element, column.name);
    return html`<button
      class="name"
      draggable="true"
      aria-haspopup="menu"
      title="${column.name}: ${column.type}"
      @dragstart=${start}
      @dragend=${() => (this.#dragged = null)}
      @click=${open}
    >${column.name}</button>`;
  }

  #moves(column: ColumnHeader, from: Place | undefined): MenuItem[] {
    const to = (label: string, well: Well, index: number, disabled: boolean = false): MenuItem => ({
      label,
      disabled,
      run: () => this.#changeAndFocus(placed(this.grouping, column, { well, index }, from), well),
    });
    const across = this.#wells
      .filter((well) => well !== from?.well)
      .map((well) => to(`${from ? "Move" : "Add"} to ${well}`, well, itemsIn(this.grouping, well).length));
    if (from === undefined) return across;
    const { well, index } = from;
    const isLast = index === itemsIn(this.grouping, well).length - 1;
    return menuGroups(across, [
      to("Move earlier", well, index - 1, index === 0),
      to("Move later", well, index + 1, isLast),
    ]);
  }

  readonly #onDragOver = (event: DragEvent): void => {
    if (this.#dragged !== null) event.preventDefault();
  };

  #drop(event: DragEvent, place: Place): void {
    if (this.#dragged === null) return;
    event.preventDefault();
    event.stopPropagation();
    this.#change(placed(this.grouping, this.#dragged.column, place, this.#dragged.from));
    this.#dragged = null;
  }

  /** What had the focus may be gone. */
  #changeAndFocus(grouping: Grouping, well: Well): void {
    this.querySelector<HTMLElement>(`[aria-label="${TITLES[well]}"] .add`)?.focus();
    this.#change(grouping);
  }

  #change(detail: Grouping | null): void {
    this.dispatchEvent(new CustomEvent("grouping", { detail }));
  }
}

customElements.define("tp-summary-builder", SummaryBuilder);
