// How cells are written. CSV, workbooks and the strings of JSON all take these options.

import { datePatternOf } from "../../formula/date-patterns/reading.ts";
import { matchTimeZone } from "../../time/zone.ts";
import { type Rule, typesRule } from "../check-options.ts";
import { EPOCH_UNIT_RULE, type EpochUnit } from "../json/cells.ts";
import { SERIAL } from "./date-patterns.ts";

export interface CellOptions {
  /** The decimal mark. The other mark may group thousands. By default the numbers decide. */
  decimal?: "." | ",";
  /** The order of day, month and year in a date such as 03/04/2024. By default the dates decide. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Patterns for some columns of dates or times, as in `{ Day: "dd MMM yyyy" }`, or `"serial"` for a spreadsheet's count of days. */
  formats?: Readonly<Record<string, string>>;
  /** The first of the hundred years that a year of two digits can be. The default is 1969. */
  firstYear?: number;
  /** The zone of a date and time that has no offset, such as `"Europe/Paris"`. The default is UTC. */
  timeZone?: string;
  /** The unit of the numbers in columns that `types` makes Instants. They count from 1970. */
  epochUnit?: EpochUnit;
  /** The cells that mean null besides an empty one, such as `["-999"]`, in place of the usual spellings. */
  nulls?: readonly string[];
}

/** As in POSIX, 68 is 2068 and 69 is 1969. */
export const USUAL_FIRST_YEAR = 1969;

function problemWith(format: unknown): string | undefined {
  if (typeof format !== "string") return "";
  try {
    return format === SERIAL ? undefined : void datePatternOf(format);
  } catch (error) {
    return ` ${(error as Error).message}`;
  }
}

function formatsRule(): Rule {
  const wanted = 'an object that gives columns patterns such as "dd MMM yyyy HH:mm"';
  const [, holds, advise] = typesRule(wanted, (format) => problemWith(format) === undefined, "pattern");
  const firstProblem = (value: unknown): string =>
    Object.values(Object(value))
      .map(problemWith)
      .find((problem) => problem !== undefined) ?? "";
  return [wanted, holds, (value) => `${advise?.(value)}${firstProblem(value)}`];
}

export const CELL_RULES: Readonly<Record<keyof CellOptions, Rule>> = {
  decimal: ['"." or ","', (value) => value === "." || value === ","],
  dateOrder: ['"dmy", "mdy" or "ymd"', (value) => value === "dmy" || value === "mdy" || value === "ymd"],
  formats: formatsRule(),
  firstYear: [
    "a year, such as 1930",
    (value) => Number.isInteger(value) && Number(value) >= 1000 && Number(value) <= 9900,
  ],
  timeZone: [
    'the name of a time zone, such as "Europe/Paris"',
    (value) => typeof value === "string" && matchTimeZone(value) !== null,
  ],
  epochUnit: EPOCH_UNIT_RULE,
  nulls: [
    "an array of texts, each of one line",
    (value) => Array.isArray(value) && value.every((word) => typeof word === "string" && !word.includes("\n")),
  ],
};
