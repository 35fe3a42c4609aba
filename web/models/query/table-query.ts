// What a user asks of a table, and what comes of it besides the rows. It loads nothing of the engine, so the page can use it.

import type { ColumnHeader } from "../grid/grid-data.ts";
import {
  AS_AT_FIRST,
  type ColumnTotal,
  type Grouping,
  type GroupValue,
  type KeyValue,
  type OpenRows,
  type SummaryShape,
} from "./summary-view.ts";

export const QUERY_LIMITS = {
  toggled: 2_000,
  keys: 200,
  filterText: 5_000,
  script: 200_000,
  figures: 12,
  aggregations: 16,
  sampledColumns: 50,
} as const;

export interface QuerySort {
  readonly column: string;
  readonly descending: boolean;
  /** By the absolute value. */
  readonly isAbs?: boolean;
}

/** A view of a table. It survives JSON, and `applyQuery` makes its table and its script. */
export interface GridQuery {
  readonly filters: readonly (readonly [column: string, filter: string])[];
  readonly search: string;
  /** The columns in which the search does not look. */
  readonly hidden: readonly string[];
  /** The zone of the times in filters that name none. */
  readonly zone: string;
  readonly sorts: readonly QuerySort[];
  readonly isReversed?: boolean;
  /** The columns to keep, in order. Without it the table keeps all, and hiding is the grid's affair. */
  readonly columns?: readonly string[];
}

/** A panel's view. A part that names a column which the table lacks is passed over, since the variable may be reassigned. */
export interface TableQuery extends GridQuery {
  /** The formulas of Add column, which come before all else. */
  readonly added: readonly string[];
  /** It comes after the filters and the search. */
  readonly grouping: Grouping | null;
  /** These three are of a summary's grid, whether that is the variable's own or a grouping's. */
  readonly summaryFilters: GridQuery["filters"];
  readonly summarySorts: readonly QuerySort[];
  readonly open: OpenRows;
  /** Shows the rows that have these keys, in place of the summary. */
  readonly drill: readonly KeyValue[] | null;
  /** Of those rows. */
  readonly drillFilters: GridQuery["filters"];
  /** Null unless plain rows have totals below them. A column that is not listed has its sum, if it is of numbers. */
  readonly totals: readonly GroupValue[] | null;
  /** Narrows the list of a partitioned table's keys. */
  readonly keySearch: string;
  /** The column whose statistics are wanted. */
  readonly described: string | null;
}

export const EMPTY_QUERY: TableQuery = {
  filters: [],
  search: "",
  hidden: [],
  sorts: [],
  zone: "UTC",
  keySearch: "",
  described: null,
  added: [],
  grouping: null,
  summaryFilters: [],
  summarySorts: [],
  open: AS_AT_FIRST,
  drill: null,
  drillFilters: [],
  totals: null,
};

/** Why a part of the query was left out. `column` is set for a filter. */
export interface QueryProblem {
  readonly column: string | null;
  readonly message: string;
}

export interface QueryOutcome {
  readonly problems: readonly QueryProblem[];
  /** The script of the filtered rows, or of the summary: a variable's name, and then calls that each start with a dot. */
  readonly filterScript: readonly string[];
  /** The call that sorts them, if there is one. */
  readonly sortScript: readonly string[];
}

/** The columns of a panel whose query has others than its variable. */
export interface PanelShape {
  /** Whether the variable is a rollup, a tree or a pivot, which cannot be grouped again. */
  readonly isSummary: boolean;
  /** The variable's with the added ones, which are those that can be grouped. */
  readonly sourceColumns: readonly ColumnHeader[];
  /** Those of the grid, unless it shows a summary. */
  readonly rowColumns: readonly ColumnHeader[];
  readonly summary: SummaryShape | null;
}

export interface PartitionKey {
  readonly id: string;
  readonly label: string;
}

export interface PartitionKeys {
  readonly names: readonly string[];
  /** The first of those that the search finds. */
  readonly listed: readonly PartitionKey[];
  readonly foundCount: number;
  readonly count: number;
  readonly chosen: PartitionKey | null;
  /** Whether the chosen key has a constituent now. */
  readonly isPresent: boolean;
}

export interface Statistic {
  readonly label: string;
  readonly type: string;
  readonly text: string | null;
}

export interface CommonValue {
  readonly text: string | null;
  readonly count: number;
}

export interface ColumnStatistics {
  readonly column: string;
  readonly rows: number;
  readonly figures: readonly Statistic[];
  readonly common: readonly CommonValue[];
  readonly problem: string | null;
}

/** What the first rows are like, from which a chart's defaults are chosen. */
export interface RowSample {
  readonly rows: number;
  /** How many different values each of the first columns has among them. */
  readonly distinct: readonly number[];
  /** For each of those that has numbers or times, about how far apart they lie. A time counts in milliseconds. */
  readonly spans: readonly number[];
  readonly isBlink: boolean;
  /** A name for the chart that no variable has. */
  readonly freeName: string;
}

/** What has come of a panel's query. Each is told when it changes. */
export type QueryReport =
  | { readonly type: "queryOutcome"; readonly outcome: QueryOutcome }
  | { readonly type: "panelShape"; readonly shape: PanelShape | null }
  | {
      readonly type: "totals";
      readonly totals: readonly ColumnTotal[] | null;
      readonly aggregations?: readonly (readonly ColumnTotal[])[] | undefined;
    }
  | { readonly type: "partitionKeys"; readonly keys: PartitionKeys | null }
  | { readonly type: "statistics"; readonly statistics: ColumnStatistics | null };

export interface FileRequest {
  /** Its extension chooses the format. */
  readonly name: string;
  readonly columns: readonly string[];
  /** Only CSV needs it. */
  readonly escapesFormulas: boolean;
}
