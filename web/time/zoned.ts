import { matchDateTime, toInstantNanos, type ZonedMoment } from "./instant.ts";
import { Temporal } from "./temporal.ts";
import { isTemporal, unreadable } from "./time-value.ts";
import type { ZoneAliases } from "./zone.ts";

/** A moment in a zone: a `Temporal.ZonedDateTime`, or text such as `"2024-07-04T09:30 ET"`. */
export type ZonedDateTimeLike = Temporal.ZonedDateTime | string;

export function toZonedMoment(value: ZonedDateTimeLike, aliases?: ZoneAliases): ZonedMoment {
  if (isTemporal(value, "ZonedDateTime")) {
    return { nanos: toInstantNanos(value), zone: value.timeZoneId };
  }
  const moment = typeof value === "string" ? matchDateTime(value, aliases) : null;
  if (moment === null) {
    throw unreadable(value, "a zoned date and time", 'Give a date, a time and a zone, like "2024-07-04T09:30 ET".');
  }
  return { nanos: toInstantNanos(new Temporal.Instant(moment.nanos)), zone: moment.zone };
}
