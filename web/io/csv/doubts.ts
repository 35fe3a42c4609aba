// What a column's own cells leave open is settled by the other columns, or else by the user.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { STRING } from "../../engine/types/data-type.ts";
import { Finding, Style } from "../../wasm/csv/csv-scanner.ts";
import { advise, Doubt, type ReadReport } from "../reading/read-report.ts";
import type { ColumnReader } from "./column-reader.ts";
import { DATE_STYLES, DECIMAL_STYLES, isNumeric } from "./readings.ts";

/** The decimal mark for a column in which every mark might also group thousands, or undefined. */
function decimalStyle(reader: ColumnReader, shown: ReadonlySet<Style>, delimiter: string): Style | undefined {
  // Between commas 1.500 is seldom 1500, and a column of "1,2" may be lists. Between semicolons it often is.
  const isPlain = !reader.found(Finding.DoubtfulComma) && delimiter !== ";";
  if (isPlain && (shown.size === 0 || shown.has(Style.DecimalPoint))) return Style.DecimalPoint;
  return shown.size === 1 && !(isPlain && delimiter === ",") ? [...shown][0] : undefined;
}

/** `place` is such as "line 2". */
export function styleDoubt(name: string, isNumber: boolean, text: string, place: string): Doubt {
  const advice = isNumber
    ? advise`whose mark may start the decimals or group thousands. Pass the decimal mark: ${{ decimal: "." }} or ${{ decimal: "," }}.`
    : advise`which may start with the day or the month. Pass ${{ dateOrder: "dmy" }} or ${{ dateOrder: "mdy" }}.`;
  return new Doubt(
    advise`Its column ${name} has ${describeValue(text)} on ${place}, ${advice} To keep it as text, pass ${{ types: { [name]: "String" } }}.`,
  );
}

function isSure(reader: ColumnReader): boolean {
  return reader.found(Finding.SureStyle) && reader.reading.type !== STRING;
}

/** Gives each doubtful column the style that the sure ones share, after which it may need another pass. */
export function settleDoubts(
  readers: readonly ColumnReader[],
  delimiter: string,
  lineNoun: string,
  { guesses, notes }: ReadReport,
): void {
  const sure = readers.filter(isSure);
  const stylesOf = (numeric: boolean): ReadonlySet<Style> =>
    new Set(sure.filter(({ reading }) => isNumeric(reading) === numeric).map(({ reading }) => reading.style));
  const [numberStyles, dateStyles] = [stylesOf(true), stylesOf(false)];
  const optionOf = (styles: ReadonlySet<Style>, values: Readonly<Record<string, Style>>): string | undefined =>
    styles.size === 1 ? Object.entries(values).find(([, style]) => styles.has(style))?.[0] : undefined;
  guesses.decimal = optionOf(numberStyles, DECIMAL_STYLES);
  guesses.dateOrder = optionOf(dateStyles, DATE_STYLES);
  const [dayFirst, monthFirst] = [Style.DayFirst, Style.MonthFirst].map((style) =>
    sure.find(({ reading }) => reading.style === style),
  );
  if (dayFirst !== undefined && monthFirst !== undefined)
    notes.push(
      advise`Its column ${dayFirst.plan.name} has the day first, and ${monthFirst.plan.name} the month. Each was read so.`,
    );
  for (const reader of readers) {
    const { doubt, reading } = reader;
    if (doubt === undefined || reading.isStyleChosen || reading.type === STRING || isSure(reader)) continue;
    const shown = isNumeric(reading) ? numberStyles : dateStyles;
    const agreed = shown.size === 1 ? [...shown][0] : undefined;
    const style = isNumeric(reading) ? decimalStyle(reader, shown, delimiter) : agreed;
    if (style === undefined)
      throw styleDoubt(reader.plan.name, isNumeric(reading), doubt.text, `${lineNoun} ${doubt.line}`);
    reader.settle(style);
  }
}

/** A spreadsheet pads a title to the table's width. Taken as the header, it names few columns and makes all text. */
export function refuseTitle(readers: readonly ColumnReader[], headings: readonly string[], headerLine: number): void {
  const filled = readers.filter((reader) => !reader.isEmpty);
  const namedCount = headings.filter((heading) => heading !== "").length;
  // An index column has no name, but it comes first.
  const namesFew = filled.length > 2 * namedCount || (filled.length === 2 && namedCount === 1 && headings[0] !== "");
  if (namesFew && filled.every((reader) => reader.reading.type === STRING)) {
    throw new Doubt(
      advise`Its first row names only ${namedCount} of ${filled.length} columns, so it looks like a title. Pass the number
        of lines above the header: ${{ skipLines: headerLine }}, or ${{ skipLines: headerLine - 1 }} if that is the header.`,
    );
  }
}
