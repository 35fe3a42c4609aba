import { matchTimeZone } from "../../time/zone.ts";
import { BOOLEAN_RULE, checkOptions, ENCODING_RULE, type Rule, typesRule } from "../check-options.ts";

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

export interface CsvOptions {
  /** The character between cells. By default it is found among comma, semicolon, tab and `|`. */
  delimiter?: string;
  /** Whether the first row names the columns, as it does by default. Without it they are `Column1`, `Column2`... */
  header?: boolean;
  /** Types for some columns, in place of the inferred ones, as in `{ Zip: "String" }`. */
  types?: Readonly<Record<string, CsvType>>;
  /** How many lines come before the table. By default a title is found and left out. */
  skipLines?: number;
  /** How many lines, such as totals or notes, come after the table. */
  skipLastLines?: number;
  /** Whether to leave out rows whose cells are all empty, as is the default. */
  skipBlankRows?: boolean;
  /** The decimal mark. The other mark may group thousands. By default the numbers decide. */
  decimal?: "." | ",";
  /** The order of day, month and year in a date such as 03/04/2024. By default the dates decide. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The zone of a date and time that has no offset, such as `"Europe/Paris"`. The default is UTC. */
  timeZone?: string;
  /** The cells that mean null besides an empty one, such as `["-999"]`, in place of the usual spellings. */
  nulls?: readonly string[];
  /** Whether `""` and `"NULL"` are null in a String column. By default they are if every heading is quoted. */
  quotedNulls?: boolean;
  /** The encoding of a file with no byte-order mark. By default it is found among UTF-8, UTF-16 and Windows-1252. */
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

const RULES: Readonly<Record<keyof CsvOptions, Rule>> = {
  delimiter: [
    "a tab, a space or one ASCII punctuation mark other than a quote or a point",
    (value) => typeof value === "string" && /^[\t -~]$/.test(value) && !/[A-Za-z0-9".]/.test(value),
  ],
  header: BOOLEAN_RULE,
  types: typesRule(`an object that gives columns one of the types ${CSV_TYPES.join(", ")}`, (type) =>
    CSV_TYPES.some((known) => known === type),
  ),
  skipLines: COUNT,
  skipLastLines: COUNT,
  skipBlankRows: BOOLEAN_RULE,
  decimal: ['"." or ","', (value) => value === "." || value === ","],
  dateOrder: ['"dmy", "mdy" or "ymd"', (value) => value === "dmy" || value === "mdy" || value === "ymd"],
  timeZone: [
    'the name of a time zone, such as "Europe/Paris"',
    (value) => typeof value === "string" && matchTimeZone(value) !== null,
  ],
  nulls: [
    "an array of texts, each of one line",
    (value) => Array.isArray(value) && value.every((word) => typeof word === "string" && !word.includes("\n")),
  ],
  quotedNulls: BOOLEAN_RULE,
  encoding: ENCODING_RULE,
};

const WRITE_RULES: Readonly<Record<keyof CsvWriteOptions, Rule>> = {
  delimiter: RULES.delimiter,
  header: BOOLEAN_RULE,
  escapeFormulas: BOOLEAN_RULE,
};

export function checkCsvOptions(options: CsvOptions): void {
  checkOptions("readCsv", options, RULES);
}

export function checkCsvWriteOptions(options: CsvWriteOptions): void {
  checkOptions("toCsv", options, WRITE_RULES);
}
