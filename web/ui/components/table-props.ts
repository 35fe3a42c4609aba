// The props of a `ui.table` that say which rows and columns it shows, as parts of a grid query.

import { namesOf, type OneOrMany, optionsOf } from "../../api/arguments/arguments.ts";
import { SortColumn } from "../../api/table/sort-column.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf } from "../../api/table/table-handle.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf } from "../../engine/opaque.ts";
import { LIMITS } from "../../models/limits.ts";
import { NUMBER_TYPES } from "../../models/query/quick-filter.ts";
import type { GridQuery, QuerySort } from "../../models/query/table-query.ts";

export interface TableSort {
  readonly column: string;
  readonly direction?: "ASC" | "DESC";
  /** Sort by the absolute value. */
  readonly isAbs?: boolean;
}

export type TableSortLike = string | SortColumn | TableSort;

export type QuickFilters = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** Those of a sparkline. */
export const USUAL_POINTS: number = 60;

/** The options that have a value. Throws at one that is not known. */
export function givenIn<Options extends object>(
  options: Options | undefined,
  known: readonly (keyof Options & string)[],
): Partial<Options> {
  const given = Object.entries(optionsOf(options, known)).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(given) as Partial<Options>;
}

/** The first choice is the default. */
export function choiceIn<Choice extends string>(
  value: Choice | undefined,
  choices: readonly Choice[],
  name: string,
): Choice {
  if (value === undefined || choices.includes(value)) return value ?? (choices[0] as Choice);
  const listed = choices.map((choice) => `"${choice}"`);
  throw new Error(
    `${name} is ${listed.slice(0, -1).join(", ")} or ${listed.at(-1)}, but this is ${describeValue(value)}.`,
  );
}

/** The names in a prop, each once. Throws if one is no column. */
export function columnsIn(table: Table, names: OneOrMany<string> | null | undefined): string[] {
  const listed = [...new Set(namesOf([names ?? []]))];
  for (const name of listed) columnNamed(nodeOf(table).columns, name);
  return listed;
}

/** Throws if there is no such column. */
export function typeIn(table: Table, name: string): string {
  return columnNamed(nodeOf(table).columns, name).type.name;
}

export function isNumberVector(type: string): boolean {
  return type.endsWith("[]") && NUMBER_TYPES.has(type.slice(0, -2));
}

/** A count of a sparkline's points, which with `spare` more must fit in a viewport. */
export function pointsOf(count: number, name: string, spare: number = 0): number {
  const most = LIMITS.viewportRows - spare;
  if (Number.isInteger(count) && count >= 1 && count <= most) return count;
  throw new RangeError(`${name} must be a whole number from 1 to ${most}, but is ${describeValue(count)}.`);
}

export function filtersOf(filters: QuickFilters): GridQuery["filters"] {
  return Object.entries(filters).map(([name, filter]) => [name, String(filter ?? "").trim()]);
}

/** A sort as plain data, which a list of dependencies can compare. */
export function sortOf(sort: TableSortLike): QuerySort {
  if (typeof sort === "string") return sortOf({ column: sort });
  if (sort instanceof SortColumn) {
    const { name, descending } = contentOf(sort);
    return { column: name, descending, isAbs: false };
  }
  const { column, direction, isAbs = false } = givenIn(sort, ["column", "direction", "isAbs"]);
  if (typeof column !== "string") throw new TypeError("A sort needs a column.");
  return { column, descending: choiceIn(direction, ["ASC", "DESC"], "A sort's direction") === "DESC", isAbs };
}

/**
 * One of the `sorts` of `ui.table`.
 * @example ui.table(trades, { sorts: ui.TableSort("Size", { direction: "DESC" }) });
 */
export function TableSort(column: string, options?: Omit<TableSort, "column">): TableSort {
  const { descending, isAbs } = sortOf({ column, ...givenIn(options, ["direction", "isAbs"]) });
  return { column, direction: descending ? "DESC" : "ASC", isAbs };
}
