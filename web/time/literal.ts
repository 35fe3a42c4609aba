import { matchDuration } from "./duration.ts";
import { matchInstant } from "./instant.ts";
import { matchLocalDate, matchLocalTime } from "./local.ts";
import { fitsInLong } from "./time-value.ts";
import { matchTimeZone } from "./zone.ts";

export type TimeLiteral =
  | { type: "Instant" | "Duration" | "LocalTime"; nanos: bigint }
  | { type: "LocalDate"; days: number }
  | { type: "Period"; months: number; days: number }
  | { type: "ZoneId"; id: string };

const PERIOD = /^([-+]?)P(?=.)(?:([-+]?\d+)Y)?(?:([-+]?\d+)M)?(?:([-+]?\d+)W)?(?:([-+]?\d+)D)?$/i;

/** Reads the text of a single-quoted formula literal as the first kind of time that fits, or gives null. */
export function parseTimeLiteral(text: string): TimeLiteral | null {
  return (
    nanosLiteral("Instant", matchInstant(text)) ??
    periodLiteral(text) ??
    nanosLiteral("Duration", matchDuration(text)) ??
    dateLiteral(text) ??
    nanosLiteral("LocalTime", matchLocalTime(text)) ??
    zoneLiteral(text)
  );
}

function nanosLiteral(type: "Instant" | "Duration" | "LocalTime", nanos: bigint | null): TimeLiteral | null {
  return nanos !== null && fitsInLong(nanos) ? { type, nanos } : null;
}

function periodLiteral(text: string): TimeLiteral | null {
  const match = PERIOD.exec(text);
  if (!match) {
    return null;
  }
  const [, sign, years = "0", months = "0", weeks = "0", days = "0"] = match;
  const direction = sign === "-" ? -1 : 1;
  const allMonths = direction * (Number(years) * 12 + Number(months));
  const allDays = direction * (Number(weeks) * 7 + Number(days));
  if (Math.max(Math.abs(allMonths), Math.abs(allDays)) >= 2 ** 31) {
    return null;
  }
  // Adding zero turns -0 into 0.
  return { type: "Period", months: allMonths + 0, days: allDays + 0 };
}

function dateLiteral(text: string): TimeLiteral | null {
  const days = matchLocalDate(text);
  return days === null ? null : { type: "LocalDate", days };
}

function zoneLiteral(text: string): TimeLiteral | null {
  const id = matchTimeZone(text);
  return id === null ? null : { type: "ZoneId", id };
}
