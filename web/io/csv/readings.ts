// The ways in which a column can be read, in the order in which they are tried.

import { type DataType, typeNamed } from "../../engine/data-type.ts";
import { CellType, type Conversion, Style } from "../../wasm/csv-scanner.ts";
import type { CsvOptions, CsvType } from "./options.ts";

export interface Reading extends Conversion {
  readonly type: DataType;
}

const DECIMAL_STYLES: Readonly<Record<string, Style>> = { ".": Style.DecimalPoint, ",": Style.DecimalComma };
const DATE_STYLES: Readonly<Record<string, Style>> = {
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

function familiesOf({ decimal, dateOrder }: CsvOptions): Family[] {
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

/** A column gets the first of these that holds all its cells. */
export function readingsOf(options: CsvOptions, chosenType: CsvType | undefined): Reading[] {
  return familiesOf(options).flatMap(({ inferred, others, styles, chosenStyle }) => {
    const names = chosenType === undefined ? inferred : [...inferred, ...others].filter((name) => name === chosenType);
    return (chosenStyle === undefined ? styles : [chosenStyle]).flatMap((style) =>
      names.map((name) => ({
        type: typeNamed(name),
        cellType: CELL_TYPES[name] ?? CellType.Text,
        style,
        isTypeChosen: chosenType !== undefined,
        isStyleChosen: chosenStyle !== undefined,
      })),
    );
  });
}

export function isNumeric({ style }: Reading): boolean {
  return style === Style.DecimalPoint || style === Style.DecimalComma;
}
