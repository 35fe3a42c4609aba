// From a table's columns to a chart: what can go where, a good first choice, and the script.

import type { ColumnHeader } from "../../models/grid/grid-data.ts";
import type { RowSample } from "../../models/query/table-query.ts";
import { type ColumnKind, columnKindOf } from "../grid/column-kind.ts";
import { type ChartKind, type Chosen, KINDS, type Kind, type Place, SUMMARIES } from "./chart-kinds.ts";

/** More series than this cannot be told apart, and more bars cannot be labelled. */
const MOST_SERIES: number = 12;
const MOST_BARS: number = 60;

const BINS: number = 30;
const DAY_MILLIS: number = 86_400_000;
const TIME_BINS: readonly (readonly [millis: number, text: string])[] = [
  [1_000, "PT1S"],
  [10_000, "PT10S"],
  [60_000, "PT1M"],
  [600_000, "PT10M"],
  [3_600_000, "PT1H"],
  [6 * 3_600_000, "PT6H"],
  ...[1, 7, 30, 365].map((days) => [days * DAY_MILLIS, `P${days}D`] as const),
];

/** How many rows of a blink table a chart keeps. */
const KEPT_ROWS: number = 2_000;

export type ChartPlan = Chosen & { readonly kind: ChartKind };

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

  /** The places that a plan has. Without a value there is nothing to summarise. */
  places(plan: ChartPlan): readonly Place[] {
    const { places }: Kind = KINDS[plan.kind];
    return places.filter(({ takes }) => takes !== "summary" || plan.y !== "");
  }

  choices(plan: ChartPlan, { name, takes }: Place): readonly string[] {
    if (takes === "summary") return SUMMARIES;
    const [numbers, times] = [this.#named("number"), this.#named("time")];
    const labels = [...new Set([...this.#named("text", "boolean"), ...this.#keys])];
    const any = [...new Set([...labels, ...times, ...numbers, ...this.#named("other")])];
    const all = { along: [...times, ...numbers], number: numbers, time: times, label: labels, any };
    const names = all[takes.replace("?", "") as keyof typeof all];
    // A heat map needs two different columns.
    const taken = name === "rows" ? plan.x : name === "x" ? plan.rows : undefined;
    return [...(takes.endsWith("?") ? [""] : []), ...names.filter((each) => each !== taken)];
  }

  suits(kind: ChartKind): boolean {
    const plan = this.plan(kind);
    const bounds = this.places(plan).filter(({ name }) => /^(y[A-Z].*|open|high|low|close)$/.test(name));
    return (
      bounds.length <= this.#named("number").length &&
      this.places(plan).every((place) => this.choices(plan, place).includes(plan[place.name] as string))
    );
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
    const { places }: Kind = KINDS[kind];
    const guesses = this.#guesses(kind);
    const guessOf = ({ name }: Place, order: number): string => guesses[name] ?? this.#columnLike(name, order - 1);
    return { ...Object.fromEntries(places.map((place, order) => [place.name, guessOf(place, order)])), kind };
  }

  /** `rows` is the script of the table: a name, and then calls. */
  script(plan: ChartPlan, rows: readonly string[]): string {
    const { kind, ...chosen } = plan;
    const { call, showsRows }: Kind = KINDS[kind];
    const { method, title, seriesName, options, query = "", more = [] } = call(chosen, (column) => this.#binOf(column));
    const table = rows.join("");
    const fields = [
      `seriesName: ${JSON.stringify(seriesName)}`,
      `t: ${showsRows && this.#sample.isBlink ? `ringTable(${table}, ${KEPT_ROWS})` : table}${query}`,
      ...Object.entries(options).flatMap(([name, value]) =>
        value ? `${name}: ${JSON.stringify(value).replaceAll('","', '", "')}` : [],
      ),
    ];
    const lines = [
      `.${method}({`,
      ...fields.map((each) => `  ${each},`),
      "})",
      ...more,
      `.chartTitle(${JSON.stringify(title)})`,
      ".show();",
    ];
    return [`const ${this.#sample.freeName} = Figure()`, ...lines].join("\n  ");
  }

  #guesses(kind: ChartKind): Chosen {
    const [numbers, times] = [this.#named("number"), this.#named("time")];
    // Whole numbers are often ids and counters, and fractions are measurements.
    const measure =
      this.#columns.find(({ type }) => type === "double" || type === "float")?.name ?? numbers.at(-1) ?? "";
    const others = numbers.filter((name) => name !== measure);
    const { places }: Kind = KINDS[kind];
    if (kind === "Histogram") return { x: measure };
    if (places[0]?.takes === "along" || kind === "Candles") {
      const x = (kind === "Scatter" || kind === "Bubble" ? [...others, ...times] : [...times, ...others])[0] ?? measure;
      const by = this.#categories(MOST_SERIES).find((name) => !this.#isKey(name)) ?? "";
      return { x, y: measure, by, size: others.findLast((name) => name !== x) ?? measure, color: "" };
    }
    const [key, otherKey = ""] = this.#keys;
    const [category, second = ""] = this.#categories(MOST_BARS);
    if (kind === "Box") return { x: category ?? "", y: measure, by: "" };
    const names = this.#columns.map(({ name }) => name);
    const x = key ?? category ?? this.#named("text", "boolean")[0] ?? times[0] ?? names[0] ?? "";
    const rows = [otherKey, second, ...times, ...names].find((name) => name !== "" && name !== x) ?? "";
    // A mark for each group shows the grid's own figures, whatever their measure.
    if (key !== undefined)
      return {
        x,
        rows,
        y: numbers.find((name) => !this.#keys.includes(name)) ?? "",
        by: otherKey,
        summary: kind === "Pie" ? "Sum" : "Last",
        color: "",
      };
    const sides = kind === "Heat map" && times.includes(rows) ? { x: rows, rows: x } : { x, rows };
    return {
      ...sides,
      y: x === measure ? "" : measure,
      by: kind === "Stacked bar" ? second : "",
      summary: this.#isKey(x) ? "Last" : "Sum",
      color: "",
    };
  }

  /** For a place such as `open` or `yLow`, the numbers with the likeliest name, or else the next in order. */
  #columnLike(place: string, order: number): string {
    const numbers = this.#named("number");
    const word = place.replace(/^y/, "").toLowerCase();
    const isLike = (name: string): boolean => name.toLowerCase().includes(word) || name.toLowerCase() === word[0];
    return numbers.find(isLike) ?? numbers[order % numbers.length] ?? "";
  }

  /** A width that cuts the sample into some dozens of bins, for a column with too many values to be categories. */
  #binOf(name: string): string | number | undefined {
    const index = this.#columns.findIndex((column) => column.name === name);
    const { type } = this.#columns[index] ?? {};
    const least = (this.#sample.spans[index] ?? 0) / BINS;
    if (type === "Instant" || type === "LocalDate") {
      const fits = ([millis]: readonly [number, string]): boolean =>
        millis >= Math.max(least, type === "LocalDate" ? DAY_MILLIS : 0);
      return (TIME_BINS.find(fits) ?? TIME_BINS.at(-1))?.[1];
    }
    if (!this.#named("number").includes(name) || this.#distinct(name) <= BINS || least === 0) return undefined;
    const power = Math.floor(Math.log10(least));
    return [1, 2, 5, 10].map((digit) => Number(`${digit}e${power}`)).find((width) => width >= least);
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
