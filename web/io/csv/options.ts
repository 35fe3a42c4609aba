import { BOOLEAN_RULE, checkOptions, ENCODING_RULE, oneOf, type Rule, typesRule } from "../check-options.ts";
import { SOURCE_RULES, type SourceOptions } from "../source/source-options.ts";
import { CELL_RULES, type CellOptions } from "./cell-options.ts";

const CSV_TYPES = [
  "boolean",
  "byte",
  "short",
  "int",
  "long",
  "float",
  "double",
  "char",
  "String",
  "LocalDate",
  "LocalTime",
  "Instant",
  "ZonedDateTime",
  "Duration",
  "Period",
] as const;

export type CsvType = (typeof CSV_TYPES)[number];

/** What CSV and a sheet of a workbook have in common. */
export interface TableOptions extends CellOptions, SourceOptions {
  /** Whether the first row names the columns, as it does by default. Without it they are `Column1`, `Column2`... */
  header?: boolean;
  /** How many rows the header has. Their cells are joined, and an upper one reaches over the empty ones beside it. */
  headerRows?: number;
  /** Types for some columns, in place of the inferred ones, as in `{ Zip: "String" }`. */
  types?: Readonly<Record<string, CsvType>>;
  /** Text to take off the numbers of some columns, as in `{ Weight: "kg", Price: "CHF" }`. */
  units?: Readonly<Record<string, string>>;
  /** How many lines come before the table. By default a title is found and left out. */
  skipLines?: number;
  /** How many rows, such as one of units, come between the header and the data. */
  skipRows?: number;
  /** How many lines, such as totals or notes, come after the table. */
  skipLastLines?: number;
  /** Whether to leave out rows whose cells are all empty, as is the default. */
  skipBlankRows?: boolean;
  /** What becomes of a row of the wrong width, or with a cell that is not of its named type. Skipped ones are counted. */
  badRows?: "error" | "skip";
}

export interface CsvOptions extends TableOptions {
  /** The character between cells. By default it is found among comma, semicolon, tab and `|`. */
  delimiter?: string;
  /** The mark around a cell that holds a delimiter or a line end, or `false` if quotes are plain text. */
  quote?: '"' | "'" | false;
  /** Whether a quote inside quotes may be written with a backslash. By default that is found out. */
  backslashEscapes?: boolean;
  /** What starts a line that is no row, such as `"#"` or `"//"`, or `false` if nothing does. */
  comment?: string | false;
  /** Whether a row that stops short gets nulls for the rest. By default it is a bad row. */
  padRows?: boolean;
  /** Whether each row starts with a name that has no heading, as R writes. The names become the column `Index`. */
  rowNames?: boolean;
  /** Whether `""` and `"NULL"` are null in a String column. By default they are if every heading is quoted. */
  quotedNulls?: boolean;
  /** The encoding of a file with no byte-order mark. By default it is found among UTF-8, UTF-16, Windows-1252 and Mac Roman. */
  encoding?: string;
}

export interface CsvWriteOptions {
  /** The character between cells. The default is a comma. */
  delimiter?: string;
  /** Whether the first line has the names of the columns, as it does by default. */
  header?: boolean;
  /** Whether text such as `=1+1` gets an apostrophe in front, so that no spreadsheet runs it. It does by default. */
  escapeFormulas?: boolean;
}

const COUNT: Rule = ["a whole number, 0 or more", (value) => Number.isInteger(value) && Number(value) >= 0];

const MOST_HEADER_ROWS = 20;

export const TABLE_RULES: Readonly<Record<keyof TableOptions, Rule>> = {
  header: BOOLEAN_RULE,
  headerRows: [
    `a whole number from 1 to ${MOST_HEADER_ROWS}`,
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MOST_HEADER_ROWS,
  ],
  types: typesRule(`an object that gives columns one of the types ${CSV_TYPES.join(", ")}`, (type) =>
    CSV_TYPES.some((known) => known === type),
  ),
  units: typesRule(
    'an object that gives columns units such as "kg", which do not start with a digit',
    (unit) => typeof unit === "string" && /^[^\d\s].{0,99}$/.test(unit),
    "unit",
  ),
  skipLines: COUNT,
  skipRows: COUNT,
  skipLastLines: COUNT,
  skipBlankRows: BOOLEAN_RULE,
  badRows: oneOf("error", "skip"),
  ...CELL_RULES,
  ...SOURCE_RULES,
};

const RULES: Readonly<Record<keyof CsvOptions, Rule>> = {
  delimiter: [
    "a tab, a space or one ASCII punctuation mark other than a quote or a point",
    (value) => typeof value === "string" && /^[\t -~]$/.test(value) && !/[A-Za-z0-9".]/.test(value),
  ],
  ...TABLE_RULES,
  quote: [`'"', "'" or false`, (value) => value === '"' || value === "'" || value === false],
  backslashEscapes: BOOLEAN_RULE,
  comment: [
    'up to four ASCII characters, such as "#", or false',
    (value) => value === false || (typeof value === "string" && /^[!-~][ -~]{0,3}$/.test(value)),
  ],
  padRows: BOOLEAN_RULE,
  rowNames: BOOLEAN_RULE,
  quotedNulls: BOOLEAN_RULE,
  encoding: ENCODING_RULE,
};

const WRITE_RULES: Readonly<Record<keyof CsvWriteOptions, Rule>> = {
  delimiter: RULES.delimiter,
  header: BOOLEAN_RULE,
  escapeFormulas: BOOLEAN_RULE,
};

export function checkHeaderOptions({ header, headerRows }: TableOptions): void {
  if (header === false && headerRows !== undefined)
    throw new TypeError("The option headerRows needs a header, but header is false.");
}

export function checkCsvOptions(options: CsvOptions): void {
  checkOptions("readCsv", options, RULES);
  checkHeaderOptions(options);
  if (options.rowNames && options.header === false)
    throw new TypeError("The option rowNames needs a header, but header is false.");
  if (options.quote === "'" && options.delimiter === "'")
    throw new TypeError("The options quote and delimiter must differ.");
}

export function checkCsvWriteOptions(options: CsvWriteOptions): void {
  checkOptions("toCsv", options, WRITE_RULES);
}
