import { clockNanos, HOUR, MICRO, MILLI, MINUTE, SECOND } from "./duration.ts";
import { Temporal } from "./temporal.ts";
import { epochMillisOf, isTemporal, unreadable } from "./time-value.ts";

/** A calendar date: a `Temporal.PlainDate`, a `Date` (read in UTC), or text such as `"2024-07-04"`. */
export type LocalDateLike = Temporal.PlainDate | Date | string;

/** A time of day: a `Temporal.PlainTime`, or text such as `"09:30:15.25"`. */
export type LocalTimeLike = Temporal.PlainTime | string;

const MILLIS_PER_DAY = 86_400_000;
const DATE = /^(\d{4}|[-+]\d{6})-(\d{1,2})-(\d{1,2})$/;
const TIME = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/;

/** The days from 1970-01-01 to a date. */
export function toEpochDays(value: LocalDateLike): number {
  if (value instanceof Date) {
    return Math.floor(epochMillisOf(value) / MILLIS_PER_DAY);
  }
  // The text of a PlainDate starts with its ISO date, whatever its calendar.
  const text = isTemporal(value, "PlainDate") ? value.toString({ calendarName: "never" }) : value;
  const days = typeof text === "string" ? matchLocalDate(text) : null;
  if (days === null) {
    throw unreadable(value, "a date", 'Write a day that exists, like "2024-07-04".');
  }
  return days;
}

export function dateFromEpochDays(days: number): Temporal.PlainDate {
  const date = new Date(days * MILLIS_PER_DAY);
  return new Temporal.PlainDate(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

/** The epoch days that the text spells, or null if it is no date. */
export function matchLocalDate(text: string): number | null {
  const match = DATE.exec(text);
  if (!match) {
    return null;
  }
  const month = Number(match[2]) - 1;
  const date = new Date(0);
  // Date.UTC would move the years 0 to 99 into the 1900s.
  date.setUTCFullYear(Number(match[1]), month, Number(match[3]));
  // A day that does not exist rolls over into another month.
  return date.getUTCMonth() === month ? date.getTime() / MILLIS_PER_DAY : null;
}

/** The nanoseconds from midnight to a time of day. */
export function toNanosOfDay(value: LocalTimeLike): bigint {
  const text = isTemporal(value, "PlainTime") ? value.toString() : value;
  const nanos = typeof text === "string" ? matchLocalTime(text) : null;
  if (nanos === null) {
    throw unreadable(value, "a time of day", 'Write it like "9:30" or "09:30:15.25".');
  }
  return nanos;
}

export function timeFromNanosOfDay(nanos: bigint): Temporal.PlainTime {
  return new Temporal.PlainTime(
    Number(nanos / HOUR),
    Number((nanos % HOUR) / MINUTE),
    Number((nanos % MINUTE) / SECOND),
    Number((nanos % SECOND) / MILLI),
    Number((nanos % MILLI) / MICRO),
    Number(nanos % MICRO),
  );
}

/** The nanoseconds of the day that the text spells, or null if it is no time of day. */
export function matchLocalTime(text: string): bigint | null {
  const match = TIME.exec(text);
  return match ? clockNanos(match[1], match[2], match[3], match[4]) : null;
}
