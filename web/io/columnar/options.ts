import { checkOptions, oneOf, type Rule } from "../check-options.ts";
import { SOURCE_RULES, type SourceOptions } from "../source/source-options.ts";

export interface ColumnarOptions extends SourceOptions {
  /** The columns to read, in this order. A struct's name stands for all its fields. The default is every column. */
  columns?: string | readonly string[];
  /** What becomes of a value that its column's type cannot hold, such as a time in 9999. The default is an error. */
  outOfRange?: "error" | "null";
}

function isNames(value: unknown): boolean {
  const names = [value].flat();
  return names.length > 0 && names.every((name) => typeof name === "string");
}

export const COLUMNAR_RULES: Readonly<Record<keyof ColumnarOptions, Rule>> = {
  columns: ["a column's name, or an array of one or more", isNames],
  outOfRange: oneOf("error", "null"),
  ...SOURCE_RULES,
};

export function checkColumnarOptions(taker: string, options: ColumnarOptions): void {
  checkOptions(taker, options, COLUMNAR_RULES);
}
