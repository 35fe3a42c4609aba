// The parts of a panel's view that summarise its table. It loads nothing of the engine, so the page can use it.

import type { ColumnHeader } from "../grid/column-header.ts";

export const MEASURES = ["Sum", "Mean", "Median", "Min", "Max", "Count", "Distinct", "First", "Last"] as const;
export const PERIODS = ["Year", "Quarter", "Month", "Week", "Day", "Hour"] as const;

/** The column with which the rollup of a `ui.table` starts. Its header says "Group". */
export const GROUP_COLUMN: string = "__GROUP__";

export type MeasureName = (typeof MEASURES)[number];
export type PeriodName = (typeof PERIODS)[number];

export interface GroupKey {
  readonly column: string;
  /** For a date or a time. */
  readonly period?: PeriodName | undefined;
}

export interface GroupValue {
  readonly column: string;
  readonly measure: MeasureName;
}

/** With no values, it counts the rows. */
export interface Grouping {
  readonly rows: readonly GroupKey[];
  /** Null unless it is a pivot. */
  readonly columns: readonly GroupKey[] | null;
  readonly values: readonly GroupValue[];
  /** Only a pivot can do without. */
  readonly hasTotals: boolean;
}

/** The rows down to `depth` are open, or with null those that the summary starts with, except for the toggled ones. */
export interface OpenRows {
  readonly depth: number | null;
  /** As `OutlineRows` gave them. */
  readonly toggled: readonly string[];
}

export const AS_AT_FIRST: OpenRows = { depth: null, toggled: [] };

/** A key's column, and its exact text. */
export type KeyValue = readonly [column: string, text: string | null];

/** What a viewport of a summary adds, for each row. */
export interface OutlineRows {
  readonly depths: readonly number[];
  /** Null for a row that cannot open. */
  readonly expanded: readonly (boolean | null)[];
  /** JSON of the exact texts of its id: in a rollup or a pivot, its depth and then its keys. */
  readonly ids: readonly string[];
}

export interface SummaryColumn extends ColumnHeader {
  readonly label?: string | undefined;
  /** For a pivot's cells, the exact texts of their column keys. */
  readonly keyTexts?: readonly (string | null)[] | undefined;
  readonly isTotal?: boolean | undefined;
}

/** The summary that a panel shows. */
export interface SummaryShape {
  readonly kind: "rollup" | "tree" | "pivot";
  readonly hasTotal: boolean;
  readonly rowKeys: readonly string[];
  readonly columnKeys: readonly string[];
  readonly columns: readonly SummaryColumn[];
  /** Those of its `toTable()`. */
  readonly flatColumns: readonly ColumnHeader[];
}

/** A figure below a column. */
export interface ColumnTotal {
  readonly column: string;
  readonly measure: string;
  readonly text: string | null;
}

const ORDERED: RegExp = /^(String|char|boolean|Instant|Local.*|ZonedDateTime|Duration)$/;

/** Those that suit a type, the usual one first. */
export function measuresFor(type: string): readonly MeasureName[] {
  if (/^(byte|short|int|long|float|double)$/.test(type)) return MEASURES;
  return ORDERED.test(type) ? ["Distinct", "Count", "Min", "Max", "First", "Last"] : ["Count", "First", "Last"];
}

export function periodsFor(type: string): readonly PeriodName[] {
  return type === "Instant" || type === "ZonedDateTime" ? PERIODS : type === "LocalDate" ? PERIODS.slice(0, -1) : [];
}

type Keyed = Pick<SummaryShape, "kind" | "rowKeys" | "hasTotal">;

/** The keys of the row that has an id, outermost first, or a tree's id alone. Null if the id was cut short. */
export function pathOf({ kind, hasTotal }: Keyed, id: string): (string | null)[] | null {
  try {
    const texts: (string | null)[] = [...JSON.parse(id)];
    return kind === "tree" ? texts : texts.slice(1, hasTotal ? Number(texts[0]) : undefined);
  } catch {
    return null;
  }
}

/** Only a row that can open need be right. */
export function idOf({ kind, rowKeys }: Keyed, path: readonly (string | null)[]): string {
  return JSON.stringify(
    kind === "tree" ? path : [String(path.length + 1), ...rowKeys.map((_, at) => path[at] ?? null)],
  );
}

/** Those that are in one list and not in the other. */
export function toggledBy(ids: readonly string[], others: readonly string[]): string[] {
  return [...ids.filter((id) => !others.includes(id)), ...others.filter((id) => !ids.includes(id))];
}
