// The kinds of chart that the builder offers: the places that each has for columns, and the calls that it writes.

export const SUMMARIES = ["Last", "Sum", "Mean", "Median", "Min", "Max"] as const;
export type Summary = (typeof SUMMARIES)[number];

/** What suits a place: a number or a time, a number, a time, any column, or text. A "?" lets it stay empty. */
export type Takes = `${"along" | "number" | "time" | "any" | "label"}${"" | "?"}` | "summary";

export interface Place {
  /** The option of the plotting method, where there is one. */
  readonly name: string;
  readonly label: string;
  readonly takes: Takes;
  /** What leaving it empty means. */
  readonly none?: string;
}

/** The column at each place, or its summary. An empty name stands for none. */
export type Chosen = Readonly<Record<string, string>>;

export interface Call {
  readonly method: string;
  readonly title: string;
  readonly seriesName: string;
  /** Those that are undefined or empty are left out. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Calls on the table, and then on the figure. */
  readonly query?: string;
  readonly more?: readonly string[];
}

export interface Kind {
  /** A path in a box of 32 × 24. */
  readonly sketch: string;
  readonly places: readonly Place[];
  /** It draws rows and not their summary, and so needs a blink table's rows kept. */
  readonly showsRows?: true;
  /** `binOf` gives a column's bin for a heat map, if it needs one. */
  call(chosen: Chosen, binOf: (column: string) => unknown): Call;
}

const X: Place = { name: "x", label: "X axis", takes: "along" };
const Y: Place = { name: "y", label: "Y axis", takes: "number" };
const BY: Place = { name: "by", label: "A series for each", takes: "label?" };
const CATEGORY: Place = { name: "x", label: "Category", takes: "any" };
const VALUE: Place = { name: "y", label: "Value", takes: "number?", none: "Number of rows" };
const SUMMARY: Place = { name: "summary", label: "Of each category", takes: "summary" };
const COLOR: Place = { name: "color", label: "Colour", takes: "number?" };

const styled = (style: string): string => `.axes({ plotStyle: "${style}" })`;
const aggregateOf = ({ y, summary = "Sum" }: Chosen): string | undefined =>
  y ? summary.replace("Mean", "Avg").toUpperCase() : undefined;
const measureOf = ({ y, summary }: Chosen): string => (y ? (summary === "Last" ? y : `${summary} of ${y}`) : "Rows");

function sumsOf({ x, y, by }: Chosen): string {
  return `.aggBy(AggSum("${y}"), ${[x, by].flatMap((key) => (key && key !== y ? `"${key}"` : [])).join(", ")})`;
}

function xy(sketch: string, style?: string, own: readonly Place[] = [], method: string = "plotXy"): Kind {
  const call = (chosen: Chosen): Call => ({
    method,
    title: `${chosen.y} by ${chosen.x}`,
    seriesName: chosen.y as string,
    options: chosen,
    // Of the rows with one x, a stack would take only the last.
    ...(style === "STACKED_AREA" && chosen.x !== chosen.y && { query: sumsOf(chosen) }),
    more: style === undefined ? [] : [styled(style)],
  });
  return { sketch, places: [X, Y, ...own, BY], showsRows: true, call };
}

function bars(sketch: string, more: readonly string[], order?: string): Kind {
  const call = (chosen: Chosen): Call => {
    const { x, y, by, summary } = chosen;
    const aggregate = summary === "Last" ? undefined : aggregateOf(chosen);
    const options = { category: x, y, aggregate, by: by === x ? "" : by, order };
    return {
      method: y ? "plotCat" : "plotCatHist",
      title: `${measureOf(chosen)} by ${x}`,
      seriesName: measureOf(chosen),
      options,
      more,
    };
  };
  return { sketch, places: [CATEGORY, VALUE, SUMMARY, BY], call };
}

const numbers = (...names: [name: string, label: string][]): Place[] =>
  names.map(([name, label]) => ({ name, label, takes: "number" }));

export const KINDS = {
  Line: xy("M3 19l7-9 6 5 5-8 8-3"),
  Steps: xy("M3 19h7v-9h6v5h6V6h7", "STEP"),
  Area: xy("M3 21v-4l7-7 6 4 5-8 8 3v12z", "AREA"),
  "Stacked area": xy("M3 21V12l9-5 8 3 9-6v17zM3 17l9-3 8 2 9-4", "STACKED_AREA"),
  Scatter: xy("M5 18h.5M9 13h.5M13 17h.5M16 10h.5M21 12h.5M23 6h.5M28 7h.5", "SCATTER"),
  Bubble: xy(
    "M8 13a3 3 0 1 0 .01 0M20 3a6 6 0 1 0 .01 0M28 17a2 2 0 1 0 .01 0",
    undefined,
    [...numbers(["size", "Size"]), COLOR],
    "plotBubble",
  ),
  "Error bars": xy(
    "M7 10v10M5 10h4M5 20h4M16 4v11M14 4h4M14 15h4M25 8v9M23 8h4M23 17h4",
    "ERROR_BAR",
    numbers(["yLow", "Low"], ["yHigh", "High"]),
  ),
  Candles: {
    sketch: "M7 7v3M5 10h4v7H5zM7 17v4M16 3v3M14 6h4v6h-4zM16 12v4M25 6v4M23 10h4v5h-4zM25 15v4",
    places: [
      { ...X, takes: "time" },
      ...numbers(["open", "Open"], ["high", "High"], ["low", "Low"], ["close", "Close"]),
    ],
    showsRows: true,
    call: (options): Call => ({
      method: "plotOhlc",
      title: `${options.close} by ${options.x}`,
      seriesName: options.close as string,
      options,
    }),
  },
  Bar: bars("M5 21v-9h4v9zM14 21V4h4v17zM23 21V9h4v12z", []),
  "Stacked bar": bars("M5 21V10h5v11zM5 16h5M14 21V4h5v17zM14 12h5M23 21V8h5v13zM23 17h5", [styled("STACKED_BAR")]),
  "Horizontal bar": bars("M5 3h22v4H5zM5 10h15v4H5zM5 17h8v4H5z", [".horizontal()"], "LARGEST"),
  Pie: {
    sketch: "M16 3a9 9 0 1 0 .01 0M16 3v9l8 4",
    places: [CATEGORY, VALUE, SUMMARY],
    call: (chosen): Call => ({
      method: "plotPie",
      title: `${measureOf(chosen)} by ${chosen.x}`,
      seriesName: measureOf(chosen),
      options: {
        category: chosen.x,
        y: chosen.y,
        aggregate: chosen.summary === "Last" ? undefined : aggregateOf(chosen),
      },
    }),
  },
  Histogram: {
    sketch: "M3 21v-4h5v4V10h5v11V4h5v17V9h5v12v-5h5v5z",
    places: numbers(["x", "Values"]),
    showsRows: true,
    call: (options): Call => ({
      method: "plotXyHist",
      title: `Distribution of ${options.x}`,
      seriesName: "Rows",
      options,
    }),
  },
  Box: {
    sketch: "M10 3v5M6 8h8v9H6zM6 13h8M10 17v4M23 5v6M19 11h8v6h-8zM19 14h8M23 17v3",
    places: [{ ...CATEGORY, takes: "label?" }, ...numbers(["y", "Values"]), BY],
    showsRows: true,
    call: ({ x, y, by }): Call => ({
      method: "plotBox",
      title: x ? `${y} by ${x}` : `Spread of ${y}`,
      seriesName: y as string,
      options: { category: x, y, by: by === x ? "" : by },
    }),
  },
  "Heat map": {
    sketch: "M5 3h21v18H5zM12 3v18M19 3v18M5 9h21M5 15h21",
    places: [
      { ...X, takes: "any" },
      { name: "rows", label: "Y axis", takes: "any" },
      VALUE,
      { ...SUMMARY, label: "Of each cell" },
    ],
    call: (chosen, binOf): Call => {
      const { x = "", rows = "", y } = chosen;
      const options = { x, xBin: binOf(x), y: rows, yBin: binOf(rows), value: y, aggregate: aggregateOf(chosen) };
      return {
        method: "plotHeatmap",
        title: `${measureOf(chosen)} by ${x} and ${rows}`,
        seriesName: measureOf(chosen),
        options,
      };
    },
  },
  "Tree map": {
    sketch: "M4 3h24v18H4zM16 3v18M16 13h12M22 13v8",
    places: [{ ...CATEGORY, label: "Tiles" }, { ...BY, label: "In groups by" }, { ...VALUE, label: "Area" }, COLOR],
    call: ({ x, by, y, color }): Call => ({
      method: "plotTreemap",
      title: `${y || "Rows"} by ${x}`,
      seriesName: y || "Rows",
      options: { path: by && by !== x ? [by, x] : [x], value: y, color },
    }),
  },
} satisfies Record<string, Kind>;

export type ChartKind = keyof typeof KINDS;
export const CHART_KINDS: readonly ChartKind[] = Object.keys(KINDS) as ChartKind[];
