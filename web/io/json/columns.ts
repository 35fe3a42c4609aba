// The names and types of the columns in a layout.

import {
  arrayOf,
  BOOLEAN,
  type DataType,
  DOUBLE,
  INSTANT,
  INT,
  LOCAL_DATE,
  LONG,
  STRING,
  typeNamed,
} from "../../engine/data-type.ts";
import { suggestion } from "../../engine/nearest-name.ts";
import { type JsonPlace, Seen } from "../../wasm/json-scanner.ts";
import { legalColumnNames } from "../column-names.ts";
import { checkFileColumns, checkHeading } from "../text-limits.ts";
import type { Field } from "./layout.ts";

export interface JsonColumn extends Field {
  readonly name: string;
  readonly type: DataType;
}

/** Each type, with all that it can hold. A column gets the first that holds what it has. */
const INFERRED: readonly (readonly [DataType, number])[] = [
  [BOOLEAN, Seen.Boolean],
  [INT, Seen.Int],
  [LONG, Seen.Int | Seen.Long | Seen.Inexact],
  [DOUBLE, Seen.Int | Seen.Long | Seen.Double | Seen.NonFiniteText],
  [LOCAL_DATE, Seen.DateText],
  [INSTANT, Seen.InstantText],
];

function inferType(place: JsonPlace): DataType {
  const { seen } = place;
  if (seen === Seen.Array) return arrayOf(inferType(place.element()));
  if (seen === 0 || seen === Seen.NonFiniteText) return STRING;
  return INFERRED.find(([, holds]) => (seen & ~holds) === 0)?.[0] ?? STRING;
}

/** A field for each key of nested objects. One that is given a type stays whole. */
function flatten(field: Field, chosen: ReadonlyMap<string, unknown>): Field[] {
  const { heading, place, rows } = field;
  checkHeading(heading);
  const members = place.seen === Seen.Object ? [...place.members()] : [];
  if (members.length === 0 || chosen.has(heading) || chosen.has(legalColumnNames([heading]).join())) return [field];
  return members.flatMap(([key, member]) => flatten({ heading: `${heading}.${key}`, place: member, rows }, chosen));
}

/** `types` may use a column's name, or its keys with points between them. */
export function columnsOf(fields: readonly Field[], types: Readonly<Record<string, string>>): JsonColumn[] {
  const chosen = new Map(Object.entries(types));
  const leaves = fields.flatMap((field) => flatten(field, chosen));
  checkFileColumns(leaves.length);
  const headings = leaves.map(({ heading }) => heading);
  const names = legalColumnNames(headings);
  const unknown = [...chosen.keys()].find((name) => !names.includes(name) && !headings.includes(name));
  if (unknown !== undefined) {
    throw new Error(`It has no column "${unknown}", which the option types names.${suggestion(unknown, names)}`);
  }
  return leaves.map((leaf, index) => {
    const name = names[index] as string;
    const typeName = chosen.get(name) ?? chosen.get(leaf.heading);
    return { ...leaf, name, type: typeName === undefined ? inferType(leaf.place) : typeNamed(typeName) };
  });
}
