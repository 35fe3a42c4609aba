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
} from "../../engine/types/data-type.ts";
import { CellType } from "../../wasm/csv/csv-scanner.ts";
import { type JsonPlace, Seen } from "../../wasm/json/json-scanner.ts";
import { choicesByColumn } from "../csv/column-choices.ts";
import { type Reading, readingsOf } from "../csv/readings.ts";
import { legalColumnNames } from "../reading/column-names.ts";
import { checkFileColumns, checkHeading } from "../reading/text-limits.ts";
import type { JsonOptions } from "./options.ts";
import type { Field } from "./plain-layouts.ts";

export interface JsonColumn extends Field {
  readonly name: string;
  readonly type: DataType;
  /** The ways to read its strings as people write them, if the options call for that. */
  readonly readings: readonly Reading[];
  readonly isTypeChosen: boolean;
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

/** With a zone, a time needs no offset. */
function inferType(place: JsonPlace, hasZone: boolean): DataType {
  const { seen } = place;
  if (seen === Seen.Array) return arrayOf(inferType(place.element(), hasZone));
  if (seen === 0 || seen === Seen.NonFiniteText) return STRING;
  if (hasZone && (seen & ~(Seen.InstantText | Seen.WallText)) === 0) return INSTANT;
  return INFERRED.find(([, holds]) => (seen & ~holds) === 0)?.[0] ?? STRING;
}

/** A field for each key of nested objects. One that is given a type stays whole. */
function flatten(field: Field, chosen: ReadonlySet<string>): Field[] {
  const { heading, place, rows } = field;
  checkHeading(heading);
  const members = place.seen === Seen.Object ? [...place.members()] : [];
  if (members.length === 0 || chosen.has(heading) || chosen.has(legalColumnNames([heading]).join())) return [field];
  return members.flatMap(([key, member]) => flatten({ heading: `${heading}.${key}`, place: member, rows }, chosen));
}

/** The options may use a column's name, or its keys with points between them. */
export function columnsOf(fields: readonly Field[], options: JsonOptions): JsonColumn[] {
  const chosen = new Set(Object.keys({ ...options.types, ...options.formats }));
  const leaves = fields.flatMap((field) => flatten(field, chosen));
  checkFileColumns(leaves.length);
  const headings = leaves.map(({ heading }) => heading);
  const names = legalColumnNames(headings);
  return choicesByColumn(options, names, headings).map(({ type: typeName, format }, index) => {
    const leaf = leaves[index] as Field;
    const name = names[index] as string;
    if (format !== undefined) {
      const readings = readingsOf(options, { type: typeName, format });
      // A serial with a fraction is a time.
      const reading = (leaf.place.seen & Seen.Double ? readings.at(-1) : readings[0]) as Reading;
      return { ...leaf, name, type: reading.type, isTypeChosen: true, readings: [reading] };
    }
    const type = typeName === undefined ? inferType(leaf.place, options.timeZone !== undefined) : typeNamed(typeName);
    const innermost = type.name.replaceAll("[]", "");
    const isWritten = typeName !== undefined || (innermost === INSTANT.name && options.timeZone !== undefined);
    const readings = isWritten ? readingsOf(options, { type: innermost }) : [];
    return {
      ...leaf,
      name,
      type,
      isTypeChosen: typeName !== undefined,
      readings: readings.filter(({ cellType }) => cellType !== CellType.Text),
    };
  });
}
