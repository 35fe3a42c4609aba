// The props of `ui.table`, and what the grids of tables and of summaries both make of them.

import type { OneOrMany } from "../../api/arguments/arguments.ts";
import type { Table } from "../../api/table/table.ts";
import type { Props } from "../element.ts";
import { STYLE_PROPS } from "./catalogue.ts";
import type { LayoutProps } from "./control-props.ts";
import type { CellData, RowDataMap } from "./shown-rows.ts";
import type { TableAgg } from "./table-aggregations.ts";
import { rulesOf, TableFormat, type TableFormatRule } from "./table-format.ts";
import { groupsIn, type LayoutWishes, type TableColumnGroup } from "./table-layout.ts";
import type { TableMenu } from "./table-menu.ts";
import { columnsIn, type QuickFilters, type TableSortLike } from "./table-props.ts";

/** Those that a rollup and a tree take too. */
export interface SummaryTableProps extends LayoutProps {
  /** What screen readers and an embedding page's events call the grid. By default it is the panel's variable. */
  readonly name?: string;
  readonly hiddenColumns?: OneOrMany<string>;
  readonly frontColumns?: OneOrMany<string>;
  readonly backColumns?: OneOrMany<string>;
  /** These come first, and stay in view. */
  readonly frozenColumns?: OneOrMany<string>;
  /** Headers that span columns, such as `{ name: "Quote", children: ["Bid", "Ask"] }`. */
  readonly columnGroups?: OneOrMany<TableColumnGroup>;
  readonly columnDisplayNames?: Readonly<Record<string, string>>;
  /** By column, such as `{ Sym: "ACME", Price: ">100" }`. */
  readonly quickFilters?: QuickFilters;
  /** Starts with a filter box under each header. */
  readonly showQuickFilters?: boolean;
  /** Whether a rollup starts with a column that names each group. True by default. */
  readonly showGroupingColumn?: boolean;
  readonly sorts?: OneOrMany<TableSortLike>;
  readonly density?: "regular" | "compact" | "spacious";
  /** Columns that events carry even when hidden or scrolled away. `true` means all. */
  readonly alwaysFetchColumns?: OneOrMany<string> | boolean;
  readonly format_?: OneOrMany<TableFormatRule>;
  /** More entries for a cell's menu. */
  readonly contextMenu?: TableMenu;
  readonly contextHeaderMenu?: TableMenu;
}

export interface TableProps extends SummaryTableProps {
  readonly reverse?: boolean;
  readonly showSearch?: boolean;
  /** A pinned row for each `ui.TableAgg`. */
  readonly aggregations?: OneOrMany<TableAgg>;
  readonly aggregationsPosition?: "bottom" | "top";
  readonly onCellPress?: (cell: CellData) => unknown;
  readonly onCellDoublePress?: (cell: CellData) => unknown;
  readonly onRowPress?: (row: RowDataMap) => unknown;
  readonly onRowDoublePress?: (row: RowDataMap) => unknown;
  readonly onColumnPress?: (name: string) => unknown;
  readonly onColumnDoublePress?: (name: string) => unknown;
  /** Needs `alwaysFetchColumns`, which are the columns that its rows have. */
  readonly onSelectionChange?: (rows: RowDataMap[]) => unknown;
}

/** These go to the page as they are. */
const PAGE_PROPS = [
  "name",
  "columnDisplayNames",
  "showSearch",
  "density",
  "aggregationsPosition",
  ...STYLE_PROPS,
] as const;

/** In pixels. The text of a vector would make its column as wide as any can be. */
const SPARKLINE_WIDTH: number = 160;

export function pagePropsOf(props: TableProps): Props {
  return Object.fromEntries(PAGE_PROPS.map((name) => [name, props[name]]));
}

export function alwaysFetchedOf(table: Table, { alwaysFetchColumns = false }: TableProps): string[] {
  if (typeof alwaysFetchColumns !== "boolean") return columnsIn(table, alwaysFetchColumns);
  return alwaysFetchColumns ? table.columns.map(({ name }) => name) : [];
}

export function formatsOf({ format_ = [] }: TableProps): TableFormatRule[] {
  return [format_].flat().filter(Boolean).map(TableFormat);
}

export function layoutWishesOf(table: Table, props: TableProps, formats: readonly TableFormatRule[]): LayoutWishes {
  const drawn = rulesOf(table, formats).flatMap(({ mode, names = [] }) =>
    mode?.mark === "sparkline" && mode.valueColumn === undefined ? names : [],
  );
  return {
    frozen: columnsIn(table, props.frozenColumns),
    front: columnsIn(table, props.frontColumns),
    back: columnsIn(table, props.backColumns),
    hidden: columnsIn(table, props.hiddenColumns),
    groups: groupsIn(table, props.columnGroups),
    widths: drawn.map((name) => [name, SPARKLINE_WIDTH]),
    showsFilters: props.showQuickFilters === true,
  };
}
