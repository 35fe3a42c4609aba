// The page chooses an axis's ticks and has no formula library, so a pattern reaches it as a description.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { compileDecimalPattern } from "../../formula/format/decimal-pattern.ts";
import { QUOTED_TEXT, unquoted } from "../../formula/format/quoted-text.ts";
import type { Axis, NumberFormat } from "./picture.ts";

const NUMBER_PATTERN = /^((?:'[^']*'|[^'#0,.;])*)(?=\.?[#0])([#0,]*)(?:\.(0*)(#*))?(E0+)?((?:'[^']*'|[^';])*)/;
const TIME_TOKEN = new RegExp(`${QUOTED_TEXT.source}|([A-Za-z])\\2*`, "g");
const MOST_DECIMALS = 20;

const TIME_FIELDS: ReadonlyMap<string, string> = new Map([
  ...["MMMM", "MMM", "MM", "M", "HH", "H", "hh", "h", "mm", "m", "ss", "s"].map((field) => [field, field] as const),
  ...Object.entries({ yyyy: "YYYY", yy: "YY", dd: "DD", d: "D", EEEE: "WWWW", EEE: "WWW", SSS: "fff", a: "AA" }),
]);

function numberFormatOf(parts: RegExpExecArray): NumberFormat {
  const [, prefix = "", whole = "", required = "", optional = "", exponent, suffix = ""] = parts;
  return {
    prefix: unquoted(prefix),
    suffix: unquoted(suffix),
    multiplier: (prefix + suffix).replace(QUOTED_TEXT, "").includes("%") ? 100 : 1,
    leastDecimals: Math.min(required.length, MOST_DECIMALS),
    mostDecimals: Math.min(required.length + optional.length, MOST_DECIMALS),
    isGrouped: whole.includes(","),
    isScientific: exponent !== undefined,
  };
}

function timeFormatOf(pattern: string): string {
  return pattern.replace(TIME_TOKEN, (token) => {
    if (token.startsWith("'")) return unquoted(token);
    const field = TIME_FIELDS.get(token);
    if (field !== undefined) return `{${field}}`;
    const fields = [...TIME_FIELDS.keys()].join(", ");
    throw new Error(`${describeValue(pattern)} is no pattern for an axis: write it like 0.00, or with ${fields}.`);
  });
}

export function axisFormatOf(pattern: string): Pick<Axis, "numberFormat" | "timeFormat"> {
  const parts = NUMBER_PATTERN.exec(pattern);
  if (parts === null) return { numberFormat: null, timeFormat: timeFormatOf(pattern) };
  // For its errors.
  compileDecimalPattern(pattern);
  return { numberFormat: numberFormatOf(parts), timeFormat: null };
}
