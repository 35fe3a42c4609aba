// The layouts that one survey shows: a value for each row, or an array for each column.

import { type JsonPlace, MOST_KEYS, Seen } from "../../wasm/json/json-scanner.ts";
import { advise, Doubt } from "../reading/read-report.ts";

/** The values under one top-level heading. Each value at `rows` is a row. */
export interface Field {
  readonly heading: string;
  readonly place: JsonPlace;
  readonly rows: JsonPlace;
}

export interface Layout {
  readonly size: number;
  readonly fields: readonly Field[];
  /** How many of the values at a field's `rows` are no rows, but a header. */
  readonly headerRows?: number;
  /** Keys that must be the same, row by row, in each of these. */
  readonly rowKeys?: readonly Field[];
}

export function membersOf(place: JsonPlace): Map<string, JsonPlace> {
  if ((place.seen & Seen.TooManyKeys) === 0) return place.members();
  throw new Doubt(
    advise`It has too many different keys to make columns of. The most is ${MOST_KEYS.toLocaleString("en-US")}. If each
      key names a row, pass ${{ orient: "index" }}.`,
  );
}

/** Each value at the place is a row. */
export function rowLayout(rows: JsonPlace): Layout {
  const size = rows.count;
  if (rows.seen !== 0 && (rows.seen & Seen.Object) === 0)
    return { size, fields: [{ heading: "Value", place: rows, rows }] };
  if (rows.strayLine > 0) throw new Error(`Its line ${rows.strayLine} has a row that is not an object, as others are.`);
  return { size, fields: Array.from(membersOf(rows), ([heading, place]) => ({ heading, place, rows })) };
}

export function holdsRows(place: JsonPlace): boolean {
  return place.seen === Seen.Array && (place.element().seen & Seen.Object) !== 0;
}

/** The columns of an object that has nothing but arrays of plain values, or else none. */
export function arrayFields(object: JsonPlace): Field[] {
  const members = [...object.members()];
  if (object.seen !== Seen.Object || members.some(([, place]) => place.seen !== Seen.Array || holdsRows(place)))
    return [];
  return members.map(([heading, array]) => ({ heading, place: array.element(), rows: array.element() }));
}

function columnLayout(fields: readonly Field[], first: Field): Layout {
  const size = first.rows.count;
  const other = fields.find(({ rows }) => rows.count !== size);
  if (other === undefined) return { size, fields };
  throw new Doubt(
    advise`Its arrays differ in length: "${first.heading}" has ${size}, and "${other.heading}" has ${other.rows.count}.
      Pass { path } to read one of them, or ${{ lines: true }} to read the object as one row.`,
  );
}

export function holdsColumns(place: JsonPlace): boolean {
  const fields = arrayFields(place);
  return fields.length > 1 && new Set(fields.map(({ rows }) => rows.count)).size === 1;
}

/** Each of these values is a row, if the place's own are not. */
export function holdsList(place: JsonPlace): boolean {
  return place.seen === Seen.Array && (place.count === 1 || holdsRows(place));
}

export function layoutAt(place: JsonPlace): Layout {
  if (holdsList(place)) return rowLayout(place.element());
  if (place.count > 1) return rowLayout(place);
  const fields = arrayFields(place);
  return fields[0] === undefined ? rowLayout(place) : columnLayout(fields, fields[0]);
}
