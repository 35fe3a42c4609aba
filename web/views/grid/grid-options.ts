// What the owner of a grid gives it, and hears from it.

import type { SearchBarAccess } from "../../engine/attributes/layout-hints.ts";
import type { MenuPlace } from "../../models/grid/script-menu.ts";
import type { ColumnChoices } from "../../models/query/stored-view.ts";
import type { ColumnTotal } from "../../models/query/summary-view.ts";
import type { MenuItem } from "../elements/menu.ts";
import type { GridColumn } from "./column-layout.ts";

export interface GridTable {
  /** What to subscribe to. When it changes, columns of the same name keep their width and stay hidden or frozen. */
  readonly name: string;
  readonly columns: readonly GridColumn[];
  readonly ticking: boolean;
  readonly isRemote?: boolean | undefined;
  /** For the panel around the grid. */
  readonly searchBar?: SearchBarAccess | undefined;
  /** For that panel too: gives a column the label and alignment that a widget wants. */
  readonly dress?: (column: GridColumn) => GridColumn;
}

export interface GridSort {
  readonly column: string;
  readonly descending: boolean;
}

/** The detail of a "sort" event. `additive` is set with Shift, and asks to keep the other sorts. */
export interface SortRequest {
  readonly column: string;
  readonly additive: boolean;
}

/** A row as it was when its menu opened. */
export interface GridRow {
  readonly index: number;
  /** Only in a summary. */
  readonly id: string | undefined;
  /** The exact text of each cell in or near the view, by column name: every digit, and an Instant in UTC. */
  readonly values: ReadonlyMap<string, string | null>;
}

/** How the rows of a summary are shown. The grid then fires "toggle" with a row's id, and "drill" with a `CellOfOutline`. */
export interface OutlineOptions {
  /** The keys of a rollup's or a pivot's levels, whose other nulls are blank. Null for a tree. */
  readonly keys: readonly string[] | null;
  readonly hasTotal: boolean;
}

export interface CellOfOutline {
  readonly id: string;
  readonly column: string;
}

export interface GridOptions {
  readonly outline?: OutlineOptions | undefined;
  /** Gives a row below the others, with a figure for each of these columns. */
  readonly totals?: readonly ColumnTotal[] | null;
  /** More such rows, which a script has asked for. */
  readonly aggregations?: readonly (readonly ColumnTotal[])[] | undefined;
  readonly aggregationsPosition?: "top" | "bottom" | undefined;
  /** What the user chose for the columns before. The grid fires "choices" with each change. */
  readonly choices?: ColumnChoices;
  /** The grid's accessible name, if not the table's. */
  readonly label?: string;
  /** Stands in place of the rows while there are none. */
  readonly emptyText?: string | undefined;
  readonly rowHeight?: number;
  readonly frozenCount?: number;
  /** Has the grid fire "press" with a `Press`. */
  readonly isPressable?: boolean;
  /** The keys of the selected rows, if rows can be selected. */
  readonly selection?: ReadonlySet<number>;
  /** Shown as arrows in the header. The grid itself sorts nothing. */
  readonly sorts?: readonly GridSort[];
  /** Has a click or Enter on a header fire "sort" with a `SortRequest`. */
  readonly isSortable?: boolean;
  /** Gives a row of boxes under the header, each holding what this returns for its column. */
  readonly renderFilter?: (column: GridColumn) => unknown;
  /** Adds a button to the bar of an input table that is not stored. */
  readonly onStore?: ((keyColumns: readonly string[]) => void) | undefined;
  /** Goes in the grid's bar, between the row count and the grid's settings. */
  readonly renderTools?: () => unknown;
  /** More items for a header's menu. */
  readonly columnMenu?: (column: GridColumn) => readonly MenuItem[];
  /** More items for a cell's menu. */
  readonly cellMenu?: (column: GridColumn, row: GridRow) => readonly MenuItem[];
  /** The last items of either menu, which opens once they have come. */
  readonly scriptMenu?: ((place: MenuPlace) => Promise<readonly MenuItem[]>) | undefined;
}
