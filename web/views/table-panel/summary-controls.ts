// A panel's tools for grouping, totals and added columns, and what a summary's grid asks of it.

import { html, nothing, type TemplateResult } from "lit";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import {
  AS_AT_FIRST,
  type Grouping,
  type KeyValue,
  measuresFor,
  pathOf,
  periodsFor,
  toggledBy,
} from "../../models/query/summary-view.ts";
import { QUERY_LIMITS } from "../../models/query/table-query.ts";
import { COLUMN_ICON, GROUP_ICON, PIVOT_ICON, TOTALS_ICON } from "../elements/icons.ts";
import type { MenuItem } from "../elements/menu.ts";
import type { CellOfOutline } from "../grid/grid-options.ts";
import type { PanelContext } from "./panel-context.ts";

const NO_GROUPING: Grouping = { rows: [], columns: null, values: [], hasTotals: true };

/** Deeper than any tree. */
const ALL_LEVELS: number = 2 ** 31 - 1;

const loadTools = (): Promise<typeof import("../summary-tools/library.ts")> => import("../summary-tools/library.ts");

/** A tool is a button of the bar, and an item of the menu for when the bar has no room. */
interface Tool extends MenuItem {
  readonly icon: TemplateResult;
  readonly title: string;
}

export class SummaryControls {
  #isBuilding: boolean = false;

  constructor(private readonly panel: PanelContext) {}

  get tools(): Tool[] {
    const { link, stopped, columns } = this.panel;
    const { grouping, totals } = link.query;
    const { summary } = link;
    if (this.#isOwn) return [];
    const disabled = stopped || columns.length === 0;
    const [isGrouped, isPivot] = [grouping !== null, Boolean(grouping?.columns)];
    const total = (): void =>
      summary === null || grouping === null
        ? link.change({ totals: totals === null ? [] : null })
        : this.#group({ ...grouping, hasTotals: !grouping.hasTotals });
    return [
      {
        label: "Group by",
        title: "Group the rows, with subtotals",
        icon: GROUP_ICON,
        checked: isGrouped && !isPivot,
        disabled,
        run: () => this.#build(false),
      },
      {
        label: "Pivot",
        title: "Total by rows and by columns",
        icon: PIVOT_ICON,
        checked: isPivot,
        disabled,
        run: () => this.#build(true),
      },
      {
        label: "Totals",
        title: "Show the totals",
        icon: TOTALS_ICON,
        checked: summary?.hasTotal ?? totals !== null,
        disabled: disabled || summary?.kind === "rollup",
        run: total,
      },
      {
        label: "Add column",
        title: "Add a column by a formula",
        icon: COLUMN_ICON,
        disabled,
        run: () => this.#addColumn(),
      },
    ];
  }

  get outlineItems(): MenuItem[] {
    const { link, stopped } = this.panel;
    const { summary } = link;
    if (summary === null) return [];
    const to = (label: string, depth: number): MenuItem => ({
      label,
      disabled: stopped,
      run: () => this.panel.change({ open: { depth, toggled: [] } }),
    });
    return [
      to("Open all", summary.kind === "tree" ? ALL_LEVELS : summary.rowKeys.length + 1),
      to("Close all", Number(summary.hasTotal)),
    ];
  }

  /** Whether the variable is itself a summary. It stays one while the rows behind a cell show. */
  get #isOwn(): boolean {
    return this.panel.link.shape?.isSummary ?? false;
  }

  renderButtons(): TemplateResult[] {
    return this.tools.map(
      ({ label, title, icon, checked, disabled, run }) =>
        html`<button class="quiet" title=${title} aria-label="${label}: ${this.panel.tableName}" aria-pressed=${checked ?? nothing} ?disabled=${disabled} @click=${run}>${icon}<span>${label}</span></button>`,
    );
  }

  /** What stands above the grid: the grouping while it is being changed, or the way back from a cell's rows. */
  render(): unknown {
    const { link, stopped, sourceColumns } = this.panel;
    const { grouping, drill } = link.query;
    if (drill !== null && link.isDrilled) {
      const keys = drill.map(([column, text]) => `${column}: ${text ?? "null"}`).join(", ");
      return html`<div class="query-bar drill-bar">
        <button ?disabled=${stopped} @click=${() => this.#show(null)}>Back to the summary</button>
        <span class="note">${keys || "All rows"}</span>
      </div>`;
    }
    if (!this.#isBuilding || grouping === null || stopped) return nothing;
    return html`<tp-summary-builder
      .columns=${sourceColumns}
      .grouping=${grouping}
      @grouping=${({ detail }: CustomEvent<Grouping | null>) => (detail === null ? this.#end(null) : this.#group(detail))}
      @done=${() => this.#end(grouping)}
    ></tp-summary-builder>`;
  }

  columnItems({ name, type }: ColumnHeader): MenuItem[] {
    const { link } = this.panel;
    const { totals, drill } = link.query;
    if (link.summary !== null || drill !== null) return [];
    const key = periodsFor(type).length > 0 ? { column: name, period: "Month" as const } : { column: name };
    const shown = link.totals?.find(({ column }) => column === name)?.measure;
    const others = totals?.filter(({ column }) => column !== name) ?? [];
    return [
      { label: "Group by this column", run: () => this.#open({ ...NO_GROUPING, rows: [key] }) },
      ...(totals === null ? [] : measuresFor(type)).map((measure, at) => ({
        label: `Total: ${measure}`,
        startsGroup: at === 0,
        checked: measure === shown,
        isExclusive: true,
        run: () => link.change({ totals: [...others, { column: name, measure }] }),
      })),
    ];
  }

  cellItems(cell: CellOfOutline): MenuItem[] {
    return this.panel.link.summary?.kind === "tree" ? [] : [{ label: "Show source rows", run: () => this.drill(cell) }];
  }

  toggle(id: string): void {
    const { link, grid } = this.panel;
    const toggled = toggledBy(link.query.open.toggled, [id]);
    if (toggled.length <= QUERY_LIMITS.toggled) link.change({ open: { ...link.query.open, toggled } });
    else
      grid?.say({
        text: "Too many rows have been opened or closed one by one. Use Open all or Close all.",
        isProblem: true,
      });
  }

  drill({ id, column }: CellOfOutline): void {
    const { summary } = this.panel.link;
    if (summary === null || summary.kind === "tree") return;
    this.panel.attempt(() => {
      const path = pathOf(summary, id);
      if (path === null) throw new Error("The keys of this row are too long to find its source rows by.");
      // A constituent is a source row already.
      if (id.startsWith("[null")) return;
      const across = summary.columns.find(({ name }) => name === column)?.keyTexts ?? [];
      const named = (names: readonly string[], texts: readonly (string | null)[]): KeyValue[] =>
        texts.map((text, at) => [names[at] ?? "", text]);
      this.#show([...named(summary.rowKeys, path), ...named(summary.columnKeys, across)]);
    });
  }

  #show(drill: readonly KeyValue[] | null): void {
    this.panel.grid?.clearSelection();
    this.panel.change({ drill, drillFilters: [] });
    this.#focusGrid();
  }

  #focusGrid(): void {
    this.panel.querySelector<HTMLElement>(".scrollbox")?.focus();
  }

  /** Pressed again, its button puts the lists away. A pivot's column keys become a grouping's innermost rows. */
  #build(isPivot: boolean): void {
    const { grouping: given, drill } = this.panel.link.query;
    const { rows, columns, ...rest } = given ?? NO_GROUPING;
    if (given !== null && drill === null && this.#isBuilding && isPivot === (columns !== null)) this.#end(given);
    else
      this.#open(
        isPivot
          ? { ...rest, rows, columns: columns ?? [] }
          : { ...rest, rows: [...rows, ...(columns ?? [])], columns: null },
      );
  }

  #open(grouping: Grouping): void {
    this.panel.attempt(async () => {
      await loadTools();
      this.#isBuilding = true;
      this.#group(grouping);
    });
  }

  /** What is open holds for as long as the rows' keys do. */
  #group(grouping: Grouping | null): void {
    const isAlike = JSON.stringify(grouping?.rows) === JSON.stringify(this.panel.link.query.grouping?.rows);
    const cleared = grouping === null ? { summarySorts: [], summaryFilters: [] } : {};
    this.panel.grid?.clearSelection();
    this.panel.change({
      grouping,
      drill: null,
      drillFilters: [],
      ...(isAlike ? {} : { open: AS_AT_FIRST }),
      ...cleared,
    });
  }

  #end(grouping: Grouping | null): void {
    this.#isBuilding = false;
    const isEmpty =
      grouping === null || grouping.rows.length + (grouping.columns?.length ?? 0) + grouping.values.length === 0;
    if (isEmpty) this.#group(null);
    this.panel.requestUpdate();
    this.#focusGrid();
  }

  #addColumn(): void {
    const { link, tableName, sourceColumns } = this.panel;
    this.panel.attempt(async () =>
      (await loadTools()).editAddedColumns(this.panel, {
        tableName,
        columns: sourceColumns,
        formulas: link.query.added,
        check: (formulas) => link.checkFormulas(formulas),
        save: (added) => link.change({ added }),
      }),
    );
  }
}
