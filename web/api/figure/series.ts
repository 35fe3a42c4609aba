// Checks the arguments of the plotting methods, and describes the series that each adds.

import { columnNamed } from "../../engine/column.ts";
import { CHAR, NUMERIC_TYPES, publicNameOf } from "../../engine/data-type.ts";
import { describeValue } from "../../engine/describe-value.ts";
import type { Engine } from "../../engine/engine.ts";
import { TIME_UNITS } from "../../operators/plot/series-index.ts";
import { countOf, functionOf, namesOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";
import { createNewTable } from "../sources/new-table.ts";
import type { Table } from "../table/table.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { finiteOf, textOf } from "./appearance.ts";
import type { Axis, Interval, Points } from "./picture.ts";
import { deriveUnheld, histogram } from "./series-tables.ts";

const DEFAULT_BINS = 20;
const MOST_BINS = 10_000;

/** The name of a column of `t`, or without `t` the values. */
export type Data = string | ArrayLike<unknown>;

interface SeriesOptions {
  readonly seriesName: string;
  readonly t?: Table;
}

interface Split {
  /** Makes a series of each distinct key. */
  readonly by?: OneOrMany<string>;
}

type Optional<Name extends string> = { readonly [Key in Name]?: Data };
type Needed<Name extends string> = { readonly [Key in Name]: Data };

export type XyOptions = SeriesOptions &
  Split &
  Optional<"x" | "y" | "xLow" | "xHigh" | "yLow" | "yHigh"> & { readonly function?: (x: number) => number };
export type XyHistOptions = SeriesOptions &
  Needed<"x"> & { readonly xmin?: number; readonly xmax?: number; readonly nbins?: number };
export type CatOptions = SeriesOptions & Split & Needed<"category" | "y"> & Optional<"yLow" | "yHigh">;
export type CatHistOptions = SeriesOptions & Needed<"category">;
export type OhlcOptions = SeriesOptions & Split & Needed<"x" | "open" | "high" | "low" | "close">;
export type PieOptions = SeriesOptions & Needed<"category" | "y">;

/** The column behind each array of points. For categories, `x` is the category. */
export type Roles = { readonly x: string; readonly y: string } & {
  readonly [Role in keyof Points]?: string | undefined;
};

export interface TableData {
  /** The script's table. */
  readonly source: Table;
  /** Has the columns, or with `by` lists a table that has them for each key. It may be the source. */
  readonly table: Table;
  readonly by: readonly string[];
  readonly roles: Roles;
}

export interface Series {
  readonly name: string;
  readonly kind: "XY" | "category" | "pie";
  /** Set if the axes' style has no say. */
  readonly mark?: "HISTOGRAM" | "OHLC" | "PIE";
  readonly xType: Axis["type"];
  readonly yType: Axis["type"];
  readonly data: TableData | ((x: number) => number);
  /** What the x axis shows even where there is no data. */
  readonly extent?: Interval | null;
  /** What its chart should tell the script's author, with the line. */
  readonly advice?: Error | undefined;
}

/** The arguments of one call, with any arrays made into a table. */
class Inputs<Role extends string> {
  readonly name: string;
  readonly table: Table;
  readonly by: readonly string[];
  private readonly columns = new Map<string, string>();

  constructor(
    engine: Engine,
    private readonly method: string,
    options: object,
    roles: readonly Role[],
    others: readonly string[],
  ) {
    const all = optionsOf(options as Record<string, unknown>, ["seriesName", "t", ...roles, ...others]);
    this.name = textOf(all.seriesName, "seriesName");
    this.by = namesOf([(all.by ?? []) as OneOrMany<string>]);
    const hasTable = all.t !== undefined && all.t !== null;
    if (!hasTable && this.by.length > 0) throw new Error("by lists columns, so it needs a table as t.");
    const given = roles.filter((role) => all[role] !== undefined && all[role] !== null);
    if (given.length === 0) this.column(roles[0] as Role);
    for (const role of given) {
      const value = all[role];
      if (hasTable !== (typeof value === "string")) {
        const wanted = hasTable ? "With t, it is the name of a column" : "Without t, it is an array";
        throw new TypeError(`${method} got ${describeValue(value)} as ${role}. ${wanted}.`);
      }
      this.columns.set(role, hasTable ? (value as string).trim() : role);
    }
    this.table = hasTable
      ? (all.t as Table)
      : createNewTable(engine, [Object.fromEntries(given.map((role) => [role, all[role]]))]);
    const { columns } = readableNodeOf(this.table);
    for (const name of [...this.columns.values(), ...this.by]) columnNamed(columns, name);
  }

  column(role: Role): string {
    const name = this.columns.get(role);
    if (name === undefined) throw new TypeError(`${this.method} needs ${role}.`);
    return name;
  }

  /** What an axis would show a column as. */
  typeOf(role: Role, wanted?: "number" | "time"): "number" | "time" {
    const name = this.column(role);
    const { type } = columnNamed(readableNodeOf(this.table).columns, name);
    const found = TIME_UNITS.has(type) ? "time" : NUMERIC_TYPES.includes(type) && type !== CHAR ? "number" : null;
    if (found !== null && found === (wanted ?? found)) return found;
    const kinds = { number: "numbers", time: "Instants or LocalDates", any: "numbers, Instants or LocalDates" };
    const advice = role === "x" && this.method === "plotXy" ? " For categories, use plotCat." : "";
    throw new TypeError(
      `${this.method} needs ${kinds[wanted ?? "any"]} as ${role}, but "${name}" has the type ${publicNameOf(type)}.${advice}`,
    );
  }

  checked(role: Role, type: "number" | "time"): string {
    this.typeOf(role, type);
    return this.column(role);
  }

  /** The columns of a pair of error bounds, or none. */
  bounds(low: Role, high: Role, type: "number" | "time"): string[] {
    if (this.columns.has(low) !== this.columns.has(high))
      throw new TypeError(`Give both ${low} and ${high}, or neither.`);
    return this.columns.has(low) ? [this.checked(low, type), this.checked(high, type)] : [];
  }

  data(roles: Roles, query?: (table: Table) => Table): TableData {
    const { table: source, by } = this;
    if (query === undefined && by.length === 0) return { source, table: source, by, roles };
    const table = deriveUnheld(source, (unheld) => {
      const result = query?.(unheld) ?? unheld;
      return by.length === 0 ? result : result.partitionBy(by).table();
    });
    return { source, table, by, roles };
  }

  /** For marks that stand for rows, which a blink table does not keep. */
  blinkAdvice(): Error | undefined {
    if (!this.table.isBlink()) return undefined;
    const message = `A blink table keeps its rows for one cycle only. Plot ringTable(t, 1000) for the latest rows, or blinkToAppendOnly(t) for all.`;
    if (this.by.length > 0) throw new Error(message);
    const { engine } = readableNodeOf(this.table);
    engine.warnings.prepare("blink plot").give(message);
    // Only the text of the stack is kept, as an Error holds on to the `this` of each frame.
    return Object.assign(new Error(message), { stack: engine.callSite?.stack });
  }

  /** The last row of each category. */
  latest(roles: Roles): TableData {
    const keys = [...new Set([...this.by, roles.x])];
    const names = [...new Set([...keys, ...this.columns.values()])];
    return this.data(roles, (table) =>
      names.length > keys.length ? table.view(names).lastBy(keys) : table.selectDistinct(keys),
    );
  }
}

function functionSeries(options: XyOptions): Series {
  const extra = Object.entries(options).find(
    ([key, value]) => !["seriesName", "function"].includes(key) && value !== undefined,
  );
  if (extra !== undefined)
    throw new TypeError(`plotXy takes a function in the place of data, so it cannot take ${extra[0]} too.`);
  const data = functionOf(options.function as (x: number) => number, "plotXy's function");
  return { name: textOf(options.seriesName, "seriesName"), kind: "XY", xType: "number", yType: "number", data };
}

export function xySeries(engine: Engine, options: XyOptions): Series {
  if (options?.function !== undefined) return functionSeries(options);
  const inputs = new Inputs(
    engine,
    "plotXy",
    options,
    ["x", "y", "xLow", "xHigh", "yLow", "yHigh"],
    ["by", "function"],
  );
  const xType = inputs.typeOf("x");
  const yType = inputs.typeOf("y");
  const [xLow, xHigh] = inputs.bounds("xLow", "xHigh", xType);
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", yType);
  const advice = inputs.blinkAdvice();
  const data = inputs.data({ x: inputs.column("x"), y: inputs.column("y"), xLow, xHigh, yLow, yHigh });
  return { name: inputs.name, kind: "XY", xType, yType, data, advice };
}

function binRangeOf({ xmin, xmax }: XyHistOptions): Interval | null {
  if ((xmin === undefined) !== (xmax === undefined)) throw new TypeError("Give both xmin and xmax, or neither.");
  if (xmin === undefined) return null;
  const range = { min: finiteOf(xmin, "xmin"), max: finiteOf(xmax, "xmax") };
  if (range.min >= range.max) throw new RangeError("xmin must be less than xmax.");
  return range;
}

export function histogramSeries(engine: Engine, options: XyHistOptions): Series {
  const inputs = new Inputs(engine, "plotXyHist", options, ["x"], ["xmin", "xmax", "nbins"]);
  const column = inputs.checked("x", "number");
  const extent = binRangeOf(options);
  const bins = countOf(options.nbins ?? DEFAULT_BINS, "nbins");
  if (bins < 1 || bins > MOST_BINS) throw new RangeError(`nbins must be from 1 to ${MOST_BINS}, but is ${bins}.`);
  if (extent === null && inputs.table.isBlink()) {
    throw new Error("A histogram of a blink table needs xmin and xmax, since old rows cannot be put in new bins.");
  }
  const roles = { x: "X", y: "Count", xLow: "From", xHigh: "To" };
  const data = inputs.data(roles, (table) => histogram(table, column, bins, extent));
  return { name: inputs.name, kind: "XY", mark: "HISTOGRAM", xType: "number", yType: "number", data, extent };
}

export function ohlcSeries(engine: Engine, options: OhlcOptions): Series {
  const inputs = new Inputs(engine, "plotOhlc", options, ["x", "open", "high", "low", "close"], ["by"]);
  const roles = {
    x: inputs.checked("x", "time"),
    open: inputs.checked("open", "number"),
    yHigh: inputs.checked("high", "number"),
    yLow: inputs.checked("low", "number"),
    y: inputs.checked("close", "number"),
  };
  const advice = inputs.blinkAdvice();
  const data = inputs.data(roles);
  return { name: inputs.name, kind: "XY", mark: "OHLC", xType: "time", yType: "number", data, advice };
}

export function categorySeries(engine: Engine, options: CatOptions): Series {
  const inputs = new Inputs(engine, "plotCat", options, ["category", "y", "yLow", "yHigh"], ["by"]);
  const [yLow, yHigh] = inputs.bounds("yLow", "yHigh", "number");
  const data = inputs.latest({ x: inputs.column("category"), y: inputs.checked("y", "number"), yLow, yHigh });
  return { name: inputs.name, kind: "category", xType: "category", yType: "number", data };
}

export function categoryCountSeries(engine: Engine, options: CatHistOptions): Series {
  const inputs = new Inputs(engine, "plotCatHist", options, ["category"], []);
  const x = inputs.column("category");
  const y = `${x}_Count`;
  const data = inputs.data({ x, y }, (table) => table.countBy(y, x));
  return { name: inputs.name, kind: "category", xType: "category", yType: "number", data };
}

export function pieSeries(engine: Engine, options: PieOptions): Series {
  const inputs = new Inputs(engine, "plotPie", options, ["category", "y"], []);
  const data = inputs.latest({ x: inputs.column("category"), y: inputs.checked("y", "number") });
  return { name: inputs.name, kind: "pie", mark: "PIE", xType: "category", yType: "number", data };
}
