// The words in which the shape of untrusted data is written, for valibot to check.

import * as v from "valibot";
import type { ColumnGroup, ColumnHint } from "../engine/attributes/layout-hints.ts";
import type { ColumnHeader } from "./grid/grid-data.ts";
import { LIMITS } from "./limits.ts";

export type Schema<Value> = v.GenericSchema<Value>;

/** An object with a schema for each field, so that a field added to `Shape` does not compile until it is checked. */
export function shape<Shape>(fields: { readonly [Field in keyof Shape]-?: Schema<Shape[Field]> }): Schema<Shape> {
  return v.object(fields as v.ObjectEntries) as Schema<unknown> as Schema<Shape>;
}

export function text(limit: number): Schema<string> {
  return v.custom((value) => typeof value === "string" && value.length <= limit);
}

export function between(least: number, most: number): Schema<number> {
  return v.custom((value) => typeof value === "number" && value >= least && value <= most);
}

export function wholeBetween(least: number, most: number): Schema<number> {
  return v.custom((value) => Number.isSafeInteger(value) && (value as number) >= least && (value as number) <= most);
}

/** For items that are too many to take a schema each. A list that is too long is not read. */
export function listWhere<Item>(isItem: (item: unknown) => boolean, limit: number): Schema<readonly Item[]> {
  // Unlike `every`, `findIndex` visits the holes of a sparse array.
  return v.custom(
    (value) => Array.isArray(value) && value.length <= limit && value.findIndex((item) => !isItem(item)) < 0,
  );
}

/** Valibot's `array` would copy every item before its length could be refused. */
export function list<Item>(schema: Schema<Item>, limit: number): Schema<readonly Item[]> {
  return listWhere((item) => v.is(schema, item), limit);
}

/** Adds a rule. Unlike a pipe's, it sees the fields that the schema does not know. */
export function where<Value>(schema: Schema<Value>, holds: (value: Value) => boolean): Schema<Value> {
  return v.custom((value) => v.is(schema, value) && holds(value));
}

export const COUNT: Schema<number> = wholeBetween(0, Infinity);
export const NAME: Schema<string> = text(LIMITS.name);

const GROUP: Schema<ColumnGroup> = shape<ColumnGroup>({ name: NAME, color: v.nullable(wholeBetween(0, 0xffffff)) });
export const HINT: Schema<ColumnHint> = shape<ColumnHint>({
  place: COUNT,
  isFrozen: v.boolean(),
  width: v.optional(COUNT),
  isHidden: v.boolean(),
  groups: list(v.nullable(GROUP), LIMITS.groupLevels),
});

export const COLUMNS: Schema<readonly ColumnHeader[]> = list(
  shape<ColumnHeader>({ name: NAME, type: NAME, hint: v.optional(HINT) }),
  LIMITS.columns,
);
