// Finds the rows of a surveyed document.

import { suggestion } from "../../engine/nearest-name.ts";
import { type JsonPlace, MOST_KEYS, Seen } from "../../wasm/json-scanner.ts";
import { type JsonOptions, type JsonPath, keysOfPath } from "./options.ts";

/** The values under one top-level heading. Each value at `rows` is a row. */
export interface Field {
  readonly heading: string;
  readonly place: JsonPlace;
  readonly rows: JsonPlace;
}

export interface Layout {
  readonly size: number;
  readonly fields: readonly Field[];
}

const MOST_LISTED = 8;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED).map((name) => JSON.stringify(name));
  return shown.join(", ") + (names.length > MOST_LISTED ? ", …" : "");
}

function membersOf(place: JsonPlace): Map<string, JsonPlace> {
  if ((place.seen & Seen.TooManyKeys) === 0) return place.members();
  throw new Error(
    `It has too many different keys to make columns of. The most is ${MOST_KEYS.toLocaleString("en-US")}.`,
  );
}

function follow(root: JsonPlace, path: JsonPath): JsonPlace {
  let place = root;
  for (const key of keysOfPath(path)) {
    while (place.seen === Seen.Array) place = place.element();
    const members = membersOf(place);
    const member = members.get(key);
    if (member === undefined) {
      const keys = [...members.keys()];
      const advice = suggestion(key, keys) || (keys.length > 0 ? ` The keys there are ${listed(keys)}.` : "");
      throw new Error(`It has no key "${key}", which the option path names.${advice}`);
    }
    place = member;
  }
  return place;
}

/** Each value at the place is a row. */
function rowLayout(rows: JsonPlace): Layout {
  const size = rows.count;
  if (rows.seen !== 0 && (rows.seen & Seen.Object) === 0)
    return { size, fields: [{ heading: "Value", place: rows, rows }] };
  if (rows.strayLine > 0) throw new Error(`Its line ${rows.strayLine} has a row that is not an object, as others are.`);
  return { size, fields: Array.from(membersOf(rows), ([heading, place]) => ({ heading, place, rows })) };
}

function holdsRows(place: JsonPlace): boolean {
  return place.seen === Seen.Array && (place.element().seen & Seen.Object) !== 0;
}

/** The columns of an object that has nothing but arrays of plain values, or else none. */
function arrayFields(object: JsonPlace): Field[] {
  const members = [...object.members()];
  if (object.seen !== Seen.Object || members.some(([, place]) => place.seen !== Seen.Array || holdsRows(place)))
    return [];
  return members.map(([heading, array]) => ({ heading, place: array.element(), rows: array.element() }));
}

function columnLayout(fields: readonly Field[], first: Field): Layout {
  const size = first.rows.count;
  const other = fields.find(({ rows }) => rows.count !== size);
  if (other === undefined) return { size, fields };
  throw new Error(
    `Its arrays differ in length: "${first.heading}" has ${size}, and "${other.heading}" has ${other.rows.count}. ` +
      "Pass { path } to read one of them, or { lines: true } to read the object as one row.",
  );
}

/** The places inside an object that `fits` accepts, by path. It looks into no array. */
function search(object: JsonPlace, fits: (place: JsonPlace) => boolean): (readonly [string, JsonPlace])[] {
  return [...object.members()].flatMap(([key, member]) =>
    fits(member)
      ? [[key, member] as const]
      : search(member, fits).map(([path, place]) => [`${key}.${path}`, place] as const),
  );
}

function holdsColumns(place: JsonPlace): boolean {
  const fields = arrayFields(place);
  return fields.length > 1 && new Set(fields.map(({ rows }) => rows.count)).size === 1;
}

/** A lone object wraps the rows, or else is one. */
function wrapperLayout(object: JsonPlace): Layout {
  const tables = search(object, (place) => holdsRows(place) || holdsColumns(place));
  const [only] = tables;
  if (only !== undefined && tables.length === 1) return layoutAt(only[1]);
  const doubts = only ? tables : search(object, (place) => place.seen === Seen.Array && place.element().count === 0);
  const paths = doubts.map(([path]) => path);
  if (paths.length === 0) return rowLayout(object);
  throw new Error(
    `Its rows may be at ${listed(paths)}. Pass { path: ${JSON.stringify(paths[0])} } to choose, ` +
      "or { lines: true } to read the object as one row.",
  );
}

function layoutAt(place: JsonPlace): Layout {
  if (place.seen === Seen.Array && (place.count === 1 || holdsRows(place))) return rowLayout(place.element());
  if (place.count > 1) return rowLayout(place);
  const fields = arrayFields(place);
  return fields[0] === undefined ? rowLayout(place) : columnLayout(fields, fields[0]);
}

/** Two forms of a pandas DataFrame would pass for a table, with its rows and columns mixed up. */
function refuseDataFrame(object: JsonPlace): void {
  const members = object.members();
  const data = members.get("data");
  const isSplit = members.get("columns")?.seen === Seen.Array && data?.seen === Seen.Array && holdsArrays(data);
  const isByIndex = members.size > 0 && [...members.values()].every(isKeyedByIndex);
  if (!isSplit && !isByIndex) return;
  throw new Error(
    `It has ${isSplit ? "its headings apart from its rows" : "columns keyed by row number"}, as pandas writes. ` +
      'Save it with orient="records", or pass { lines: true } to read the object as one row.',
  );
}

function holdsArrays(array: JsonPlace): boolean {
  return array.element().seen === Seen.Array;
}

function isKeyedByIndex(place: JsonPlace): boolean {
  const keys = (place.seen & ~Seen.TooManyKeys) === Seen.Object ? [...place.members().keys()] : [];
  return keys.length > 0 && keys.every((key, index) => key === String(index));
}

export function findLayout(root: JsonPlace, { path, lines }: JsonOptions): Layout {
  if (root.count === 0 && lines !== true) throw new Error("It is empty.");
  if (path !== undefined) return layoutAt(follow(root, path));
  if (lines === true) return rowLayout(root);
  if (root.count > 1 && lines === false)
    throw new Error("It has several top-level values, and the option lines is false.");
  const isLoneObject = root.count === 1 && root.seen === Seen.Object;
  if (isLoneObject) refuseDataFrame(root);
  const mayWrap = isLoneObject && arrayFields(root).length === 0;
  return mayWrap ? wrapperLayout(root) : layoutAt(root);
}
