import { clockNanos, DAY, MICRO, MILLI, SECOND } from "./duration.ts";
import { dateFromEpochDays, matchLocalDate, matchLocalTime, timeFromNanosOfDay } from "./local.ts";
import type { Temporal } from "./temporal.ts";
import { epochMillisOf, fitsInLong, isTemporal, LONGEST_TIME_TEXT, unreadable } from "./time-value.ts";
import { matchTimeZone, type ZoneAliases } from "./zone.ts";

/** A moment: a `Temporal` value, a `Date`, or text such as `"2024-07-04T09:30 ET"` or `"2024-07-04T13:30:00Z"`. */
export type InstantLike = Temporal.Instant | Temporal.ZonedDateTime | Date | string;

export interface ZonedMoment {
  /** Since the epoch. */
  readonly nanos: bigint;
  readonly zone: string;
}

// The zone follows a space, or is an ISO offset. A zone name in brackets after an offset adds nothing to the moment.
const DATE_TIME_ZONE = /^(\d+-\d+-\d+)(?:T([\d:.]+))?(?: (\S+)|(?<=:[\d.]+)(Z|[-+][\d:]+)(?:\[([^\]]+)\])?)$/;
const OFFSET = /^(?:Z|([-+])([01]\d|2[0-3])(?::?([0-5]\d)(?::([0-5]\d))?)?)$/;

/** A count since the epoch whose unit is not given is in seconds up to this size. */
export const LARGEST_EPOCH_SECONDS: bigint = 9_309_341_000n;

/** The nanoseconds from the epoch to a moment. */
export function toInstantNanos(value: InstantLike, aliases?: ZoneAliases): bigint {
  const nanos = nanosOf(value, aliases);
  if (!fitsInLong(nanos)) {
    const text = value instanceof Date ? value.toISOString() : String(value);
    throw new RangeError(`The instant ${text} is out of range: instants run from 1677-09-21 to 2262-04-11.`);
  }
  return nanos;
}

/** The epoch nanoseconds that the text spells, of any size, or null if it is no instant. */
export function matchInstant(text: string, aliases?: ZoneAliases): bigint | null {
  if (text.length > LONGEST_TIME_TEXT) {
    return null;
  }
  if (/^-?\d+$/.test(text)) {
    return epochAutoToNanos(BigInt(text));
  }
  return matchDateTime(text, aliases)?.nanos ?? null;
}

/** The moment, of any size, and the zone that the text spells, or null if it lacks either. */
export function matchDateTime(text: string, aliases?: ZoneAliases): ZonedMoment | null {
  if (text.length > LONGEST_TIME_TEXT) {
    return null;
  }
  const [, date = "", time = "0:00", zoneName, offset, bracketed] = DATE_TIME_ZONE.exec(text) ?? [];
  const days = matchLocalDate(date);
  const nanosOfDay = matchLocalTime(time);
  if (days === null || nanosOfDay === null) {
    return null;
  }
  const zone = matchTimeZone(zoneName ?? bracketed ?? offset ?? "", aliases);
  if (zone === null) {
    return null;
  }
  if (offset !== undefined) {
    const offsetNanos = matchOffset(offset);
    return offsetNanos === null ? null : { nanos: BigInt(days) * DAY + nanosOfDay - offsetNanos, zone };
  }
  // Temporal moves a skipped wall time forward by the gap, and takes the first of a repeated one.
  const plainTime = timeFromNanosOfDay(nanosOfDay);
  return { nanos: dateFromEpochDays(days).toZonedDateTime({ timeZone: zone, plainTime }).epochNanoseconds, zone };
}

function matchOffset(text: string): bigint | null {
  const match = OFFSET.exec(text);
  if (!match) {
    return null;
  }
  const [, sign, hours, minutes, seconds] = match;
  return clockNanos(hours, minutes, seconds) * (sign === "-" ? -1n : 1n);
}

/** Reads a count since the epoch as seconds, milliseconds, microseconds or nanoseconds, by its size. */
function epochAutoToNanos(count: bigint): bigint {
  const size = count < 0n ? -count : count;
  const unit = [SECOND, MILLI, MICRO].find((candidate) => size * candidate <= LARGEST_EPOCH_SECONDS * SECOND);
  return count * (unit ?? 1n);
}

function nanosOf(value: InstantLike, aliases?: ZoneAliases): bigint {
  if (isTemporal(value, "Instant") || isTemporal(value, "ZonedDateTime")) {
    return value.epochNanoseconds;
  }
  if (value instanceof Date) {
    return BigInt(epochMillisOf(value)) * MILLI;
  }
  const nanos = typeof value === "string" ? matchInstant(value, aliases) : null;
  if (nanos === null) {
    const advice = 'Give a date, a time and a zone, like "2024-07-04T09:30 ET" or "2024-07-04T13:30:00Z".';
    throw unreadable(value, "an instant", advice);
  }
  return nanos;
}
