import { remoteLinkOf } from "../../api/remote/remote-handle.ts";
import type { RemoteTable } from "../../api/remote/remote-table.ts";
import type { Summary } from "../../api/summary/summaries.ts";
import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import { isPartitionedTable, type PartitionedTable, Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import type { Layout, SearchBarAccess } from "../../engine/attributes/layout-hints.ts";
import { contentOf } from "../../engine/opaque.ts";
import { describeColumns } from "../grid/column-headers.ts";
import type { ColumnHeader } from "../grid/grid-data.ts";

export type LocalTabular = Table | PartitionedTable | Summary<Table>;

/** What a grid can show, in a panel of its own or among elements. */
export type Tabular = LocalTabular | RemoteTable;

export interface TabularOutline {
  readonly columns: readonly ColumnHeader[];
  readonly ticking: boolean;
  readonly isRemote?: boolean | undefined;
  readonly searchBar?: SearchBarAccess | undefined;
}

export function isRemote(value: unknown): value is RemoteTable {
  return remoteLinkOf(value) !== undefined;
}

export function isTabular(value: unknown): value is Tabular {
  return value instanceof Table || isPartitionedTable(value) || summaryLinkOf(value) !== undefined || isRemote(value);
}

export function describeTabular(value: Tabular): TabularOutline {
  if (isRemote(value)) return { columns: describeColumns(value), ticking: false, isRemote: true };
  const outline = (columns: ColumnHeader[], table: Table, layout: Layout | undefined): TabularOutline => ({
    columns,
    ticking: table.isRefreshing(),
    ...(layout && { searchBar: layout.searchBar }),
  });
  const link = summaryLinkOf<Table>(value);
  // A summary's columns come with its query.
  if (link !== undefined) return outline([], link.holder, link.look.layout);
  const table = isPartitionedTable(value) ? contentOf(value).emptyConstituent : (value as Table);
  return outline(describeColumns(table), table, layoutHintsOf(nodeOf(table)));
}
