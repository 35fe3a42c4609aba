// A panel's search and quick filters: whether they show, their boxes, and their items in menus.

import { html, nothing, type TemplateResult } from "lit";
import { clip } from "../../models/limits.ts";
import { isFoundByText, narrowedFilter, valueFilter } from "../../models/query/value-filter.ts";
import { FILTER_ICON } from "../elements/icons.ts";
import { type MenuItem, openMenu } from "../elements/menu.ts";
import { repeat } from "../elements/repeat.ts";
import type { GridColumn } from "../grid/column-layout.ts";
import type { GridRow, GridTable } from "../grid/grid-options.ts";
import { isWhole } from "../grid/viewport-cells.ts";
import type { PanelContext } from "./panel-context.ts";
import { renderLooseFilter, renderSearch } from "./query-fields.ts";
import type { FilterPart } from "./query-link.ts";

const LONGEST_VALUE_IN_MENU: number = 24;

type Host = PanelContext & { readonly panel: GridTable; readonly updateComplete: Promise<unknown> };

export class FilterControls {
  /** Whether the user has opened or closed the filters, which overrules the table's hint. */
  #isWanted: boolean | undefined;
  /** The filters that have had text since the boxes opened. Above the grid, a box stays while it is emptied. */
  readonly #used: Set<string> = new Set();

  constructor(private readonly host: Host) {}

  get hasText(): boolean {
    const { query, filterPart } = this.host.link;
    return query.filters.length + query[filterPart].length + query.search.length > 0;
  }

  get isOpen(): boolean {
    // Boxes that have text stay when another table comes with another hint.
    return this.#isWanted ?? (this.host.panel.searchBar === "Show" || this.hasText);
  }

  get #isOffered(): boolean {
    return this.isOpen || this.host.panel.searchBar !== "Hide";
  }

  renderButton(isOff: boolean): TemplateResult {
    const { tableName } = this.host;
    return html`<button
      class="quiet"
      title=${this.isOpen ? "Clear the filters and the search" : "Filter and search"}
      aria-label="Filter ${tableName}"
      aria-pressed=${this.isOpen}
      ?hidden=${!this.#isOffered}
      ?disabled=${isOff}
      @click=${() => (this.isOpen ? this.end() : this.#start(`Search ${tableName}`))}
    >${FILTER_ICON}<span>Filter</span></button>`;
  }

  renderBoxes(): unknown {
    const { link, tableName, stopped, columns, shownColumns, sourceColumns, panel } = this.host;
    if (!this.isOpen) return nothing;
    // It was the text that opened them, and they must not close under the user who empties it.
    if (this.hasText) this.#isWanted = true;
    const boxesOf = (part: FilterPart, loose: readonly GridColumn[]): unknown => {
      for (const [name] of link.query[part])
        if (loose.some((column) => column.name === name)) this.#used.add(part + name);
      const used = loose.filter(({ name }) => this.#used.has(part + name));
      return repeat(
        used,
        ({ name }) => name,
        (column) => renderLooseFilter(link, panel.name, column, stopped, part),
      );
    };
    const shown = new Set(shownColumns.map(({ name }) => name));
    return html`${renderSearch(link, tableName, stopped)}
      ${boxesOf(
        link.filterPart,
        columns.filter(({ name }) => !shown.has(name)),
      )}
      ${link.filterPart === "filters" || link.shape?.isSummary ? nothing : [boxesOf("filters", sourceColumns), this.#renderSourceButton()]}`;
  }

  columnItems({ name, label = name }: GridColumn): MenuItem[] {
    return this.#isOffered ? [{ label: "Filter", run: () => this.#start(`Filter ${label}`) }] : [];
  }

  cellItems({ name, type }: GridColumn, { values }: GridRow): MenuItem[] {
    const { link } = this.host;
    const text = values.get(name);
    if (!this.#isOffered || !isWhole(text) || (text === null ? link.summary !== null : !isFoundByText(type))) return [];
    const filterBy = (filter: string): void => {
      this.#isWanted = true;
      this.host.change(link.withFilter(name, filter));
    };
    const narrowed = narrowedFilter(link.filterOf(name), valueFilter(type, text, "!="));
    const shortcut = clip(text ?? "null", LONGEST_VALUE_IN_MENU);
    return [
      { label: "Filter by this value", shortcut, run: () => filterBy(valueFilter(type, text)) },
      { label: "Leave out this value", run: () => filterBy(narrowed) },
    ];
  }

  /** No filter goes on out of sight. */
  end(): void {
    this.#isWanted = false;
    this.#used.clear();
    this.host.link.change({ filters: [], summaryFilters: [], drillFilters: [], search: "" });
  }

  /** A column that the summary does not show, such as the date behind its months, can be filtered too. */
  #renderSourceButton(): TemplateResult {
    const open = ({ currentTarget }: Event): void => {
      const itemOf = ({ name }: GridColumn): MenuItem => ({
        label: name,
        run: () => {
          this.#used.add(`filters${name}`);
          this.#start(`Filter ${name} before grouping`);
        },
      });
      openMenu(this.host.sourceColumns.map(itemOf), currentTarget as Element, "Columns");
    };
    return html`<button class="quiet" aria-haspopup="menu" ?disabled=${this.host.stopped} @click=${open}>Filter source rows…</button>`;
  }

  /** `label` is that of the box which gets the focus. */
  async #start(label: string): Promise<void> {
    const { host } = this;
    this.#isWanted = true;
    host.requestUpdate();
    await host.updateComplete;
    await host.grid?.updateComplete;
    host.querySelector<HTMLElement>(`input[aria-label="${CSS.escape(label)}"]`)?.focus();
  }
}
