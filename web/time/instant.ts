import { DAY, MICRO, MILLI, SECOND } from "./duration.ts";
import { dateFromEpochDays, matchLocalDate, matchLocalTime, timeFromNanosOfDay } from "./local.ts";
import { Temporal } from "./temporal.ts";
import { epochMillisOf, fitsInLong, isTemporal, unreadable } from "./time-value.ts";
import { matchTimeZone } from "./zone.ts";

/** A moment: a `Temporal` value, a `Date`, or text such as `"2024-07-04T09:30 ET"` or `"2024-07-04T13:30:00Z"`. */
export type InstantLike = Temporal.Instant | Temporal.ZonedDateTime | Date | string;

// The zone follows a space, or is an ISO offset. A zone name in brackets after an offset adds nothing to the moment.
const DATE_TIME_ZONE = /^(\d+-\d+-\d+)(?:T([\d:.]+))?(?: (\S+)|(?<=:[\d.]+)(Z|[-+][\d:]+)(?:\[[^\]]+\])?)$/;
const LARGEST_EPOCH_SECONDS = 9_309_341_000n;

/** The nanoseconds from the epoch to a moment. */
export function toInstantNanos(value: InstantLike): bigint {
  const nanos = nanosOf(value);
  if (!fitsInLong(nanos)) {
    const text = value instanceof Date ? value.toISOString() : String(value);
    throw new RangeError(`The instant ${text} is out of range: instants run from 1677-09-21 to 2262-04-11.`);
  }
  return nanos;
}

export function parseInstant(text: string): Temporal.Instant {
  return new Temporal.Instant(toInstantNanos(text));
}

/** The epoch nanoseconds that the text spells, of any size, or null if it is no instant. */
export function matchInstant(text: string): bigint | null {
  if (/^-?\d+$/.test(text)) {
    return epochAutoToNanos(BigInt(text));
  }
  const [, date = "", time = "0:00", zoneName, offset] = DATE_TIME_ZONE.exec(text) ?? [];
  const days = matchLocalDate(date);
  const nanosOfDay = matchLocalTime(time);
  if (days === null || nanosOfDay === null) {
    return null;
  }
  if (offset === "Z") {
    return BigInt(days) * DAY + nanosOfDay;
  }
  const timeZone = matchTimeZone(zoneName ?? offset ?? "");
  if (timeZone === null) {
    return null;
  }
  // Temporal moves a skipped wall time forward by the gap, and takes the first of a repeated one.
  const plainTime = timeFromNanosOfDay(nanosOfDay);
  return dateFromEpochDays(days).toZonedDateTime({ timeZone, plainTime }).epochNanoseconds;
}

/** Reads a count since the epoch as seconds, milliseconds, microseconds or nanoseconds, by its size. */
export function epochAutoToNanos(count: bigint): bigint {
  const size = count < 0n ? -count : count;
  const unit = [SECOND, MILLI, MICRO].find((candidate) => size * candidate <= LARGEST_EPOCH_SECONDS * SECOND);
  return count * (unit ?? 1n);
}

function nanosOf(value: InstantLike): bigint {
  if (isTemporal(value, "Instant") || isTemporal(value, "ZonedDateTime")) {
    return value.epochNanoseconds;
  }
  if (value instanceof Date) {
    return BigInt(epochMillisOf(value)) * MILLI;
  }
  const nanos = typeof value === "string" ? matchInstant(value) : null;
  if (nanos === null) {
    const advice = 'Give a date, a time and a zone, like "2024-07-04T09:30 ET" or "2024-07-04T13:30:00Z".';
    throw unreadable(value, "an instant", advice);
  }
  return nanos;
}
