// Where the Python package spells a call otherwise than by its name in snake_case, with its options as keywords.

/** These take one list where TypeScript takes any number of arguments. */
export const TAKES_LIST: ReadonlySet<string> = new Set([
  "dropColumns",
  "filter",
  "moveColumnsUp",
  "sortDescending",
  "update",
  "updateView",
  "view",
  "where",
]);

/** These take their aggregations, and then one list of keys. */
export const TAKES_KEYS: ReadonlySet<string> = new Set(["aggBy", "rollup"]);

export const AGGREGATIONS: Readonly<Record<string, string>> = {
  AggAvg: "avg",
  AggCount: "count_",
  AggCountDistinct: "count_distinct",
  AggFirst: "first",
  AggLast: "last",
  AggMax: "max_",
  AggMed: "median",
  AggMin: "min_",
  AggSum: "sum_",
};

/** The module of each name that is not only Tickpad's. */
export const MODULES: Readonly<Record<string, string>> = {
  Figure: "deephaven.plot",
  PlotStyle: "deephaven.plot",
  SortDirection: "deephaven",
  agg: "deephaven",
  or_: "deephaven.filters",
  read_csv: "deephaven",
  ring_table: "deephaven",
};

const CSV_KEYWORDS: Readonly<Record<string, readonly string[]>> = {
  "header=True": [],
  "header=False": ["headless=True"],
  "skip_blank_rows=True": [],
  "skip_blank_rows=False": [],
};

/** In `read_csv`, `header` has another meaning, and blank rows stay by default. The line must read what its preview showed. */
export function csvArguments(texts: readonly string[]): string[] {
  const blankRows = texts.includes("skip_blank_rows=False") ? [] : ["ignore_empty_lines=True"];
  return [...texts.flatMap((text) => CSV_KEYWORDS[text] ?? text), ...blankRows];
}
