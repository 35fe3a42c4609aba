// The rows of the benchmark. Each engine has its own formulation of a query, and `expected.ts` says what it must give.

export type StaticQuery = "filter" | "product" | "sumAndMean" | "sum" | "sort" | "lookup" | "asOf" | "last" | "rolling";
export type TickingQuery = "filteredSum" | "last" | "sort" | "sectorSum" | "editedSum";
export type FileQuery = "readCsv" | "readJson" | "writeJson" | "readParquet" | "writeParquet";

/** How the trades differ from the plain ones. */
export type Variant = "nulls" | "shuffledTimes" | "sparseKeys" | "venues" | "manySymbols" | "filtered" | "sorted";

interface Common {
  readonly id: string;
  readonly title: string;
  /** How many times faster than the fastest peer Tickpad must be. */
  readonly target: number;
  readonly variant?: Variant;
  /** What an aggregation groups by, if not Sym. */
  readonly keys?: readonly string[];
}

export type StaticWorkload = Common & { readonly kind: "static"; readonly query: StaticQuery };
export type TickingWorkload = Common & { readonly kind: "ticking"; readonly query: TickingQuery };
export type FileWorkload = Common & { readonly kind: "file"; readonly query: FileQuery };
export type Workload = StaticWorkload | TickingWorkload | FileWorkload;
export type TableQuery = StaticQuery | TickingQuery;

export function keysOf(workload: Workload): readonly string[] {
  return workload.keys ?? ["Sym"];
}

export const MAIN_WORKLOADS: readonly Workload[] = [
  { id: "S1", kind: "static", query: "filter", target: 5, title: "Filter on Price and Size" },
  { id: "S2", kind: "static", query: "product", target: 5, title: "New column Price * Size" },
  { id: "S3", kind: "static", query: "sumAndMean", target: 2, title: "Sum and mean by Sym" },
  { id: "S4", kind: "static", query: "sum", target: 3, title: "Sum by Acct", keys: ["Acct"] },
  { id: "S5", kind: "static", query: "sort", target: 4, title: "Sort by Price" },
  { id: "S6", kind: "static", query: "lookup", target: 5, title: "Lookup join on Sym" },
  { id: "S7", kind: "static", query: "asOf", target: 5, title: "As-of join to as many quotes" },
  { id: "S8", kind: "static", query: "last", target: 5, title: "Last row by Sym" },
  { id: "S9", kind: "static", query: "rolling", target: 12, title: "20-row rolling mean by Sym" },
  { id: "L1", kind: "file", query: "readCsv", target: 4, title: "Parse the trades from CSV" },
  { id: "J1", kind: "file", query: "readJson", target: 1, title: "Read the trades from JSON" },
  { id: "J2", kind: "file", query: "writeJson", target: 1, title: "Write the trades as JSON" },
  { id: "P1", kind: "file", query: "readParquet", target: 1, title: "Read the trades from Parquet" },
  { id: "P2", kind: "file", query: "writeParquet", target: 1, title: "Write the trades as Parquet" },
  { id: "T1", kind: "ticking", query: "filteredSum", target: 10, title: "Filter, formula, sum by Sym" },
  { id: "T2", kind: "ticking", query: "last", target: 10, title: "Last row by Sym" },
  { id: "T3", kind: "ticking", query: "sort", target: 100, title: "Whole table sorted by Price" },
  { id: "T4", kind: "ticking", query: "sectorSum", target: 10, title: "Lookup join, sum by sector" },
  { id: "T5", kind: "ticking", query: "editedSum", target: 10, title: "Keyed edits, sum by Sym" },
];

function varied(id: string, baseId: string, variant: Variant, change: string, keys?: readonly string[]): Workload {
  const base = MAIN_WORKLOADS.find((workload) => workload.id === baseId) as Workload;
  return { ...base, id, variant, keys, target: 1, title: `${baseId} ${change}` };
}

/** The same queries on data that no special case fits. */
const GENERAL_WORKLOADS: readonly Workload[] = [
  varied("G1", "S1", "nulls", "with 10% nulls"),
  varied("G2", "S3", "nulls", "with 10% nulls"),
  varied("G3", "T1", "nulls", "with 10% nulls"),
  varied("G4", "S7", "shuffledTimes", "with shuffled times"),
  varied("G5", "S4", "sparseKeys", "by sparse 64-bit keys", ["Key"]),
  varied("G6", "S4", "venues", "by two key columns", ["Sym", "Venue"]),
  varied("G7", "S4", "manySymbols", "by 500,000 strings"),
  varied("G8", "S3", "filtered", "of a filtered table"),
  varied("G9", "S3", "sorted", "of a sorted table"),
];

export const WORKLOADS: readonly Workload[] = [...MAIN_WORKLOADS, ...GENERAL_WORKLOADS];
