import type { Lists } from "../../wasm/math/lists.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { describeValue } from "../errors/describe-value.ts";
import { suggestion } from "../errors/nearest-name.ts";
import type { DataType } from "../types/data-type.ts";
import { visibleColumns } from "./format-column.ts";

/** Values by row id. A column knows neither its name nor its table, so tables share columns freely. */
export interface Column {
  readonly type: DataType;

  /** Roughly the kernel passes that a read takes. Formulas use it to decide when storing beats recomputing. */
  readonly readCost: number;

  /** For a key that is only another column in another type. It is modified when that one is. */
  readonly castOf?: Column;

  /** The values of rows that are in the table, or with `previous` of rows that were when the cycle began. */
  read(ids: Batch, previous: boolean): Vector;

  /** For vectors that are views: the same as lists, which copy only what is asked of them. They last as drafts do. */
  readonly readLists?: ((ids: Batch, previous: boolean) => Lists) | undefined;
}

/** A table's columns by name, in order. */
export type Columns = ReadonlyMap<string, Column>;

const MOST_NAMES_LISTED = 12;

/** What to tell someone who asked for a column that is not there. */
export function columnAdvice(name: string, columns: Columns): string {
  const names = [...visibleColumns(columns).keys()];
  if (names.length === 0) return " The table has no columns.";
  const listed = names.slice(0, MOST_NAMES_LISTED).join(", ") + (names.length > MOST_NAMES_LISTED ? ", …" : ".");
  return suggestion(name, names) || ` The columns are ${listed}`;
}

export function columnNamed(columns: Columns, name: string): Column {
  const column = columns.get(name);
  if (column !== undefined) return column;
  const advice = name.includes(",") ? " Give each name as an argument of its own." : columnAdvice(name, columns);
  throw new Error(`Unknown column ${describeValue(name)}.${advice}`);
}

/** The named columns, in the order of the names. */
export function pickColumns(columns: Columns, names: readonly string[]): Columns {
  const picked = new Map<string, Column>();
  for (const name of names) {
    if (picked.has(name)) throw new Error(`The column "${name}" is listed twice.`);
    picked.set(name, columnNamed(columns, name));
  }
  return picked;
}

export function omitColumns(columns: Columns, omitted: { has(name: string): boolean }): Columns {
  return new Map([...columns].filter(([name]) => !omitted.has(name)));
}

export function readColumns(columns: Iterable<Column>, ids: Batch, previous: boolean): Vector[] {
  // Several times quicker than Array.from, which shows once for each batch.
  return [...columns].map((column) => column.read(ids, previous));
}

/** How `actual` differs from `expected` in names and types, whatever their order, or null if it does not. */
export function schemaDifference(expected: Columns, actual: Columns): string | null {
  for (const [name, { type }] of expected) {
    const found = actual.get(name);
    if (found === undefined) return `the column "${name}" is missing`;
    if (found.type.name !== type.name) return `the column "${name}" is ${found.type.name} instead of ${type.name}`;
  }
  const extra = [...actual.keys()].find((name) => !expected.has(name));
  return extra === undefined ? null : `there is an extra column "${extra}"`;
}

/** The name under which a table has a column, for a message. */
export function nameOfColumn(columns: Columns, column: Column): string {
  return [...columns].find(([, other]) => other === column)?.[0] ?? "";
}

/** A column that can be sorted. */
export function orderedColumn(columns: Columns, name: string): Column {
  const column = columnNamed(columns, name);
  let { type } = column;
  while (type.element !== undefined) type = type.element;
  if (type.isUnordered)
    throw new TypeError(`The column "${name}" has the type ${column.type.name}, which has no order.`);
  return column;
}
