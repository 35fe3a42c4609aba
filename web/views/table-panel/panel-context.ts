import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { TableQuery } from "../../models/query/table-query.ts";
import type { QuerySource } from "../../models/sources.ts";
import type { GridColumn } from "../grid/column-layout.ts";
import type { TableGrid } from "../grid/table-grid.ts";
import type { QueryLink } from "./query-link.ts";

/** What the tools of a table's panel may use of it. */
export interface PanelContext extends HTMLElement {
  readonly source: QuerySource;
  readonly link: QueryLink;
  readonly grid: TableGrid | null;
  /** What the user knows the table as. */
  readonly tableName: string;
  readonly stopped: boolean;
  /** Those of the table and the added ones, before any grouping. */
  readonly sourceColumns: readonly ColumnHeader[];
  /** Those of the grid, and those of them that are not hidden. */
  readonly columns: readonly GridColumn[];
  readonly shownColumns: readonly GridColumn[];
  requestUpdate(): void;
  /** Changes the query, and goes back to the first row. */
  change(parts: Partial<TableQuery>): void;
  /** Says so in the grid if it fails. */
  attempt(action: () => unknown): void;
}
