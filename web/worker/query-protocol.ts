// The messages of a table's panel: what the user asks of the table, and what comes of it besides the rows.

import type {
  ColumnStatistics,
  PartitionKeys,
  QueryOutcome,
  RowSample,
  TableQuery,
} from "../models/query/table-query.ts";

export type QueryPageMessage =
  /** Replaces the panel's last query. Its tables exist only while the panel has a subscription. */
  | { readonly type: "query"; readonly panel: string; readonly query: TableQuery }
  | { readonly type: "chooseKey"; readonly panel: string; readonly id: string }
  | { readonly type: "sampleRows"; readonly panel: string; readonly ticket: number }
  | {
      readonly type: "writeFile";
      readonly panel: string;
      readonly ticket: number;
      readonly name: string;
      readonly columns: readonly string[];
      /** Only CSV needs it. */
      readonly escapesFormulas: boolean;
    };

/** Each is sent when it changes. */
export type QueryReport =
  | { readonly type: "queryOutcome"; readonly panel: string; readonly outcome: QueryOutcome }
  | { readonly type: "partitionKeys"; readonly panel: string; readonly keys: PartitionKeys | null }
  | { readonly type: "statistics"; readonly panel: string; readonly statistics: ColumnStatistics | null };

/** Answers the message that had the same ticket. */
export type QueryReply =
  | { readonly type: "rowSample"; readonly ticket: number; readonly sample: RowSample }
  | { readonly type: "file"; readonly ticket: number; readonly content: Blob; readonly escapedCount: number }
  | { readonly type: "refusal"; readonly ticket: number; readonly reason: string };

export type QueryWorkerMessage = QueryReport | QueryReply;
