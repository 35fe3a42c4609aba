// Totals among the rows, which would count twice in a sum, and notes below them.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { CsvScanner } from "../../wasm/csv/csv-scanner.ts";
import { type Advice, advise } from "../reading/read-report.ts";
import type { Example } from "./column-reader.ts";
import type { TableOptions } from "./options.ts";
import type { ColumnSurvey } from "./survey.ts";

const TOTAL =
  /^(grand |overall )?(totals?|totale|totaal|totalt|sum|summe|(ins)?gesamt|gesamtsumme|gesamtergebnis|ensemble|razem|итого|всего|合計|合计|总计)( général| general)?\s*:?$/i;
const SUBTOTAL = /^(sub-?total|zwischensumme|sous-total)\b|\S total$/i;
const REMARK = /^[*©[]|^(sources?|notes?)\b|: |(\S+ ){4}/i;
const LAST_ROWS = 20;
/** The columns in which a row has its label, and those that are looked at to see that it has nothing else. */
const LABEL_COLUMNS = 2;
const SEEN_COLUMNS = 8;

export interface LastRow {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The rows at the end of what has been scanned. Any batch may be the last, so each is kept, but as bytes. */
export class LastRows {
  private kept: readonly { readonly line: number; readonly texts: () => string[] }[] = [];

  add(scanner: CsvScanner, count: number, width: number): void {
    const rows = Array.from(
      { length: Math.min(count, LAST_ROWS) },
      (_, index) => Math.max(count - LAST_ROWS, 0) + index,
    );
    const added = scanner
      .keepRows(rows, Math.min(width, SEEN_COLUMNS))
      .map((texts, index) => ({ line: scanner.cellLine(rows[index] as number, 0), texts }));
    this.kept = [...this.kept, ...added].slice(-LAST_ROWS);
  }

  read(): LastRow[] {
    return this.kept.map(({ line, texts }) => ({ line, cells: texts().map((text) => text.slice(0, 200)) }));
  }
}

/** The first of the rows at the end that are a total or remarks. */
export function footerOf(rows: readonly LastRow[]): Example | undefined {
  const isRemark = ({ cells: [first = "", ...others] }: LastRow): boolean =>
    others.length > 0 && others.every((cell) => cell === "") && REMARK.test(first);
  const lastIndex = rows.findLastIndex((row) => !isRemark(row));
  const [last, remark] = [rows[lastIndex], rows[lastIndex + 1]];
  const text = last?.cells.slice(0, LABEL_COLUMNS).find((cell) => TOTAL.test(cell));
  if (last !== undefined && text !== undefined && lastIndex > 1) return { line: last.line, text };
  // Where other rows have such long labels, these are rows too.
  const standsOut = last !== undefined && !REMARK.test(last.cells[0] ?? "");
  return standsOut && remark !== undefined ? { line: remark.line, text: remark.cells[0] as string } : undefined;
}

export function totalNotes(
  rows: readonly LastRow[],
  survey: readonly ColumnSurvey[],
  { skipLastLines = 0, skipRows = 0 }: TableOptions,
  lineNoun: string,
): Advice[] {
  const notes: Advice[] = [];
  const footer = footerOf(rows);
  if (footer !== undefined) {
    const count = (rows.at(-1) as LastRow).line - footer.line + 1;
    notes.push(
      advise`Its ${lineNoun} ${footer.line} has ${describeValue(footer.text)}, and was read as data. To leave it out${count > 1 ? ", with what follows" : ""},
        pass ${{ skipLastLines: skipLastLines + count }}.`,
    );
  }
  if (!survey.some(({ kind }) => kind === "number")) return notes;
  const labels = survey.slice(0, LABEL_COLUMNS).map(({ texts }) => texts);
  const [top] =
    labels.find(([first = "", ...others]) => TOTAL.test(first) && others.length > 1 && !others.includes(first)) ?? [];
  if (top !== undefined)
    notes.push(
      advise`Its first row of data has ${describeValue(top)}. To leave it out, pass ${{ skipRows: skipRows + 1 }}.`,
    );
  const isSubtotal = (text: string): boolean => SUBTOTAL.test(text) && !TOTAL.test(text);
  const subtotal = labels.find((texts) => texts.filter(isSubtotal).length < texts.length / 2)?.find(isSubtotal);
  if (subtotal !== undefined)
    notes.push(
      advise`It has rows such as ${describeValue(subtotal)}, which a sum would count twice. A filter can leave them out.`,
    );
  return notes;
}
