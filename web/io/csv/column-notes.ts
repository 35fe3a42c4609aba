// Columns that were read by the rules, and perhaps not as their owner meant.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { DOUBLE, INT, STRING } from "../../engine/types/data-type.ts";
import { Finding, Style } from "../../wasm/csv/csv-scanner.ts";
import { type Advice, advise } from "../reading/read-report.ts";
import type { ColumnReader, Example } from "./column-reader.ts";
import type { TableOptions } from "./options.ts";
import { isNumeric } from "./readings.ts";
import { CODE, type ColumnSurvey } from "./survey.ts";

const MOST_STRAY_NOTES = 3;
const MOST_NAMED = 12;
const NUMBER = String.raw`[-+−(]?\s?\d[\d.,'’\s]*`;
const SIGN = String.raw`[$£¥\u20a0-\u20bf]`;
/** What naming the type reads. */
const MONEY_OR_SHARE = new RegExp(String.raw`^([-+−(]?${SIGN}\s?${NUMBER}|${NUMBER}(${SIGN}|%))\)?$`);
const UNIT_AFTER = new RegExp(
  String.raw`^${NUMBER}(?:\s([\p{L}°µ][\p{L}°/²³$]{0,5}\d?)|(°[CF]?|[kmµ]?g|[kcm]m|ml|ms|kW|kWh|lbs?|[KMG]B|px))$`,
  "u",
);
const UNIT_BEFORE = new RegExp(
  String.raw`^(USD|EUR|GBP|CHF|JPY|CAD|AUD|SEK|NOK|DKK|PLN|INR|CNY|BRL|[A-Z]{1,2}\$|kr\.?|Rs\.?)\s?${NUMBER}$`,
);
const NOTHING = /^(|-+|n\/?a|null|none)$/i;
const NULL_IN_TEXT = /^(NULL|null|#?N\/A|n\/a|\(null\)|\\N)$/;
const NULL_WORD = /^(-+|\.+|[:?]|#?n\/?a|null|none|nil|#.+[!?])$/i;
const TYPES_OF_KINDS = { number: "double", time: "Instant", boolean: "boolean" } as const;
/** From 1954 to 2064. */
const SERIAL_DAY = /^[2-5]\d{4}$/;

export interface ColumnFacts {
  readonly reader: ColumnReader;
  /** Absent for a column far to the right. */
  readonly survey: ColumnSurvey | undefined;
}

export interface FileFacts {
  readonly options: TableOptions;
  readonly delimiter: string;
  readonly lineNoun: string;
  readonly year: number;
  /** Of a sheet, the columns with any cell that was a number. */
  readonly numberColumns: ReadonlySet<number> | undefined;
  /** Lines that other notes are about. */
  readonly notedLines: readonly number[];
}

function valuesOf({ survey }: ColumnFacts): string[] {
  return survey?.samples.filter((text) => !NOTHING.test(text)) ?? [];
}

function allMatch(column: ColumnFacts, pattern: RegExp): boolean {
  const values = valuesOf(column);
  return values.length > 0 && values.every((text) => pattern.test(text));
}

function unitOf(column: ColumnFacts): string | undefined {
  const units = new Set(
    valuesOf(column).map((text) => (UNIT_AFTER.exec(text) ?? UNIT_BEFORE.exec(text))?.slice(1).join("")),
  );
  return units.size === 1 ? [...units][0] : undefined;
}

/** One note for all the columns, if there are any. `write` gets words such as `Its column A has "1"`. */
function about(
  columns: readonly ColumnFacts[],
  write: (subject: string, each: (valueFor: (column: ColumnFacts) => unknown) => object) => Advice,
): Advice[] {
  const [first] = columns;
  if (first === undefined) return [];
  const named = columns
    .slice(0, MOST_NAMED)
    .map(({ reader }) => reader.plan.name)
    .join(", ");
  const subject =
    columns.length === 1
      ? `Its column ${named} has`
      : `Its columns ${named}${columns.length > MOST_NAMED ? " and others" : ""} have`;
  return [
    write(subject, (valueFor) =>
      Object.fromEntries(columns.map((column) => [column.reader.plan.name, valueFor(column)])),
    ),
  ];
}

/** Only the first rows are at hand, and may have none that matches. */
function suchAs(columns: readonly ColumnFacts[], pattern: RegExp = /./): string {
  const sample = columns.flatMap(valuesOf).find((text) => pattern.test(text));
  return sample === undefined ? "" : ` such as ${describeValue(sample)}`;
}

/** The cell that alone, or with few others, keeps a column from being numbers or times. */
function strayOf({ reader, survey }: ColumnFacts): Example | undefined {
  if (survey?.kind === undefined) return undefined;
  const { valueCount, strayCount, firstStray } = survey;
  const isRare = valueCount >= 2 && (strayCount === 1 || strayCount * 9 <= valueCount);
  const stray = strayCount === 0 ? reader.latecomer : isRare ? firstStray : undefined;
  return stray === undefined || CODE.test(stray.text) ? undefined : stray;
}

function strayNotes(all: readonly ColumnFacts[], texts: readonly ColumnFacts[], file: FileFacts): Advice[] {
  const { lineNoun, notedLines, options } = file;
  // The option takes the place of the usual spellings, so it must list those that are in use.
  const nullsOf = ({ reader, survey }: ColumnFacts): readonly string[] =>
    survey?.texts.filter((text) => (reader.reading.type === STRING ? NULL_IN_TEXT : NULL_WORD).test(text)) ?? [];
  const nulls = options.nulls ?? [...new Set(all.flatMap(nullsOf))];
  const strays = texts.flatMap((column) => {
    const stray = strayOf(column);
    return stray === undefined || notedLines.includes(stray.line) ? [] : [{ ...stray, column }];
  });
  const notes = strays.map(({ text, line, column: { reader, survey } }) => {
    const { name } = reader.plan;
    const type = TYPES_OF_KINDS[survey?.kind ?? "number"];
    const isNullable = text.length <= 100 && !/^\d|\n/.test(text) && text !== survey?.firstText;
    const way = isNullable
      ? advise`If that means null, pass ${{ nulls: [...nulls, text] }}, which replaces the usual spellings.`
      : advise`To leave out such rows, pass ${{ types: { [name]: type }, badRows: "skip" }}.`;
    return advise`Its column ${name} is text because of ${describeValue(text)} on ${lineNoun} ${line}. ${way}
      To keep it so, pass ${{ types: { [name]: "String" } }}.`;
  });
  return notes.slice(0, MOST_STRAY_NOTES);
}

/** As in 68.351 beside 950. */
function mayGroupThousands(values: readonly string[]): boolean {
  const grouped = values.filter((text) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)).length;
  const plain = values.filter((text) => /^-?\d{1,3}$/.test(text)).length;
  return grouped > 1 && plain > 0 && grouped + plain === values.length;
}

/** As in 1.1 beside 1.10. */
function mayBeCodes(values: readonly string[]): boolean {
  return values.some((text) => /^\d+\.\d+$/.test(text) && values.includes(`${text}0`));
}

export function lateYearsNote(subject: string, year: number): Advice {
  return advise`${subject} years of two digits, some of which were read as after ${year + 1}. If they are past, pass ${{ firstYear: year - 99 }}.`;
}

export function columnNotes(all: readonly ColumnFacts[], file: FileFacts): Advice[] {
  const { options, delimiter, year } = file;
  const inferred = all.filter(({ reader }) => !reader.reading.isTypeChosen);
  const texts = inferred.filter(({ reader }) => reader.reading.type === STRING);
  const money = texts.filter((column) => allMatch(column, MONEY_OR_SHARE));
  const measures = texts.filter((column) => unitOf(column) !== undefined);
  // Beside points that group thousands, a comma is plainly decimal.
  const commas = inferred.filter(
    (column) =>
      column.reader.reading.style === Style.DecimalComma &&
      column.reader.reading.type.name === "double" &&
      delimiter !== ";" &&
      options.decimal === undefined &&
      !valuesOf(column).some((text) => /[.\s]\d{3},/.test(text)),
  );
  const late = all.filter(({ reader }) => reader.found(Finding.LateYear) && options.firstYear === undefined);
  const serials = inferred.filter(
    (column) =>
      column.reader.reading.type === INT &&
      /date|(^|_)day$|datum/i.test(column.reader.plan.name) &&
      allMatch(column, SERIAL_DAY),
  );
  const doubles = inferred.filter(
    ({ reader }) => reader.reading.type === DOUBLE && !file.numberColumns?.has(reader.plan.index),
  );
  const points = doubles.filter(
    (column) =>
      options.decimal === undefined &&
      column.reader.reading.style === Style.DecimalPoint &&
      mayGroupThousands(valuesOf(column)),
  );
  const codes = doubles.filter((column) => file.numberColumns === undefined && mayBeCodes(valuesOf(column)));
  const converted = inferred.filter(
    ({ reader }) => isNumeric(reader.reading) && file.numberColumns?.has(reader.plan.index) === false,
  );
  const hasNullNa = all.some(({ reader, survey }) => reader.reading.type !== STRING && survey?.texts.includes("NA"));
  const mayBeNa = hasNullNa && options.nulls === undefined;
  const nas = texts.filter(
    ({ reader }) => mayBeNa && reader.found(Finding.BareNa) && reader.reading.style !== Style.BareNaIsNull,
  );
  return [
    ...about(
      money,
      (subject, each) =>
        advise`${subject} values${suchAs(money)}, which stay text. For numbers, pass ${{ types: each(() => "double") }}.`,
    ),
    ...about(
      measures,
      (subject, each) =>
        advise`${subject} values${suchAs(measures)}, which stay text. For numbers, pass ${{ units: each(unitOf) }}.`,
    ),
    ...about(
      commas,
      (
        subject,
        each,
      ) => advise`${subject} values${suchAs(commas, /,/)}, whose comma was read as a decimal mark. If it is one, pass
      ${{ decimal: "," }}. If they are lists, pass ${{ types: each(() => "String") }}.`,
    ),
    ...about(
      converted,
      (subject, each) =>
        advise`${subject} text${suchAs(converted)}, which was read as numbers. To keep it as text, pass ${{ types: each(() => "String") }}.`,
    ),
    ...about(
      points,
      (
        subject,
      ) => advise`${subject} values${suchAs(points, /\./)}, whose point was read as a decimal mark. If it is one, pass
        ${{ decimal: "." }}. If it groups thousands, pass ${{ decimal: "," }}.`,
    ),
    ...about(
      codes,
      (subject, each) => advise`${subject} values that differ only by a last 0, and were read as one number. If they are
        codes or versions, pass ${{ types: each(() => "String") }}.`,
    ),
    ...about(late, (subject) => lateYearsNote(subject, year)),
    ...about(
      serials,
      (subject, each) =>
        advise`${subject} numbers${suchAs(serials)}. If they are a spreadsheet's dates, pass ${{ formats: each(() => "serial") }}.`,
    ),
    ...about(
      nas,
      (subject) =>
        advise`${subject} NA, which stays text there and is null among numbers. To make it null everywhere, pass ${{ nulls: ["NA"] }}.`,
    ),
    ...strayNotes(all, texts, file),
  ];
}
