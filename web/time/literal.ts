import { matchDuration } from "./duration.ts";
import { matchInstant } from "./instant.ts";
import { matchLocalDate, matchLocalTime } from "./local.ts";
import { matchPeriod, type Period } from "./period.ts";
import { fitsInLong } from "./time-value.ts";
import { matchTimeZone, type ZoneAliases } from "./zone.ts";

export type TimeLiteral =
  | { type: "Instant" | "Duration" | "LocalTime"; nanos: bigint }
  | { type: "LocalDate"; days: number }
  | ({ type: "Period" } & Period)
  | { type: "ZoneId"; id: string };

/** Reads the text of a single-quoted formula literal as the first kind of time that fits, or gives null. */
export function parseTimeLiteral(text: string, aliases?: ZoneAliases): TimeLiteral | null {
  return (
    nanosLiteral("Instant", matchInstant(text, aliases)) ??
    periodLiteral(text) ??
    nanosLiteral("Duration", matchDuration(text)) ??
    dateLiteral(text) ??
    nanosLiteral("LocalTime", matchLocalTime(text)) ??
    zoneLiteral(text, aliases)
  );
}

function nanosLiteral(type: "Instant" | "Duration" | "LocalTime", nanos: bigint | null): TimeLiteral | null {
  return nanos !== null && fitsInLong(nanos) ? { type, nanos } : null;
}

function periodLiteral(text: string): TimeLiteral | null {
  const period = matchPeriod(text);
  return period === null ? null : { type: "Period", ...period };
}

function dateLiteral(text: string): TimeLiteral | null {
  const days = matchLocalDate(text);
  return days === null ? null : { type: "LocalDate", days };
}

function zoneLiteral(text: string, aliases?: ZoneAliases): TimeLiteral | null {
  const id = matchTimeZone(text, aliases);
  return id === null ? null : { type: "ZoneId", id };
}
