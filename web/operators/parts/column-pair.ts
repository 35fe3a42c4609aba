import { type Column, type Columns, columnNamed } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";

export interface Pair {
  readonly name: string;
  readonly source: string;
}

/** Reads `"Name"` or `"New = Old"`. */
export function parsePair(text: string): Pair {
  const [name = "", source = name, ...rest] = text.split(/==?/).map((part) => part.trim());
  if (rest.length > 0) throw new Error(`Expected "Name" or "New = Old", but got "${text}".`);
  return { name, source };
}

/** The columns that pairs pick, under their new names. */
export function pairedColumns(columns: Columns, pairs: readonly string[]): Columns {
  const picked = new Map<string, Column>();
  for (const { name, source } of pairs.map(parsePair)) {
    const column = columnNamed(columns, source);
    if (picked.has(checkColumnName(name))) throw new Error(`The column "${name}" is listed twice.`);
    picked.set(name, column);
  }
  return picked;
}
