import { spreadsheetText } from "../../io/spreadsheet-text.ts";
import type { ColumnHeader } from "../../models/grid/grid-data.ts";

/** A negative number, duration or period. The text decides, since a script can claim any type for a column. */
const NEGATIVE_VALUE: RegExp = /^-(?:\d[\d.]*(?:e[-+]?\d+)?|Infinity|P[\d.YMWDTHS]+)$/;

const BREAKS_A_FIELD: RegExp = /["\t\r\n]/;

/** A spreadsheet that also splits pasted text at commas or semicolons would find a formula here. */
const HIDES_A_FORMULA: RegExp = /[,;]\s*[=+\-@]/;

function escaped(text: string, type: string): string {
  return type !== "String" && NEGATIVE_VALUE.test(text) ? text : spreadsheetText(text);
}

/** Cells, given by column, as a spreadsheet takes them from the clipboard. Null is an empty field. */
export function tabSeparated(
  columns: readonly ColumnHeader[],
  cells: readonly (readonly (string | null)[])[],
  { hasHeader, escapesFormulas }: { hasHeader: boolean; escapesFormulas: boolean },
): { text: string; escapedCount: number } {
  let escapedCount = 0;
  const fieldOf = (text: string, type: string): string => {
    const field = escapesFormulas ? escaped(text, type) : text;
    if (field !== text) escapedCount++;
    const isQuoted = BREAKS_A_FIELD.test(field) || (escapesFormulas && HIDES_A_FORMULA.test(field));
    return isQuoted ? `"${field.replaceAll('"', '""')}"` : field;
  };
  const header = hasHeader ? [columns.map(({ name }) => fieldOf(name, "String"))] : [];
  const rows = (cells[0] ?? []).map((_, row) =>
    columns.map(({ type }, across) => fieldOf(cells[across]?.[row] ?? "", type)),
  );
  return { text: [...header, ...rows].map((fields) => fields.join("\t")).join("\n"), escapedCount };
}
