// A series of a chart, and the checks that the arguments of all plotting methods share.

import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { CHAR, type DataType, NUMERIC_TYPES, publicNameOf } from "../../engine/types/data-type.ts";
import { TIME_UNITS } from "../../operators/plot/time-units.ts";
import { namesOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";
import { createNewTable } from "../sources/new-table.ts";
import type { Table } from "../table/table.ts";
import { readableNodeOf } from "../table/table-handle.ts";
import { captionOf } from "./appearance.ts";
import type { Span } from "./axis.ts";
import type { ColorScale } from "./color-scale.ts";
import type { Axis, Interval, Mark, Points } from "./picture.ts";
import { deriveUnheld } from "./series-tables.ts";

/** The name of a column of `t`, or without `t` the values. */
export type Data = string | ArrayLike<unknown>;

export interface SeriesOptions {
  readonly seriesName: string;
  readonly t?: Table;
}

export interface Split {
  /** Makes a series of each distinct key. */
  readonly by?: OneOrMany<string>;
}

export type Optional<Name extends string> = { readonly [Key in Name]?: Data };
export type Needed<Name extends string> = { readonly [Key in Name]: Data };

/** The column behind each array of points. For categories, `x` is the category. */
export type Roles = { readonly x: string; readonly y: string } & {
  readonly [Role in keyof Points]?: string | undefined;
} & {
  /** Has a number in each row where the line breaks. */
  readonly hole?: string | undefined;
  readonly label?: string | undefined;
};

/** The column of the script's table that an axis stands for, by which a selection filters. */
export interface Origin {
  readonly column: string;
  /** The width of a heat map's cells. */
  readonly bin?: number;
}

export interface TableData {
  /** The script's table. */
  readonly source: Table;
  /** Has the columns, or with `by` lists a table that has them for each key. It may be the source. */
  readonly table: Table;
  readonly by: readonly string[];
  readonly roles: Roles;
  /** For bubbles, one row with the least and the greatest size and shade. For a heat map, its axes' categories. */
  readonly extras?: { readonly [Name in "extremes" | "xs" | "ys"]?: Table | undefined };
}

export interface Series {
  readonly name: string;
  readonly kind: "XY" | "category" | "pie" | "heat map" | "tree map";
  /** Set if the axes' style has no say. */
  readonly mark?: Mark;
  readonly xType: Axis["type"];
  readonly yType: Axis["type"];
  readonly data: TableData | ((x: number) => number);
  /** What the x axis shows even where there is no data. */
  readonly extent?: Interval | null;
  /** What its chart should tell the script's author, with the line. */
  readonly advice?: Error | undefined;
  readonly origins?: { readonly x?: Origin | undefined; readonly y?: Origin | undefined };
  /** The columns of a tree map's levels. */
  readonly path?: readonly string[];
  readonly colorScale?: ColorScale | undefined;
  /** Neighbours that are further apart are not joined. */
  readonly longestGap?: Span | undefined;
  readonly order?: CategoryOrder | undefined;
}

export type CategoryOrder = "NAME" | "LARGEST" | "SMALLEST";

/** What an axis would show a type as, if it can. */
export function axisTypeOf(type: DataType): "number" | "time" | null {
  return TIME_UNITS.has(type) ? "time" : NUMERIC_TYPES.includes(type) && type !== CHAR ? "number" : null;
}

/** The arguments of one call, with any arrays made into a table. */
export class Inputs<Options extends SeriesOptions, Role extends keyof Options & string> {
  readonly name: string;
  readonly table: Table;
  readonly by: readonly string[];
  private readonly columns = new Map<string, string>();

  constructor(
    engine: Engine,
    private readonly method: string,
    options: Options,
    roles: readonly Role[],
    others: readonly (keyof Options & string)[],
  ) {
    const all = optionsOf(options as Record<string, unknown>, ["seriesName", "t", ...roles, ...others]);
    this.name = captionOf(all.seriesName, "seriesName");
    this.by = namesOf([(all.by ?? []) as OneOrMany<string>]);
    const hasTable = all.t !== undefined && all.t !== null;
    if (!hasTable && this.by.length > 0) throw new Error("by lists columns, so it needs a table as t.");
    const given = roles.filter((role) => all[role] !== undefined && all[role] !== null);
    if (given.length === 0 && !hasTable) this.column(roles[0] as Role);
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

  /** A column of numbers that may be left out. */
  optionalNumbers(role: Role): string | undefined {
    return this.has(role) ? this.checked(role, "number") : undefined;
  }

  has(role: Role): boolean {
    return this.columns.has(role);
  }

  dataTypeOf(role: Role): DataType {
    return columnNamed(readableNodeOf(this.table).columns, this.column(role)).type;
  }

  /** What an axis would show a column as. */
  typeOf(role: Role, wanted?: "number" | "time"): "number" | "time" {
    const name = this.column(role);
    const type = this.dataTypeOf(role);
    const found = axisTypeOf(type);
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

  /** The last row of each key. */
  latest(table: Table, keys: readonly string[]): Table {
    const names = [...new Set([...keys, ...this.columns.values()])];
    return names.length > keys.length ? table.view(names).lastBy(keys) : table.selectDistinct(keys);
  }
}
