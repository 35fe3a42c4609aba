import "../grid/table-grid.ts";
import "./table-panel.css";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { ColumnChoices, ViewStore } from "../../models/query/stored-view.ts";
import type { PanelShape, TableQuery } from "../../models/query/table-query.ts";
import type { QuerySource } from "../../models/sources.ts";
import { CHART_ICON, MORE_ICON } from "../elements/icons.ts";
import { LightElement } from "../elements/light-element.ts";
import { type MenuItem, menuGroups, openMenu } from "../elements/menu.ts";
import type { GridColumn } from "../grid/column-layout.ts";
import type { CellOfOutline, GridOptions, GridRow, GridTable, SortRequest } from "../grid/grid-options.ts";
import { gridSettings } from "../grid/grid-settings.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import { FilterControls } from "./filter-controls.ts";
import { nextSorts } from "./next-sorts.ts";
import type { PanelContext } from "./panel-context.ts";
import { problemIdOf, renderFilter, renderKeyPicker } from "./query-fields.ts";
import { QueryLink } from "./query-link.ts";
import { SummaryControls } from "./summary-controls.ts";

const EXTENSIONS = { CSV: "csv", Excel: "xlsx", JSON: "json", Arrow: "arrow", Parquet: "parquet" } as const;

export interface StoreWish {
  /** The one that holds the table, if any does. */
  readonly variable: string | undefined;
  readonly columns: readonly ColumnHeader[];
  readonly keyColumns: readonly string[];
}

/**
 * The panel of a table or a summary: its grid, and the tools that sort, filter, group, describe, save and chart it.
 * It fires a bubbling "insert-script" with a `Snippet` for the end of the script, and "store-table" with a `StoreWish`.
 */
export class TablePanel extends LightElement implements PanelContext {
  static override properties: PropertyDeclarations = {
    panel: { attribute: false },
    rowOptions: { attribute: false },
    stopped: { type: Boolean },
  };

  /** Set once: another source gets another element, and so does a panel of another name. */
  declare source: QuerySource;
  /** Without it the view lasts as long as the element. */
  declare views: ViewStore | undefined;
  declare panel: GridTable;
  /** For a table that is inside a widget, and so has no name of its own. */
  declare label: string | undefined;
  /** What a widget asks of its grid. Only `rowHeight` and `scriptMenu` hold while that shows a summary. */
  declare rowOptions: GridOptions | undefined;
  declare stopped: boolean;
  /** Whether there is a script to take the lines of a chart. */
  declare hasEditor: boolean;
  /** Whether its table lacks columns of the script's, which a stored copy would then lack too. */
  declare hidesColumns: boolean | undefined;

  readonly #filtering: FilterControls = new FilterControls(this);
  readonly #summarising: SummaryControls = new SummaryControls(this);
  #link: QueryLink | undefined;
  #disconnect: (() => void) | undefined;
  #closeStatistics: (() => void) | undefined;
  #table: GridTable | undefined;
  /** What that was made from. */
  #shape: PanelShape | null = null;

  get link(): QueryLink {
    if (this.#link === undefined) {
      this.#link = new QueryLink(this.source, this.panel.name, this.views);
      this.#link.addEventListener("change", () => this.requestUpdate());
    }
    return this.#link;
  }

  get grid(): TableGrid | null {
    return this.querySelector("tp-grid");
  }

  get tableName(): string {
    return this.label ?? this.panel.name;
  }

  get sourceColumns(): readonly ColumnHeader[] {
    return this.link.shape?.sourceColumns ?? this.panel.columns;
  }

  get columns(): readonly GridColumn[] {
    return this.#table?.columns ?? this.panel.columns;
  }

  get shownColumns(): readonly GridColumn[] {
    return this.grid?.shownColumns ?? this.columns;
  }

  /** What a script calls the table. One among elements may have been made where no variable holds it. */
  get #variable(): string | undefined {
    if (this.label === undefined) return this.panel.name;
    const [name] = this.link.outcome.filterScript;
    return this.hasEditor && name !== this.panel.name ? name : undefined;
  }

  change(parts: Partial<TableQuery>): void {
    this.link.change(parts);
    this.grid?.scrollToTop();
  }

  async attempt(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      this.grid?.say({ text: (error as Error).message, isProblem: true });
    }
  }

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

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (this.isConnected) this.#disconnect ??= this.link.connect();
    this.link.isRemote = this.panel.isRemote === true;
    const { shape } = this.link;
    if (this.#table !== undefined && !changed.has("panel") && shape === this.#shape) return;
    const { columns: own, dress } = this.panel;
    const columns = shape?.summary?.columns ?? shape?.rowColumns ?? own;
    const isGrouped = shape?.summary && !shape.isSummary;
    this.#shape = shape;
    this.#table = { ...this.panel, columns: dress === undefined || isGrouped ? columns : columns.map(dress) };
  }

  protected override render(): TemplateResult {
    const { link } = this;
    const problems = link.outcome.problems.map(
      ({ column, message }) =>
        html`<p class="query-problem" role="alert" id=${column === null ? nothing : problemIdOf(this.panel.name, column)}>${message}</p>`,
    );
    return html`
      ${this.#summarising.render()}
      <div class="query-bar" ?hidden=${link.keys === null && !this.#filtering.isOpen && problems.length === 0}>
        ${link.keys === null ? nothing : renderKeyPicker(link, link.keys, this.stopped)} ${this.#filtering.renderBoxes()} ${problems}
      </div>
      <tp-grid
        .source=${this.source}
        .panel=${this.#table}
        .options=${this.#gridOptions()}
        @sort=${({ detail }: CustomEvent<SortRequest>) => this.change(link.withSorts(nextSorts(link.sorts, detail)))}
        @press=${({ detail }: CustomEvent<unknown>) => this.emit("press", detail)}
        @columns=${() => this.#followColumns()}
        @choices=${({ detail }: CustomEvent<ColumnChoices>) => link.choose(detail)}
        @toggle=${({ detail }: CustomEvent<string>) => this.#summarising.toggle(detail)}
        @drill=${({ detail }: CustomEvent<CellOfOutline>) => this.#summarising.drill(detail)}
      ></tp-grid>
    `;
  }

  /** The search passes over hidden columns. */
  #followColumns(): void {
    const shown = new Set(this.shownColumns.map(({ name }) => name));
    if (this.link.summary !== null) this.requestUpdate();
    else this.link.change({ hidden: this.columns.flatMap(({ name }) => (shown.has(name) ? [] : name)) });
  }

  #gridOptions(): GridOptions {
    const { stopped, link, columns, rowOptions = {} } = this;
    const { summary } = link;
    const isSorted = summary !== null || link.outcome.sortScript.length > 0;
    return {
      label: this.tableName,
      outline:
        summary === null
          ? undefined
          : { keys: summary.kind === "tree" ? null : summary.rowKeys, hasTotal: summary.hasTotal },
      frozenCount: summary?.kind === "pivot" ? summary.rowKeys.length : 0,
      totals: link.totals,
      aggregations: link.aggregations,
      scriptMenu: rowOptions.scriptMenu,
      choices: link.choices,
      emptyText: this.#filtering.hasText ? "No rows match. Press Filter to show them all." : undefined,
      sorts: isSorted ? link.sorts.filter(({ column }) => columns.some(({ name }) => name === column)) : [],
      isSortable: !stopped,
      rowHeight: rowOptions.rowHeight,
      renderFilter: this.#filtering.isOpen
        ? (column) => renderFilter(link, this.panel.name, column, stopped)
        : undefined,
      onStore: this.hasEditor && !this.hidesColumns ? (keyColumns): void => this.#offerStore(keyColumns) : undefined,
      renderTools: () => this.#renderTools(),
      columnMenu: (column) => (stopped ? [] : this.#columnItems(column)),
      cellMenu: (column, row) => (stopped ? [] : this.#cellItems(column, row)),
      ...(summary === null && rowOptions),
    };
  }

  #offerStore(keyColumns: readonly string[]): void {
    const detail: StoreWish = { variable: this.#variable, columns: this.sourceColumns, keyColumns };
    this.dispatchEvent(new CustomEvent("store-table", { detail, bubbles: true }));
  }

  #renderTools(): TemplateResult {
    const name = this.tableName;
    const isOff = this.stopped || this.columns.length === 0;
    const openMore = (event: Event): void => openMenu(this.#tableItems(), event.currentTarget as Element, name);
    return html`<span class="table-tools">
      ${this.#filtering.renderButton(isOff)}
      <span class="summary-buttons">${this.#summarising.renderButtons()}</span>
      <button
        class="quiet"
        title="Make a chart of these rows"
        aria-label="Chart ${name}"
        ?hidden=${!this.hasEditor || this.#variable === undefined}
        ?disabled=${isOff}
        @click=${() => this.#handOver(({ chart }) => chart(this))}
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
    const { link } = this;
    const disabled = this.stopped || this.shownColumns.length === 0;
    const { escapesFormulas } = gridSettings.current;
    const clear = (): void => {
      this.change(link.withSorts([]));
      this.#filtering.end();
    };
    const reset = (): void => {
      this.#filtering.end();
      this.grid?.clearSelection();
      link.reset();
    };
    return menuGroups(
      this.querySelector(".summary-buttons > :last-child")?.checkVisibility() ? [] : this.#summarising.tools,
      this.#summarising.outlineItems,
      [
        { label: "Column statistics", disabled, run: () => this.#describe(this.shownColumns[0]?.name) },
        ...(this.#variable !== undefined
          ? [{ label: "Copy as script", run: () => this.#handOver(({ copyScript }) => copyScript(this)) }]
          : []),
        {
          label: "Clear sorts and filters",
          disabled: disabled || (link.sorts.length === 0 && !this.#filtering.hasText),
          run: clear,
        },
        { label: "Reset view", disabled: !link.isChanged, run: reset },
      ],
      Object.entries(EXTENSIONS)
        .filter(([, extension]) => this.source.formats?.includes(extension) ?? true)
        .map(([format, extension]) => ({
          label: `Download ${format}`,
          disabled,
          run: () => this.#handOver(({ download }) => download(this, extension)),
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

  #columnItems(column: GridColumn): MenuItem[] {
    const { link } = this;
    const { name } = column;
    const sortItem = (label: string, descending: boolean): MenuItem => {
      const checked = link.sorts.some((sort) => sort.column === name && sort.descending === descending);
      const others = link.sorts.filter((sort) => sort.column !== name);
      return {
        label,
        checked,
        run: () => this.change(link.withSorts(checked ? others : [{ column: name, descending }])),
      };
    };
    return [
      sortItem("Sort ascending", false),
      sortItem("Sort descending", true),
      ...this.#filtering.columnItems(column),
      ...(link.summary?.kind === "pivot" ? [] : [{ label: "Statistics", run: () => this.#describe(name) }]),
      ...this.#summarising.columnItems(column),
    ];
  }

  #cellItems(column: GridColumn, row: GridRow): MenuItem[] {
    const drill = row.id === undefined ? [] : this.#summarising.cellItems({ id: row.id, column: column.name });
    return [...drill, ...this.#filtering.cellItems(column, row)];
  }

  /** A summary's statistics are those of its deepest groups. */
  #describe(wanted: string | undefined): void {
    const columns = this.link.summary?.flatColumns ?? this.columns;
    const { name = "" } = columns.find(({ name }) => name === wanted) ?? columns.at(-1) ?? {};
    this.attempt(async () => {
      const { showStatistics } = await import("./statistics-card.ts");
      this.#closeStatistics?.();
      this.#closeStatistics = showStatistics(this.link, this, columns, name);
    });
  }

  #handOver(action: (ways: typeof import("./hand-over.ts")) => Promise<void>): void {
    this.attempt(async () => action(await import("./hand-over.ts")));
  }
}

customElements.define("tp-table-panel", TablePanel);
