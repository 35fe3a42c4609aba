// From a table's columns to a chart: what can go where, a good first choice, and the script.

import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { RowSample } from "../../models/query/table-query.ts";
import { type ColumnKind, columnKindOf } from "../grid/column-kind.ts";

export const CHART_KINDS = ["Line", "Scatter", "Bar", "Pie", "Histogram"] as const;
export type ChartKind = (typeof CHART_KINDS)[number];

export const SUMMARIES = ["Last", "Sum", "Mean"] as const;
export type Summary = (typeof SUMMARIES)[number];

/** More series than this cannot be told apart, and more bars cannot be labelled. */
const MOST_SERIES: number = 12;
const MOST_BARS: number = 60;

/** How many rows of a blink table a chart keeps. */
const KEPT_ROWS: number = 2_000;

/** An empty name stands for no column. Without `y`, bars and pies count rows. */
export interface ChartPlan {
  readonly kind: ChartKind;
  readonly x: string;
  readonly y: string;
  readonly by: string;
  readonly summary: Summary;
}

/** The columns that suit each place of one kind of chart. A place that it does not have is null. */
export interface ChartChoices {
  readonly x: readonly string[];
  readonly y: readonly string[] | null;
  readonly by: readonly string[] | null;
}

export function isByCategory(kind: ChartKind): boolean {
  return kind === "Bar" || kind === "Pie";
}

export class ChartPlanner {
  readonly #columns: readonly ColumnHeader[];
  readonly #sample: RowSample;

  readonly #keys: readonly string[];

  /** If the rows are a summary's groups, `keys` are the one or two columns that tell them apart. */
  constructor(columns: readonly ColumnHeader[], sample: RowSample, keys: readonly string[] = []) {
    this.#keys = keys;
    this.#columns = columns;
    this.#sample = sample;
  }

  choices(kind: ChartKind): ChartChoices {
    const numbers = this.#named("number");
    const labels = this.#named("text", "boolean");
    if (kind === "Histogram") return { x: numbers, y: null, by: null };
    if (!isByCategory(kind)) return { x: [...this.#named("time"), ...numbers], y: numbers, by: ["", ...labels] };
    const x = [...labels, ...this.#named("time", "number", "other")];
    return { x, y: [...numbers, ""], by: kind === "Bar" && this.#keys.length > 1 ? ["", ...this.#keys] : null };
  }

  suits(kind: ChartKind): boolean {
    const { x, y } = this.choices(kind);
    return x.length > 0 && y?.length !== 0;
  }

  /** The chart that most people would draw of these rows. */
  first(): ChartPlan {
    if (this.#keys.length > 0) return this.plan("Bar");
    const [category] = this.#categories(MOST_BARS);
    const numbers = this.#named("number").length;
    if (numbers === 0 || (category !== undefined && this.#isKey(category))) return this.plan("Bar");
    if (this.#named("time").length > 0) return this.plan("Line");
    if (category !== undefined) return this.plan("Bar");
    return this.plan(numbers > 1 ? "Scatter" : "Histogram");
  }

  plan(kind: ChartKind): ChartPlan {
    const numbers = this.#named("number");
    // Whole numbers are often ids and counters, and fractions are measurements.
    const measure =
      this.#columns.find(({ type }) => type === "double" || type === "float")?.name ?? numbers.at(-1) ?? "";
    if (kind === "Histogram") return { kind, x: measure, y: "", by: "", summary: "Last" };
    const [key, otherKey = ""] = this.#keys;
    // A bar for each group shows the grid's own figures, whatever their measure.
    if (kind === "Bar" && key !== undefined) {
      return {
        kind,
        x: key,
        y: numbers.find((name) => !this.#keys.includes(name)) ?? "",
        by: otherKey,
        summary: "Last",
      };
    }
    if (isByCategory(kind)) {
      const x = this.#categories(MOST_BARS)[0] ?? this.choices(kind).x[0] ?? "";
      return { kind, x, y: x === measure ? "" : measure, by: "", summary: this.#isKey(x) ? "Last" : "Sum" };
    }
    const [times, others] = [this.#named("time"), numbers.filter((name) => name !== measure)];
    const x = (kind === "Line" ? [...times, ...others] : [...others, ...times])[0] ?? measure;
    const by = this.#categories(MOST_SERIES).find((name) => !this.#isKey(name)) ?? "";
    return { kind, x, y: measure, by, summary: "Last" };
  }

  /** `rows` is the script of the table: a name, and then calls. */
  script(plan: ChartPlan, rows: readonly string[]): string {
    const { kind, x, y, by, summary } = plan;
    const table = rows.join("");
    const kept = this.#sample.isBlink ? `ringTable(${table}, ${KEPT_ROWS})` : table;
    const write = (method: string, title: string, fields: readonly string[], more: readonly string[] = []): string => {
      const calls = [`.${method}({`, ...fields.map((each) => `  ${each},`), "})", ...more];
      const lines = [...calls, `.chartTitle(${JSON.stringify(title)})`, ".show();"];
      return [`const ${this.#sample.freeName} = Figure()`, ...lines].join("\n  ");
    };
    if (kind === "Histogram") {
      return write("plotXyHist", `Distribution of ${x}`, [field("seriesName", "Rows"), `t: ${kept}`, field("x", x)]);
    }
    if (!isByCategory(kind)) {
      const fields = [field("seriesName", y), `t: ${kept}`, field("x", x), field("y", y)];
      const style = kind === "Scatter" ? ['.axes({ plotStyle: "SCATTER" })'] : [];
      return write("plotXy", `${y} by ${x}`, by === "" ? fields : [...fields, field("by", by)], style);
    }
    const wanted = y === "" ? "Rows" : summary === "Last" ? y : summary;
    const isLast = y !== "" && summary === "Last";
    const value = wanted === x && !isLast ? `${wanted}2` : wanted;
    const aggregation =
      y === "" ? `AggCount("${value}")` : `${summary === "Sum" ? "AggSum" : "AggAvg"}("${value} = ${y}")`;
    const keys = by === "" || by === x ? [x] : [x, by];
    const name = y === "" || isLast ? wanted : `${summary} of ${y}`;
    return write(kind === "Bar" ? "plotCat" : "plotPie", `${name} by ${x}`, [
      field("seriesName", name),
      `t: ${table}${isLast ? "" : `.aggBy(${aggregation}, ${keys.map((key) => JSON.stringify(key)).join(", ")})`}`,
      field("category", x),
      field("y", value),
      ...keys.slice(1).map((key) => field("by", key)),
    ]);
  }

  #named(...kinds: ColumnKind[]): string[] {
    return this.#columns.filter(({ type }) => kinds.includes(columnKindOf(type))).map(({ name }) => name);
  }

  #distinct(name: string): number {
    return this.#sample.distinct[this.#columns.findIndex((column) => column.name === name)] ?? Infinity;
  }

  /** Whether each row has a value of its own. The few rows that a blink table has at one time say nothing. */
  #isKey(name: string): boolean {
    return !this.#sample.isBlink && this.#sample.rows > 1 && this.#distinct(name) === this.#sample.rows;
  }

  #categories(most: number): string[] {
    return this.#named("text", "boolean").filter((name) => this.#distinct(name) <= most);
  }
}

function field(name: string, text: string): string {
  return `${name}: ${JSON.stringify(text)}`;
}
