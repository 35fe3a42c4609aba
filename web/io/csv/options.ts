import { nearestName } from "../../engine/nearest-name.ts";

/** The types that a column is tried as, in order. It gets the first one that holds all its cells. */
export const CSV_TYPES = ["boolean", "int", "long", "double", "LocalDate", "Instant", "String"] as const;

export type CsvType = (typeof CSV_TYPES)[number];

export interface CsvOptions {
  /** The character between cells. By default it is found among comma, semicolon, tab and `|`. */
  delimiter?: string;
  /** Whether the first row names the columns, as it does by default. Without it they are `Column1`, `Column2`... */
  header?: boolean;
  /** Types for some columns, in place of the inferred ones, as in `{ Zip: "String" }`. */
  types?: Readonly<Record<string, CsvType>>;
  /** How many lines, such as a title, come before the table. */
  skipLines?: number;
  /** Whether to leave out rows whose cells are all empty, as is the default. */
  skipBlankRows?: boolean;
  /** The decimal mark. The default is a point. */
  decimal?: "." | ",";
  /** The encoding of a file with no byte-order mark, such as `"windows-1252"`. The default is UTF-8. */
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

type Rule = readonly [wanted: string, holds: (value: unknown) => boolean];

const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];

const RULES: Readonly<Record<keyof CsvOptions, Rule>> = {
  delimiter: [
    "a tab, a space or one ASCII punctuation mark other than a quote or a point",
    (value) => typeof value === "string" && /^[\t -~]$/.test(value) && !/[A-Za-z0-9".]/.test(value),
  ],
  header: BOOLEAN,
  types: [
    `an object that gives columns one of the types ${CSV_TYPES.join(", ")}`,
    (value) => isRecord(value) && Object.values(value).every((type) => CSV_TYPES.some((known) => known === type)),
  ],
  skipLines: ["a whole number, 0 or more", (value) => Number.isInteger(value) && Number(value) >= 0],
  skipBlankRows: BOOLEAN,
  decimal: ['"." or ","', (value) => value === "." || value === ","],
  encoding: ['the name of an encoding, such as "windows-1252"', isEncoding],
};

const WRITE_RULES: Readonly<Record<keyof CsvWriteOptions, Rule>> = {
  delimiter: RULES.delimiter,
  header: BOOLEAN,
  escapeFormulas: BOOLEAN,
};

export function checkCsvOptions(options: CsvOptions): void {
  check("readCsv", RULES, options);
}

export function checkCsvWriteOptions(options: CsvWriteOptions): void {
  check("toCsv", WRITE_RULES, options);
}

function check(caller: string, rules: Readonly<Record<string, Rule>>, options: unknown): void {
  if (!isRecord(options)) {
    throw new TypeError(`The options of ${caller} are an object, such as { delimiter: ";" }.`);
  }
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const nearest = nearestName(name, names);
      const advice = nearest === undefined ? `Its options are ${names.join(", ")}.` : `Did you mean ${nearest}?`;
      throw new TypeError(`${caller} has no option ${name}. ${advice}`);
    }
    const [wanted, holds] = rules[name] as Rule;
    if (value !== undefined && !holds(value)) {
      throw new TypeError(`The option ${name} of ${caller} must be ${wanted}.`);
    }
  }
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

function isEncoding(value: unknown): boolean {
  try {
    return new TextDecoder(String(value)).encoding !== "";
  } catch {
    return false;
  }
}
