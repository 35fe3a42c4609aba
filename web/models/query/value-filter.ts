// The quick filter that finds one value. It loads nothing of the engine, so the page can use it.

import { termsOf } from "./filter-terms.ts";

const BARE_TYPES: ReadonlySet<string> = new Set(
  "byte short int long float double boolean Instant LocalDate LocalTime Duration".split(" "),
);

/** Whether a formula writes the values of a type as a cell does, so that a cell's text finds its value. */
export function isFoundByText(type: string): boolean {
  return BARE_TYPES.has(type) || type === "String" || type === "char";
}

/** `text` is the cell's exact text. A text box would drop a line break, so such characters are escaped. */
export function valueFilter(type: string, text: string | null, operator: "=" | "!=" = "="): string {
  if (text === null || BARE_TYPES.has(type)) return `${operator}${text}`;
  const escaped = text
    .replace(/["\\]/g, "\\$&")
    .replace(/[\p{Cc}\p{Cs}]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `${operator}"${escaped}"`;
}

/** What keeps the rows that both keep. The language has no brackets, so each alternative gets the term. */
export function narrowedFilter(filter: string, term: string): string {
  if (filter.trim() === "") return term;
  return termsOf(filter)
    .map(([own, joint]) => [own.trim(), ...(joint === "&&" ? [] : ["&&", term]), joint].join(" "))
    .join(" ")
    .trim();
}
