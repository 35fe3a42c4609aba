import { repeat } from "../elements/repeat.ts";
import { escapedText } from "../grid/escaped-text.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import { isWhole } from "../grid/viewport-cells.ts";
import "../grid/table-grid.ts";
import "./table-panel.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import { clip } from "../../models/limits.ts";
import type { TableQuery } from "../../models/query/table-query.ts";
import { isFoundByText, narrowedFilter, valueFilter } from "../../models/query/value-filter.ts";
import type { QuerySource } from "../../models/sources.ts";
import { saveInBrowser } from "../../script/save-in-browser.ts";
import { CHART_ICON, FILTER_ICON, MORE_ICON } from "../elements/icons.ts";
import { LightElement } from "../elements/light-element.ts";
import { type MenuItem, menuGroups, openMenu } from "../elements/menu.ts";
import type { GridOptions, GridRow, GridTable, SortRequest } from "../grid/grid-options.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import { nextSorts } from "./next-sorts.ts";
import { problemIdOf, renderFilter, renderHiddenFilter, renderKeyPicker, renderSearch } from "./query-fields.ts";
import { QueryLink } from "./query-link.ts";

const EXTENSIONS = { CSV: "csv", Excel: "xlsx", JSON: "json", Arrow: "arrow", Parquet: "parquet" } as const;

const LONGEST_VALUE_IN_MENU: number = 24;

/**
 * The panel of a variable that holds a table: its grid, and the tools that sort, filter, describe, save and chart it.
 * It fires a bubbling "insert-script" with lines for the end of the script.
 */
export class TablePanel extends LightElement {
  static override properties: PropertyDeclarations = { panel: { attribute: false }, stopped: { type: Boolean } };

  /** Set once: another source gets another element, and so does a panel of another name. */
  declare source: QuerySource;
  declare panel: GridTable;
  declare stopped: boolean;
  /** Whether there is a script to take the lines of a chart. */
  declare hasEditor: boolean;

  #madeLink: QueryLink | undefined;
  #disconnect: (() => void) | undefined;
  #closeStatistics: (() => void) | undefined;
  /** Whether the user has opened or closed the filters, which overrules the table's hint. */
  #wantsFilters: boolean | undefined;
  /** The hidden columns that have a box above the grid. One stays while its text is empty, until columns next change. */
  #hiddenFiltered: readonly ColumnHeader[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#closeStatistics?.();
    this.#disconnect?.();
    this.#disconnect = undefined;
  }

  protected override willUpdate(): void {
    if (this.isConnected) this.#disconnect ??= this.#link.connect();
  }

  protected override render(): TemplateResult {
    const link = this.#link;
    const { name } = this.panel;
    const problems = link.outcome.problems.map(
      ({ column, message }) =>
        html`<p class="query-problem" role="alert" id=${column === null ? nothing : problemIdOf(name, column)}>${message}</p>`,
    );
    return html`
      <div class="query-bar" ?hidden=${link.keys === null && !this.#isFiltering && problems.length === 0}>
        ${link.keys === null ? nothing : renderKeyPicker(link, link.keys, this.stopped)}
        ${this.#isFiltering ? renderSearch(link, name, this.stopped) : nothing}
        ${repeat(
          this.#hiddenFiltered,
          ({ name }) => name,
          (column) => renderHiddenFilter(link, name, column, this.stopped),
        )}
        ${problems}
      </div>
      <tp-grid
        .source=${this.source}
        .panel=${this.panel}
        .options=${this.#gridOptions()}
        @sort=${({ detail }: CustomEvent<SortRequest>) => this.#change({ sorts: nextSorts(link.query.sorts, detail) })}
        @columns=${() => this.#followColumns()}
      ></tp-grid>
    `;
  }

  get #link(): QueryLink {
    if (this.#madeLink === undefined) {
      this.#madeLink = new QueryLink(this.source, this.panel.name);
      this.#madeLink.addEventListener("change", () => this.requestUpdate());
    }
    return this.#madeLink;
  }

  get #isFiltering(): boolean {
    // Boxes that have text stay when another table comes with another hint.
    const { filters, search } = this.#link.query;
    return this.#wantsFilters ?? (this.panel.searchBar === "Show" || filters.length + search.length > 0);
  }

  get #canFilter(): boolean {
    return this.#isFiltering || this.panel.searchBar !== "Hide";
  }

  get #grid(): TableGrid | null {
    return this.querySelector("tp-grid");
  }

  get #shownColumns(): readonly ColumnHeader[] {
    return this.#grid?.shownColumns ?? this.panel.columns;
  }

  get #hiddenNames(): string[] {
    const shown = new Set(this.#shownColumns.map(({ name }) => name));
    return this.panel.columns.map(({ name }) => name).filter((name) => !shown.has(name));
  }

  #followColumns(): void {
    const [link, hidden] = [this.#link, this.#hiddenNames];
    this.#hiddenFiltered = this.panel.columns.filter(({ name }) => hidden.includes(name) && link.filterOf(name) !== "");
    link.change({ hidden });
  }

  #gridOptions(): GridOptions {
    const { stopped, panel } = this;
    const link = this.#link;
    const isSorted = link.outcome.sortScript.length > 0;
    const isFiltered = link.query.filters.length + link.query.search.length > 0;
    return {
      emptyText: isFiltered ? "No rows match. Press Filter to show them all." : undefined,
      sorts: isSorted ? link.query.sorts.filter(({ column }) => panel.columns.some(({ name }) => name === column)) : [],
      isSortable: !stopped,
      renderFilter: this.#isFiltering ? (column) => renderFilter(link, panel.name, column, stopped) : undefined,
      renderTools: () => this.#renderTools(),
      columnMenu: (column) => (stopped ? [] : this.#columnItems(column)),
      cellMenu: (column, row) => (stopped ? [] : this.#cellItems(column, row)),
    };
  }

  #renderTools(): TemplateResult {
    const { name, columns } = this.panel;
    const isOff = this.stopped || columns.length === 0;
    const openMore = (event: Event): void => openMenu(this.#tableItems(), event.currentTarget as Element, name);
    return html`<span class="table-tools">
      <button
        class="quiet"
        title=${this.#isFiltering ? "Clear the filters and the search" : "Filter and search"}
        aria-label="Filter ${name}"
        aria-pressed=${this.#isFiltering}
        ?hidden=${!this.#canFilter}
        ?disabled=${isOff}
        @click=${() => (this.#isFiltering ? this.#endFiltering() : this.#startFiltering(`Search ${name}`))}
      >${FILTER_ICON}<span>Filter</span></button>
      <button
        class="quiet"
        title="Make a chart of these rows"
        aria-label="Chart ${name}"
        ?hidden=${!this.hasEditor}
        ?disabled=${isOff}
        @click=${() => this.#attempt(() => this.#chart())}
      >${CHART_ICON}<span>Chart</span></button>
      <button
        class="quiet"
        title="Statistics, script and downloads"
        aria-label="More for ${name}"
        aria-haspopup="menu"
        @click=${openMore}
      >${MORE_ICON}</button>
    </span>`;
  }

  #tableItems(): MenuItem[] {
    const { sorts, filters, search } = this.#link.query;
    const [first] = this.#shownColumns;
    const disabled = this.stopped || first === undefined;
    const { escapesFormulas } = gridSettings.current;
    const clear = (): void => {
      this.#change({ sorts: [] });
      this.#endFiltering();
    };
    return menuGroups(
      [
        { label: "Column statistics", disabled, run: () => this.#describe(first?.name ?? "") },
        { label: "Copy as script", run: () => this.#attempt(() => this.#copyScript()) },
        {
          label: "Clear sorts and filters",
          disabled: disabled || sorts.length + filters.length + search.length === 0,
          run: clear,
        },
      ],
      Object.entries(EXTENSIONS).map(([format, extension]) => ({
        label: `Download ${format}`,
        disabled,
        run: () => this.#attempt(() => this.#download(extension)),
      })),
      [
        {
          label: "Escape formulas in CSV",
          checked: escapesFormulas,
          run: () => gridSettings.change({ escapesFormulas: !escapesFormulas }),
        },
      ],
    );
  }

  #columnItems({ name }: ColumnHeader): MenuItem[] {
    const { sorts } = this.#link.query;
    const sortItem = (label: string, descending: boolean): MenuItem => {
      const checked = sorts.some((sort) => sort.column === name && sort.descending === descending);
      const others = sorts.filter((sort) => sort.column !== name);
      return { label, checked, run: () => this.#change({ sorts: checked ? others : [{ column: name, descending }] }) };
    };
    return [
      sortItem("Sort ascending", false),
      sortItem("Sort descending", true),
      ...(this.#canFilter ? [{ label: "Filter", run: () => this.#startFiltering(`Filter ${name}`) }] : []),
      { label: "Statistics", run: () => this.#describe(name) },
    ];
  }

  #cellItems({ name, type }: ColumnHeader, { values }: GridRow): MenuItem[] {
    const text = values.get(name);
    if (!this.#canFilter || !isWhole(text) || (text !== null && !isFoundByText(type))) return [];
    const filterBy = (filter: string): void => {
      this.#wantsFilters = true;
      this.#change(this.#link.withFilter(name, filter));
    };
    const narrowed = narrowedFilter(this.#link.filterOf(name), valueFilter(type, text, "!="));
    const shortcut = clip(text ?? "null", LONGEST_VALUE_IN_MENU);
    return [
      { label: "Filter by this value", shortcut, run: () => filterBy(valueFilter(type, text)) },
      { label: "Leave out this value", run: () => filterBy(narrowed) },
    ];
  }

  #change(parts: Partial<TableQuery>): void {
    this.#link.change(parts);
    this.#grid?.scrollToTop();
  }

  /** `label` is that of the box which gets the focus. */
  async #startFiltering(label: string): Promise<void> {
    this.#wantsFilters = true;
    this.requestUpdate();
    await this.updateComplete;
    await this.#grid?.updateComplete;
    this.querySelector<HTMLElement>(`input[aria-label="${CSS.escape(label)}"]`)?.focus();
  }

  /** No filter goes on out of sight. */
  #endFiltering(): void {
    this.#wantsFilters = false;
    this.#hiddenFiltered = [];
    this.#link.change({ filters: [], search: "" });
  }

  #describe(column: string): void {
    this.#attempt(async () => {
      const { showStatistics } = await import("./statistics-card.ts");
      this.#closeStatistics?.();
      this.#closeStatistics = showStatistics(this.#link, this, this.panel.columns, column);
    });
  }

  async #chart(): Promise<void> {
    this.#link.flush();
    const [{ askForChart, ChartPlanner }, sample] = await Promise.all([
      import("./chart-dialog.ts"),
      this.#link.sampleRows(),
    ]);
    const { name, columns } = this.panel;
    const script = await askForChart(name, new ChartPlanner(columns, sample), this.#link.outcome.filterScript);
    if (script !== null) this.dispatchEvent(new CustomEvent("insert-script", { detail: script, bubbles: true }));
  }

  async #copyScript(): Promise<void> {
    const { filterScript, sortScript } = this.#link.outcome;
    const [shown, all] = [this.#shownColumns, this.panel.columns].map((columns) =>
      columns.map(({ name }) => JSON.stringify(name)).join(", "),
    );
    const calls = [...filterScript, ...sortScript, ...(shown === all ? [] : [`.view(${shown})`])];
    await navigator.clipboard.writeText(calls.join(calls.length > 2 ? "\n  " : ""));
    this.#grid?.say({ text: "Copied the script of this table." });
  }

  async #download(extension: string): Promise<void> {
    const name = `${this.panel.name.replace(/[^\p{L}\p{N}_$]/gu, "_")}.${extension}`;
    const columns = this.#shownColumns.map((column) => column.name);
    const { content, escapedCount } = await this.#link.writeFile(name, columns);
    saveInBrowser(name, content);
    this.#grid?.say({ text: `Downloaded ${name}.${escapedText(escapedCount, "⋯")}`, stays: escapedCount > 0 });
  }

  #attempt(action: () => Promise<void>): void {
    action().catch((error: Error) => this.#grid?.say({ text: error.message, isProblem: true }));
  }
}

customElements.define("tp-table-panel", TablePanel);
