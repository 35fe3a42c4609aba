// A change to a reader's options, and the earlier ones that it ends.

import type { Choice } from "../../io/reading/read-report.ts";

const BY_COLUMN: readonly string[] = ["types", "formats", "units"];
/** These give other columns, which the options by column would not name. */
const SHAPING: readonly string[] = [
  "delimiter",
  "header",
  "headerRows",
  "skipLines",
  "rowNames",
  "range",
  "path",
  "orient",
  "lines",
];

function withoutUndefined(values: Choice): Choice {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** An undefined value takes its option, or its column, out. */
export function choose(options: Choice, change: Choice): Choice {
  const { entry } = options;
  const kept: Record<string, unknown> = "entry" in change ? {} : "sheet" in change ? { entry } : { ...options };
  if (SHAPING.some((name) => name in change)) for (const name of BY_COLUMN) delete kept[name];
  if ("header" in change) delete kept.headerRows;
  if ("headerRows" in change || "orient" in change) delete kept.header;
  if ("header" in change) delete kept.orient;
  for (const [name, value] of Object.entries(change)) {
    const isMerged = BY_COLUMN.includes(name) && value !== undefined;
    const columns = isMerged ? withoutUndefined({ ...(kept[name] as Choice), ...(value as Choice) }) : undefined;
    kept[name] = columns === undefined ? value : Object.keys(columns).length > 0 ? columns : undefined;
  }
  return withoutUndefined(kept);
}
