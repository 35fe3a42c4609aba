// Date and time patterns in the manner of Java's DateTimeFormatter, in English.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { Temporal } from "../../time/temporal.ts";
import { isTemporal } from "../../time/time-value.ts";
import { shortZoneName } from "../../time/zone.ts";
import { checkPatternLength } from "./pattern-length.ts";
import { QUOTED_TEXT, unquoted } from "./quoted-text.ts";

export type TimeValue = Temporal.Instant | Temporal.ZonedDateTime | Temporal.PlainDate | Temporal.PlainTime;

/** Writes one field, for a letter that is repeated `width` times. */
type Field = (time: Temporal.ZonedDateTime, width: number) => string;

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const SHORT_NAME = 3;
const TOKEN = new RegExp(`${QUOTED_TEXT.source}|([A-Za-z])\\2*|[^]`, "g");

function padded(value: number, width: number): string {
  return String(value).padStart(width, "0");
}

function named(names: readonly string[], number: number, width: number): string {
  return (names[number - 1] as string).slice(0, width > SHORT_NAME ? undefined : SHORT_NAME);
}

const FIELDS: Readonly<Record<string, Field>> = {
  y: ({ year }, width) => padded(width === 2 ? year % 100 : year, width),
  M: ({ month }, width) => (width < SHORT_NAME ? padded(month, width) : named(MONTHS, month, width)),
  d: ({ day }, width) => padded(day, width),
  D: ({ dayOfYear }, width) => padded(dayOfYear, width),
  E: ({ dayOfWeek }, width) => named(WEEKDAYS, dayOfWeek, width),
  H: ({ hour }, width) => padded(hour, width),
  h: ({ hour }, width) => padded(hour % 12 || 12, width),
  a: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  m: ({ minute }, width) => padded(minute, width),
  s: ({ second }, width) => padded(second, width),
  S: ({ millisecond, microsecond, nanosecond }, width) =>
    [millisecond, microsecond, nanosecond]
      .map((part) => padded(part, 3))
      .join("")
      .slice(0, width),
  z: ({ timeZoneId }) => shortZoneName(timeZoneId),
  Z: ({ offset }) => offset.replace(":", ""),
  X: ({ offset }) => (offset === "+00:00" ? "Z" : offset),
  T: (_, width) => "T".repeat(width),
};

/** An instant that was given no zone shows in UTC. A date alone is at midnight, and a time alone in 1970. */
function zoned(value: TimeValue): Temporal.ZonedDateTime {
  if (isTemporal(value, "Instant")) return value.toZonedDateTimeISO("UTC");
  if (isTemporal(value, "PlainDate")) return value.toZonedDateTime("UTC");
  return isTemporal(value, "PlainTime") ? new Temporal.ZonedDateTime(0n, "UTC").withPlainTime(value) : value;
}

/** Gives the function that writes a time. Throws if the pattern is malformed. */
export function compileDatePattern(pattern: string): (value: TimeValue) => string {
  checkPatternLength(pattern);
  const refuse = (problem: string): never => {
    throw new Error(`${describeValue(pattern)} is not a date pattern: ${problem}.`);
  };
  const pieces = Array.from(pattern.matchAll(TOKEN), ({ 0: token, 2: letter }) => {
    if (token === "'") return refuse("a quote is not closed");
    if (letter === undefined) return unquoted(token);
    const field = FIELDS[letter] ?? refuse(`the letter ${letter} has no meaning, and plain text goes in single quotes`);
    return (time: Temporal.ZonedDateTime): string => field(time, token.length);
  });
  return (value) => {
    const time = zoned(value);
    return pieces.map((piece) => (typeof piece === "string" ? piece : piece(time))).join("");
  };
}
