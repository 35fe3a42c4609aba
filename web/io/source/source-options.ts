import { isColumnName } from "../../engine/columns/column-name.ts";
import type { Rule } from "../check-options.ts";

/** What every reader takes. */
export interface SourceOptions {
  /** The file to read in a ZIP archive that holds several. */
  entry?: string;
  /** The name of a last column that says which file each row is from. */
  sourceColumn?: string;
}

export const SOURCE_RULES: Readonly<Record<keyof SourceOptions, Rule>> = {
  entry: ["the name of a file in the archive", (value) => typeof value === "string"],
  sourceColumn: ['a column\'s name, such as "File"', (value) => typeof value === "string" && isColumnName(value)],
};
