import type { Alignment } from "../../models/grid/viewport.ts";
import type { Check } from "../../worker/checks.ts";
import type { GridOptions, GridTable } from "../grid/grid-options.ts";
import "../grid/table-grid.ts";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { isBoolean, isCount, list, oneOf, record, text } from "../../worker/checks.ts";
import { type ColumnHeader, clip, LIMITS } from "../../worker/protocol.ts";
import type { WidgetNode, WidgetSource } from "../../worker/widget-protocol.ts";
import { LightElement } from "../elements/light-element.ts";
import type { GridSort, SortRequest } from "../grid/grid-options.ts";
import type { Press } from "../grid/grid-presses.ts";
import { ROW_HEIGHTS } from "../grid/grid-view.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import { nextSorts } from "../table-panel/next-sorts.ts";
import { fieldOf } from "./controls/props.ts";
import { renderProblem } from "./problem.ts";
import type { WidgetContext } from "./renderer.ts";

const SEARCH_DELAY_MS: number = 250;

type TableSource = Required<Omit<WidgetSource, "generation">>;

const isTableSource: Check<TableSource> = record<TableSource>({
  source: text(LIMITS.name),
  columns: list(record<ColumnHeader>({ name: text(LIMITS.name), type: text(LIMITS.name) }), LIMITS.columns),
  ticking: isBoolean,
});

const isAlignment: Check<Alignment> = oneOf("left", "center", "right");
const isDensity: Check<keyof typeof ROW_HEIGHTS> = oneOf("compact", "regular", "spacious");

const isSorts: Check<readonly GridSort[]> = list(
  record<GridSort>({ column: text(LIMITS.name), descending: isBoolean }),
  LIMITS.columns,
);

function sortsOf({ sorts }: WidgetNode["props"]): readonly GridSort[] {
  const given: unknown = sorts;
  return isSorts(given) ? given : [];
}

function gridTableOf({ props }: WidgetNode): GridTable | null {
  const table: unknown = props.table;
  if (!isTableSource(table)) {
    return null;
  }
  const columns = table.columns.map(({ name, type }) => {
    const [label, alignment] = [fieldOf(props.columnDisplayNames, name), fieldOf(props.alignments, name)];
    return {
      name,
      type,
      label: typeof label === "string" ? clip(label, LIMITS.name) : undefined,
      alignment: isAlignment(alignment) ? alignment : undefined,
    };
  });
  return { name: table.source, columns, ticking: table.ticking };
}

function optionsOf({ props, handlers }: WidgetNode, { panel, isStopped }: WidgetContext): GridOptions {
  return {
    label: panel,
    rowHeight: ROW_HEIGHTS[isDensity(props.density) ? props.density : "regular"],
    frozenCount: isCount(props.frozenCount) ? props.frozenCount : 0,
    sorts: sortsOf(props),
    isSortable: !isStopped && handlers.includes("onSort"),
    isPressable: !isStopped && handlers.includes("onPress"),
    selection: Array.isArray(props.selection) ? new Set(props.selection.filter(isCount)) : undefined,
  };
}

/** A table among elements. Its grid stays when the table is replaced, and so do the scroll position and the search. */
export class TableWidget extends LightElement {
  static override properties: PropertyDeclarations = { node: { attribute: false }, stopped: { type: Boolean } };

  declare context: WidgetContext;
  declare node: WidgetNode;
  declare stopped: boolean;

  #search: string = "";
  #searchTimer: ReturnType<typeof setTimeout> | undefined;

  protected override render(): TemplateResult {
    const { node, context } = this;
    const table = gridTableOf(node);
    if (table === null) {
      return renderProblem("ui.table needs a table.");
    }
    const grid = html`<tp-grid
      .run=${context.run}
      .panel=${table}
      .options=${optionsOf(node, context)}
      .stopped=${this.stopped}
      @press=${({ detail }: CustomEvent<Press>) => context.emit(node, "onPress", { ...detail })}
      @sort=${({ detail }: CustomEvent<SortRequest>) => this.#onSort(detail)}
    ></tp-grid>`;
    return html`${node.props.showSearch === true ? this.#renderSearch() : nothing}${keyed(table.name, grid)}`;
  }

  #renderSearch(): TemplateResult {
    return html`<input
      type="search"
      aria-label="Search"
      placeholder="Search"
      maxlength=${LIMITS.cellText}
      .value=${this.#search}
      ?disabled=${this.stopped}
      @input=${(event: Event) => this.#onSearch((event.target as HTMLInputElement).value)}
    >`;
  }

  #onSort(request: SortRequest): void {
    const sorts = nextSorts(sortsOf(this.node.props), request);
    const named = sorts.map(({ column, descending }) => ({ column, direction: descending ? "DESC" : "ASC" }));
    this.context.emit(this.node, "onSort", ...named);
    this.querySelector<TableGrid>("tp-grid")?.scrollToTop();
  }

  #onSearch(search: string): void {
    this.#search = search;
    clearTimeout(this.#searchTimer);
    this.#searchTimer = setTimeout(() => {
      this.context.emit(this.node, "onSearch", search);
      this.querySelector<TableGrid>("tp-grid")?.scrollToTop();
    }, SEARCH_DELAY_MS);
  }
}

customElements.define("tp-table-widget", TableWidget);
