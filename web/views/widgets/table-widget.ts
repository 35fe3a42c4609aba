import type { SearchBarAccess } from "../../engine/attributes/layout-hints.ts";
import type { MenuPlace } from "../../models/grid/script-menu.ts";
import type { Alignment } from "../../models/grid/viewport.ts";
import type { GridColumn } from "../grid/column-layout.ts";
import type { GridOptions, GridTable } from "../grid/grid-options.ts";
import "../table-panel/table-panel.ts";
import { html, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import * as v from "valibot";
import { clip, LIMITS } from "../../models/limits.ts";
import { COLUMNS, COUNT, NAME, type Schema, shape } from "../../models/schemas.ts";
import type { WidgetNode, WidgetSource } from "../../models/widget-data.ts";
import { LightElement } from "../elements/light-element.ts";
import type { Press } from "../grid/grid-presses.ts";
import { ROW_HEIGHTS } from "../grid/grid-view.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import { fieldOf, propText } from "./controls/props.ts";
import { renderProblem } from "./problem.ts";
import type { WidgetContext } from "./renderer.ts";
import { ScriptMenu } from "./script-menu.ts";
import { viewStoreFor } from "./table-views.ts";

const SEARCH_DELAY_MS: number = 250;

type TableSource = Required<Pick<WidgetSource, "source" | "ticking">> & Pick<GridTable, "columns">;

const TABLE_SOURCE: Schema<TableSource> = shape<TableSource>({ source: NAME, columns: COLUMNS, ticking: v.boolean() });
const ALIGNMENT: Schema<Alignment> = v.picklist(["left", "center", "right"]);
const DENSITY: Schema<keyof typeof ROW_HEIGHTS> = v.picklist(["compact", "regular", "spacious"]);
const SEARCH_BAR: Schema<SearchBarAccess> = v.picklist(["Show", "Hide"]);

function gridTableOf({ props }: WidgetNode): GridTable | null {
  const table: unknown = props.table;
  if (!v.is(TABLE_SOURCE, table)) {
    return null;
  }
  const dress = (column: GridColumn): GridColumn => {
    const [label, alignment] = [fieldOf(props.columnDisplayNames, column.name), fieldOf(props.alignments, column.name)];
    return {
      ...column,
      label: typeof label === "string" ? clip(label, LIMITS.name) : column.label,
      alignment: v.is(ALIGNMENT, alignment) ? alignment : undefined,
    };
  };
  const searchBar = fieldOf(props.table, "searchBar");
  return {
    name: table.source,
    columns: table.columns.map(({ name, type, hint }) => dress({ name, type, hint })),
    ticking: table.ticking,
    isRemote: fieldOf(props.table, "isRemote") === true,
    searchBar: v.is(SEARCH_BAR, searchBar) ? searchBar : undefined,
    dress,
  };
}

function optionsOf({ props, handlers }: WidgetNode, { isStopped }: WidgetContext): GridOptions {
  return {
    rowHeight: ROW_HEIGHTS[v.is(DENSITY, props.density) ? props.density : "regular"],
    frozenCount: v.is(COUNT, props.frozenCount) ? props.frozenCount : 0,
    isSortable: !isStopped && props.isSortable !== false,
    aggregationsPosition: props.aggregationsPosition === "top" ? "top" : "bottom",
    isPressable: !isStopped && handlers.includes("onPress"),
    selection: Array.isArray(props.selection) ? new Set(props.selection.filter((key) => v.is(COUNT, key))) : undefined,
  };
}

/** A table among elements. Its grid stays when the table is replaced, and so do the scroll position and the search. */
export class TableWidget extends LightElement {
  static override properties: PropertyDeclarations = { node: { attribute: false }, stopped: { type: Boolean } };

  declare context: WidgetContext;
  declare node: WidgetNode;
  declare stopped: boolean;

  readonly #menu: ScriptMenu = new ScriptMenu(this);
  #search: string = "";
  #searchTimer: ReturnType<typeof setTimeout> | undefined;

  protected override updated(): void {
    this.#menu.hear();
  }

  protected override render(): TemplateResult {
    const { node, context } = this;
    const table = gridTableOf(node);
    if (table === null) {
      return renderProblem("ui.table needs a table.");
    }
    const grid = html`<tp-table-panel
      .source=${context.source}
      .views=${viewStoreFor(node, context)}
      .panel=${table}
      .label=${clip(propText(node.props.name), LIMITS.name) || context.panel}
      .rowOptions=${{ ...optionsOf(node, context), scriptMenu: (place: MenuPlace) => this.#menu.itemsAt(place) }}
      .stopped=${this.stopped}
      .hasEditor=${context.hasEditor}
      .hidesColumns=${node.props.hidesColumns === true}
      @press=${({ detail }: CustomEvent<Press>) => context.emit(node, "onPress", { ...detail })}
    ></tp-table-panel>`;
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
