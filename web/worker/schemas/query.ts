import * as v from "valibot";
import { LIMITS } from "../../models/limits.ts";
import type { ColumnTotal, SummaryColumn, SummaryShape } from "../../models/query/summary-view.ts";
import {
  type ColumnStatistics,
  type CommonValue,
  type PanelShape,
  type PartitionKey,
  type PartitionKeys,
  QUERY_LIMITS,
  type QueryOutcome,
  type QueryProblem,
  type RowSample,
  type Statistic,
} from "../../models/query/table-query.ts";
import { between, COLUMNS, COUNT, HINT, list, NAME, type Schema, shape, text } from "../../models/schemas.ts";
import { MESSAGE_TEXT } from "./common.ts";

const CELL: Schema<string | null> = v.nullable(text(LIMITS.cellText));
const SCRIPT: Schema<readonly string[]> = list(text(QUERY_LIMITS.script), LIMITS.columns);

export const QUERY_OUTCOME: Schema<QueryOutcome> = shape<QueryOutcome>({
  problems: list(shape<QueryProblem>({ column: v.nullable(NAME), message: MESSAGE_TEXT }), LIMITS.columns),
  filterScript: SCRIPT,
  sortScript: SCRIPT,
});

const NAMES: Schema<readonly string[]> = list(NAME, LIMITS.columns);

const SUMMARY_COLUMN: Schema<SummaryColumn> = shape<SummaryColumn>({
  name: NAME,
  type: NAME,
  hint: v.optional(HINT),
  label: v.optional(NAME),
  keyTexts: v.optional(list(CELL, LIMITS.columns)),
  isTotal: v.optional(v.boolean()),
});

const SUMMARY: Schema<SummaryShape> = shape<SummaryShape>({
  kind: v.picklist(["rollup", "tree", "pivot"]),
  hasTotal: v.boolean(),
  rowKeys: NAMES,
  columnKeys: NAMES,
  columns: list(SUMMARY_COLUMN, LIMITS.columns),
  flatColumns: COLUMNS,
});

export const PANEL_SHAPE: Schema<PanelShape> = shape<PanelShape>({
  isSummary: v.boolean(),
  sourceColumns: COLUMNS,
  rowColumns: COLUMNS,
  summary: v.nullable(SUMMARY),
});

export const TOTALS: Schema<readonly ColumnTotal[]> = list(
  shape<ColumnTotal>({ column: NAME, measure: NAME, text: CELL }),
  LIMITS.viewportColumns,
);

export const AGGREGATIONS: Schema<readonly (readonly ColumnTotal[])[]> = list(TOTALS, QUERY_LIMITS.aggregations);

const KEY: Schema<PartitionKey> = shape<PartitionKey>({ id: NAME, label: NAME });

export const PARTITION_KEYS: Schema<PartitionKeys> = shape<PartitionKeys>({
  names: list(NAME, LIMITS.columns),
  listed: list(KEY, QUERY_LIMITS.keys),
  foundCount: COUNT,
  count: COUNT,
  chosen: v.nullable(KEY),
  isPresent: v.boolean(),
});

export const STATISTICS: Schema<ColumnStatistics> = shape<ColumnStatistics>({
  column: NAME,
  rows: COUNT,
  figures: list(shape<Statistic>({ label: NAME, type: NAME, text: CELL }), QUERY_LIMITS.figures),
  common: list(shape<CommonValue>({ text: CELL, count: COUNT }), QUERY_LIMITS.figures),
  problem: v.nullable(MESSAGE_TEXT),
});

export const ROW_SAMPLE: Schema<RowSample> = shape<RowSample>({
  rows: COUNT,
  distinct: list(COUNT, QUERY_LIMITS.sampledColumns),
  spans: list(between(0, Number.MAX_VALUE), QUERY_LIMITS.sampledColumns),
  isBlink: v.boolean(),
  freeName: NAME,
});
