// What a user asks of a table, and what comes of it besides the rows. It loads nothing of the engine, so the page can use it.

export const QUERY_LIMITS = { keys: 200, filterText: 5_000, script: 200_000, figures: 12, sampledColumns: 50 } as const;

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
};

/** Why a part of the query was left out. `column` is set for a filter. */
export interface QueryProblem {
  readonly column: string | null;
  readonly message: string;
}

export interface QueryOutcome {
  readonly problems: readonly QueryProblem[];
  /** The script of the filtered rows: a variable's name, and then calls that each start with a dot. */
  readonly filterScript: readonly string[];
  /** The call that sorts them, if there is one. */
  readonly sortScript: readonly string[];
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
  readonly isBlink: boolean;
  /** A name for the chart that no variable has. */
  readonly freeName: string;
}

/** What has come of a panel's query. Each is told when it changes. */
export type QueryReport =
  | { readonly type: "queryOutcome"; readonly outcome: QueryOutcome }
  | { readonly type: "partitionKeys"; readonly keys: PartitionKeys | null }
  | { readonly type: "statistics"; readonly statistics: ColumnStatistics | null };

export interface FileRequest {
  /** Its extension chooses the format. */
  readonly name: string;
  readonly columns: readonly string[];
  /** Only CSV needs it. */
  readonly escapesFormulas: boolean;
}
