// Which arguments of the API are formulas. A new operation that takes some needs only its line here.

/** `Name = expression` or a bare name, a filter, `Name = filter`, and `Column = colour or pattern`. */
export type Grammar = "assignment" | "condition" | "flag" | "format";

export interface QueryMethod {
  readonly grammar: Grammar;
  /** The index of the first argument that is a formula. */
  readonly from?: number;
  /**
   * For a table's method whose formulas see just its columns: whether the result has those, only the ones that the
   * formulas make, or both. Each formula is then checked by itself, also where it reads the script's variables.
   */
  readonly gives?: "own" | "made" | "both";
}

/** By the name of the method or function, on whichever object of `web/api/`. With a dot, only on the one so named. */
export const QUERY_METHODS: ReadonlyMap<string, QueryMethod> = new Map<string, QueryMethod>([
  ["update", { grammar: "assignment", gives: "both" }],
  ["updateView", { grammar: "assignment", gives: "both" }],
  ["lazyUpdate", { grammar: "assignment", gives: "both" }],
  ["view", { grammar: "assignment", gives: "made" }],
  ["select", { grammar: "assignment", gives: "made" }],
  ["selectDistinct", { grammar: "assignment", gives: "made" }],
  ["wouldMatch", { grammar: "flag", gives: "both" }],
  ["where", { grammar: "condition", gives: "own" }],
  ["filter", { grammar: "condition" }],
  ["withFilter", { grammar: "condition" }],
  ["withUpdateView", { grammar: "assignment" }],
  ["formatColumns", { grammar: "format" }],
  ["formatColumnWhere", { grammar: "condition", from: 1 }],
  ["formatRowWhere", { grammar: "condition" }],
  ["AggCountWhere", { grammar: "condition", from: 1 }],
  ["CumCountWhere", { grammar: "condition", from: 1 }],
  // An assignment also reads as a comparison, and a name as a Boolean, so this takes each form of its arguments.
  ["AggFormula", { grammar: "condition" }],
  ["Filter.from", { grammar: "condition" }],
  ["Filter.and", { grammar: "condition" }],
  ["Filter.or", { grammar: "condition" }],
  ["Filter.not", { grammar: "condition" }],
]);

/** The operations whose result has their table's columns, so that their arguments need not be known. */
export const KEEPS_COLUMNS: ReadonlySet<string> = new Set(
  `sort sortDescending reverse restrictSortTo head tail slice headPct tailPct slicePct whereIn whereNotIn snapshot
   removeBlink formatColumns formatColumnWhere formatRowWhere dropColumnFormats`.split(/\s+/),
);

/** The functions whose result has the columns of their first argument. */
export const PASSES_COLUMNS: ReadonlySet<string> = new Set(["ringTable", "blinkToAppendOnly", "addOnlyToBlink"]);

/** The functions that change what formulas mean in their runtime. A script that names one is checked for syntax only. */
export const CHANGES_FORMULAS: RegExp = /\b(?:(?:add|set|remove)Calendar|timeZoneAlias)/;
