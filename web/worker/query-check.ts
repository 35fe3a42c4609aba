import {
  type ColumnStatistics,
  type CommonValue,
  type PartitionKey,
  type PartitionKeys,
  QUERY_LIMITS,
  type QueryOutcome,
  type QueryProblem,
  type RowSample,
  type Statistic,
} from "../models/query/table-query.ts";
import { type Check, isBoolean, isCount, list, nullable, record, text } from "./checks.ts";
import { LIMITS } from "./protocol.ts";
import type { QueryWorkerMessage } from "./query-protocol.ts";

const isName: Check<string> = text(LIMITS.name);
const isCell: Check<string | null> = nullable(text(LIMITS.cellText));
const isMessage: Check<string> = text(LIMITS.logText);
const isScript: Check<readonly string[]> = list(text(QUERY_LIMITS.script), LIMITS.columns);

const isOutcome: Check<QueryOutcome> = record<QueryOutcome>({
  problems: list(record<QueryProblem>({ column: nullable(isName), message: isMessage }), LIMITS.columns),
  filterScript: isScript,
  sortScript: isScript,
});

const isKey: Check<PartitionKey> = record<PartitionKey>({ id: isName, label: isName });

const isKeys: Check<PartitionKeys> = record<PartitionKeys>({
  names: list(isName, LIMITS.columns),
  listed: list(isKey, QUERY_LIMITS.keys),
  foundCount: isCount,
  count: isCount,
  chosen: nullable(isKey),
  isPresent: isBoolean,
});

const isStatistics: Check<ColumnStatistics> = record<ColumnStatistics>({
  column: isName,
  rows: isCount,
  figures: list(record<Statistic>({ label: isName, type: isName, text: isCell }), QUERY_LIMITS.figures),
  common: list(record<CommonValue>({ text: isCell, count: isCount }), QUERY_LIMITS.figures),
  problem: nullable(isMessage),
});

const isSample: Check<RowSample> = record<RowSample>({
  rows: isCount,
  distinct: list(isCount, QUERY_LIMITS.sampledColumns),
  isBlink: isBoolean,
  freeName: isName,
});

function isBlob(value: unknown): value is Blob {
  return value instanceof Blob;
}

export const QUERY_BODY_CHECKS: {
  readonly [Message in QueryWorkerMessage as Message["type"]]: Check<Omit<Message, "type">>;
} = {
  queryOutcome: record({ panel: isName, outcome: isOutcome }),
  partitionKeys: record({ panel: isName, keys: nullable(isKeys) }),
  statistics: record({ panel: isName, statistics: nullable(isStatistics) }),
  rowSample: record({ ticket: isCount, sample: isSample }),
  file: record({ ticket: isCount, content: isBlob, escapedCount: isCount }),
  refusal: record({ ticket: isCount, reason: isMessage }),
};
