import { findType } from "../../engine/types/data-type.ts";
import { BOOLEAN_RULE, ENCODING_RULE, oneOf, type Rule, typesRule } from "../check-options.ts";
import { CELL_RULES, type CellOptions } from "../csv/cell-options.ts";
import { SOURCE_RULES, type SourceOptions } from "../source/source-options.ts";
import { type JsonPath, PATH_RULE } from "./path.ts";

export interface JsonOptions extends CellOptions, SourceOptions {
  /** Where the rows are, as in `"data.items"`. It is needed only if several places could hold them. */
  path?: JsonPath;
  /** Whether each top-level value is one row, even if there is only one. By default that is found out. */
  lines?: boolean;
  /**
   * How the table is laid out, in pandas' words: a value for each row, an array of cells for each row, an object for
   * each column, or an object for each row. In the last two, the keys of the rows become the column `Index`.
   */
  orient?: "records" | "values" | "columns" | "index";
  /** For rows that are arrays: whether the first one names the columns. */
  header?: boolean;
  /** Types for some columns, in place of the inferred ones, as in `{ Zip: "String", Sizes: "int[]" }`. */
  types?: Readonly<Record<string, string>>;
  /** The encoding of a file that is neither UTF-8 nor UTF-16, such as `"windows-1252"`. */
  encoding?: string;
}

export interface JsonWriteOptions {
  /** Whether to write JSON Lines, one object a line, in place of an array. */
  lines?: boolean;
}

export const JSON_RULES: Readonly<Record<keyof JsonOptions, Rule>> = {
  path: PATH_RULE,
  lines: BOOLEAN_RULE,
  orient: oneOf("records", "values", "columns", "index"),
  header: BOOLEAN_RULE,
  types: typesRule(
    'an object that gives columns types such as "int", "String", "Instant" or "double[]"',
    (type) => findType(String(type)) !== undefined,
  ),
  ...CELL_RULES,
  encoding: ENCODING_RULE,
  ...SOURCE_RULES,
};
