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

/** In `read_csv`, `header` has another meaning, and blank rows stay by default. */
export const CSV_KEYWORDS: Readonly<Record<string, string>> = {
  "header=True": "headless=False",
  "header=False": "headless=True",
  "skip_blank_rows=True": "ignore_empty_lines=True",
  "skip_blank_rows=False": "ignore_empty_lines=False",
};

/** The line must read what its preview showed. */
export function csvArguments(texts: readonly string[]): string[] {
  const given = texts.map((text) => CSV_KEYWORDS[text] ?? text);
  return given.some((text) => text.startsWith("ignore_empty_lines=")) ? given : [...given, "ignore_empty_lines=True"];
}
