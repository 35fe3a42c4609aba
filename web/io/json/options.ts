import { findType } from "../../engine/data-type.ts";
import { BOOLEAN_RULE, ENCODING_RULE, type Rule, typesRule } from "../check-options.ts";
import { EPOCH_UNIT_NANOS, type EpochUnit } from "./cells.ts";

/** Keys that lead into a value: `"data.items"`, or `["data", "items"]` where a key holds a point. */
export type JsonPath = string | readonly string[];

export interface JsonOptions {
  /** Where the rows are, as in `"data.items"`. It is needed only if several places could hold them. */
  path?: JsonPath;
  /** Whether each top-level value is one row, even if there is only one. By default that is found out. */
  lines?: boolean;
  /** Types for some columns, in place of the inferred ones, as in `{ Zip: "String", Sizes: "int[]" }`. */
  types?: Readonly<Record<string, string>>;
  /** The unit of the numbers in columns that `types` makes Instants. They count from 1970. */
  epochUnit?: EpochUnit;
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `"windows-1252"`. */
  encoding?: string;
}

export interface JsonWriteOptions {
  /** Whether to write JSON Lines, one object a line, in place of an array. */
  lines?: boolean;
}

export function isPath(value: unknown): boolean {
  return [value].flat().every((key) => typeof key === "string");
}

export function keysOfPath(path: JsonPath): readonly string[] {
  return typeof path === "string" ? path.split(".") : path;
}

export const JSON_RULES: Readonly<Record<keyof JsonOptions, Rule>> = {
  path: ['keys with points between them, such as "data.items", or an array of keys', isPath],
  lines: BOOLEAN_RULE,
  types: typesRule(
    'an object that gives columns types such as "int", "String", "Instant" or "double[]"',
    (type) => findType(String(type)) !== undefined,
  ),
  epochUnit: ['"s", "ms", "us" or "ns"', (value) => Object.hasOwn(EPOCH_UNIT_NANOS, String(value))],
  encoding: ENCODING_RULE,
};
