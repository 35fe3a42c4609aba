import type { Expression } from "./expression.ts";
import type { Site } from "./site.ts";

/** A time value's text as a String, with null for null, or undefined if the value is of no time type. */
export function timeTextOf(_value: Expression, _site: Site): Expression | undefined {
  return undefined;
}
