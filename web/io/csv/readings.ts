// The ways in which a column can be read, in the order in which they are tried.

import { type DataType, typeNamed } from "../../engine/types/data-type.ts";
import { datePatternOf } from "../../formula/date-patterns/reading.ts";
import { CellType, type Conversion, Style } from "../../wasm/csv/csv-scanner.ts";
import { EPOCH_UNIT_NANOS } from "../json/cells.ts";
import type { CellOptions } from "./cell-options.ts";
import { NAMED_TYPE_PATTERNS, SERIAL } from "./date-patterns.ts";
import type { CsvType } from "./options.ts";

export interface Reading extends Conversion {
  readonly type: DataType;
}

/** What the options say of one column. */
export interface ColumnChoices {
  readonly type?: string | undefined;
  readonly format?: string | undefined;
  readonly unit?: string | undefined;
}

export const DECIMAL_STYLES: Readonly<Record<string, Style>> = { ".": Style.DecimalPoint, ",": Style.DecimalComma };
export const DATE_STYLES: Readonly<Record<string, Style>> = {
  dmy: Style.DayFirst,
  mdy: Style.MonthFirst,
  ymd: Style.YearFirst,
};

/** The other types are read as text, which JavaScript then parses. */
const CELL_TYPES: Readonly<Partial<Record<CsvType, CellType>>> = {
  boolean: CellType.Boolean,
  byte: CellType.Byte,
  short: CellType.Short,
  int: CellType.Int,
  long: CellType.Long,
  float: CellType.Float,
  double: CellType.Double,
  LocalDate: CellType.LocalDate,
  LocalTime: CellType.LocalTime,
  Instant: CellType.Instant,
};

interface Family {
  readonly inferred: readonly CsvType[];
  readonly others: readonly CsvType[];
  readonly styles: readonly Style[];
  readonly chosenStyle?: Style | undefined;
}

function familiesOf({ decimal, dateOrder }: CellOptions): Family[] {
  return [
    { inferred: ["boolean"], others: [], styles: [Style.Words, Style.LettersYN, Style.LettersTF] },
    {
      inferred: ["int", "long", "double"],
      others: ["byte", "short", "float"],
      styles: [Style.DecimalPoint, Style.DecimalComma],
      chosenStyle: decimal && DECIMAL_STYLES[decimal],
    },
    {
      inferred: ["LocalDate", "Instant"],
      others: [],
      styles: [Style.DayFirst, Style.MonthFirst],
      chosenStyle: dateOrder && DATE_STYLES[dateOrder],
    },
    {
      inferred: ["LocalTime", "String"],
      others: ["char", "ZonedDateTime", "Duration", "Period"],
      styles: [Style.Only],
    },
  ];
}

function readingOf(name: string, style: Style, isTypeChosen: boolean, isStyleChosen: boolean): Reading {
  return {
    type: typeNamed(name),
    cellType: CELL_TYPES[name as CsvType] ?? CellType.Text,
    style,
    isTypeChosen,
    isStyleChosen,
  };
}

/** For a column of a sheet that has lengths of time. */
export const DURATION_READINGS: readonly Reading[] = ["Duration", "String"].map((name) =>
  readingOf(name, Style.Only, false, false),
);

function formattedReadings(format: string, type: string | undefined): Reading[] {
  const isSerial = format === SERIAL;
  const { pattern = "", type: own = undefined } = isSerial ? {} : datePatternOf(format);
  const fitting = own === "LocalTime" ? [own] : own === "Instant" ? [own, "LocalDate"] : ["LocalDate", "Instant"];
  if (type !== undefined && !fitting.includes(type)) {
    throw new Error(
      `The pattern ${JSON.stringify(format)} gives ${fitting.join(" or ")}, but the option types says ${type}.`,
    );
  }
  const names = type === undefined ? fitting.slice(0, isSerial ? 2 : 1) : [type];
  return names.map((name) => ({
    ...readingOf(name, isSerial ? Style.Serial : Style.Patterned, true, true),
    patterns: [pattern],
  }));
}

/** A column gets the first of these that holds all its cells. There is none for a type that text cannot have. */
export function readingsOf(options: CellOptions, { type, format, unit }: ColumnChoices = {}): Reading[] {
  if (format !== undefined) return formattedReadings(format, type);
  const wanted: readonly string[] | undefined =
    type === undefined ? (unit === undefined ? undefined : ["int", "long", "double"]) : [type];
  const unitNanos = type === "Instant" && options.epochUnit ? EPOCH_UNIT_NANOS[options.epochUnit] : undefined;
  return familiesOf(options).flatMap(({ inferred, others, styles, chosenStyle }) => {
    const names = wanted === undefined ? inferred : [...inferred, ...others].filter((name) => wanted.includes(name));
    return (chosenStyle === undefined ? styles : [chosenStyle]).flatMap((style) =>
      names.map((name) => ({
        ...readingOf(name, style, wanted !== undefined, chosenStyle !== undefined),
        patterns: type === undefined ? undefined : NAMED_TYPE_PATTERNS[type],
        unitNanos,
      })),
    );
  });
}

export function isNumeric({ style }: Reading): boolean {
  return style === Style.DecimalPoint || style === Style.DecimalComma;
}
