// The patterns that people know, as the ones that assembly/csv/patterns.ts reads.

import { checkPatternLength } from "../format/pattern-length.ts";
import { fromStrftime } from "./strftime.ts";

export type DateType = "LocalDate" | "LocalTime" | "Instant";

const QUOTED_OR_RUN = /'[^']*'?|([A-Za-z])\1*/g;

export interface DatePattern {
  readonly pattern: string;
  /** The type that holds all its fields. */
  readonly type: DateType;
}

/** Throws an error whose message is a sentence about "it", the format. */
export function datePatternOf(format: string): DatePattern {
  checkPatternLength(format);
  if (/[\n\0]/.test(format)) throw new Error("It must be of one line.");
  const written = format.includes("%") ? fromStrftime(format) : format;
  const lettersOf = (text: string): string => text.replace(/'[^']*'?|[^A-Za-z]/g, "");
  const given = lettersOf(written);
  // Spreadsheets write YYYY, DD and mm, and mean no week's year, day of the year or minutes.
  const hasHour = /[Hh]/.test(given);
  const hasMonth = given.includes("M") || (given.includes("m") && !hasHour);
  const synonyms: Readonly<Record<string, string>> = {
    Y: "y",
    u: "y",
    x: "X",
    Z: "X",
    z: "X",
    A: "a",
    D: hasMonth ? "d" : "D",
    m: hasHour ? "m" : "M",
  };
  const pattern = written.replace(QUOTED_OR_RUN, (run, letter = "") => synonyms[letter]?.repeat(run.length) ?? run);
  const runs = Array.from(pattern.matchAll(QUOTED_OR_RUN), ([, letter]) => letter ?? "").join("");
  const [unknown] = /[^yQMdDEHhamsSX]/.exec(runs) ?? [];
  if (unknown !== undefined)
    throw new Error(`It has no letter ${unknown}. Other text goes in single quotes, as in 'T'.`);
  const [, repeated] = /(.).*\1/.exec(runs) ?? [];
  if (repeated !== undefined) throw new Error(`It has ${repeated} twice. MM is the month, and mm the minutes.`);
  const hasYear = runs.includes("y");
  if (!hasYear && (!hasHour || /[QMdDX]/.test(runs)))
    throw new Error("It needs a year, unless it is a time of day alone.");
  return { pattern, type: hasYear ? (hasHour ? "Instant" : "LocalDate") : "LocalTime" };
}
