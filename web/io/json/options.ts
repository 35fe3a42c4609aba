import { findType } from "../../engine/data-type.ts";
import { suggestion } from "../../engine/nearest-name.ts";
import { isRecord } from "../../sources/script-data.ts";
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

export type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

export function isPath(value: unknown): boolean {
  return [value].flat().every((key) => typeof key === "string");
}

export function keysOfPath(path: JsonPath): readonly string[] {
  return typeof path === "string" ? path.split(".") : path;
}

function isEncoding(value: unknown): boolean {
  try {
    return Boolean(new TextDecoder(String(value)));
  } catch {
    return false;
  }
}

export const JSON_RULES: Readonly<Record<keyof JsonOptions, Rule>> = {
  path: ['keys with points between them, such as "data.items", or an array of keys', isPath],
  lines: ["true or false", (value) => typeof value === "boolean"],
  types: [
    'an object that gives columns types such as "int", "String", "Instant" or "double[]"',
    (value) => isRecord(value) && Object.values(value).every((type) => findType(String(type)) !== undefined),
  ],
  epochUnit: ['"s", "ms", "us" or "ns"', (value) => Object.hasOwn(EPOCH_UNIT_NANOS, String(value))],
  encoding: ['the name of an encoding, such as "windows-1252"', isEncoding],
};

/** `taker` is the function that the options were given to. */
export function checkOptions(taker: string, options: unknown, rules: Readonly<Record<string, Rule>>): void {
  const names = Object.keys(rules);
  if (!isRecord(options))
    throw new TypeError(`The options of ${taker} are an object, with any of ${names.join(", ")}.`);
  for (const [name, value] of Object.entries(options)) {
    const rule = names.includes(name) ? rules[name] : undefined;
    if (rule === undefined) {
      const advice = suggestion(name, names) || ` Its options are ${names.join(", ")}.`;
      throw new TypeError(`${taker} has no option ${name}.${advice}`);
    }
    if (value !== undefined && !rule[1](value))
      throw new TypeError(`The option ${name} of ${taker} must be ${rule[0]}.`);
  }
}
