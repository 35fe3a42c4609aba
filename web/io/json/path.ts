import type { Rule } from "../check-options.ts";

/** Keys that lead into a value: `"data.items"`, or `["data", "items"]` where a key holds a point. */
export type JsonPath = string | readonly string[];

export function isPath(value: unknown): boolean {
  return [value].flat().every((key) => typeof key === "string");
}

export function keysOfPath(path: JsonPath): readonly string[] {
  return typeof path === "string" ? path.split(".") : path;
}

export const PATH_RULE: Rule = ['keys with points between them, such as "data.items", or an array of keys', isPath];
