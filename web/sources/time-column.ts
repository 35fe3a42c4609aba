import { type Column, type Columns, columnNamed } from "../engine/columns/column.ts";
import { INSTANT, LONG } from "../engine/types/data-type.ts";

/** The named column, which must hold instants or nanoseconds since the epoch. */
export function timeColumnNamed(columns: Columns, name: string): Column {
  const column = columnNamed(columns, name);
  if (column.type === INSTANT || column.type === LONG) return column;
  throw new TypeError(`The time column "${name}" must be Instant or long, but is ${column.type.name}.`);
}
