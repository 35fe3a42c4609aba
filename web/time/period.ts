import { Temporal } from "./temporal.ts";
import { isTemporal, LONGEST_TIME_TEXT, unreadable } from "./time-value.ts";

/** A length of calendar time. Each part has a sign of its own, and none carries into another. */
export interface Period {
  readonly years: number;
  readonly months: number;
  readonly days: number;
}

/** A `Temporal.Duration` without a time part, or text such as `"P1Y6M"`. */
export type PeriodLike = Temporal.Duration | string;

const PERIOD = /^([-+]?)P(?=.)(?:([-+]?\d+)Y)?(?:([-+]?\d+)M)?(?:([-+]?\d+)W)?(?:([-+]?\d+)D)?$/i;
const TIME_UNITS = ["hours", "minutes", "seconds", "milliseconds", "microseconds", "nanoseconds"] as const;

/** Nothing but its identity tells a period of no length from a duration of none. */
let zeroPeriod: Temporal.Duration | undefined;

export function hasTimePart(duration: Temporal.Duration): boolean {
  return TIME_UNITS.some((unit) => duration[unit] !== 0);
}

export function isPeriod(duration: Temporal.Duration): boolean {
  return duration === zeroPeriod || !(duration.blank || hasTimePart(duration));
}

/** The period that the text spells, of any size, or null if it is no period. */
export function matchPeriod(text: string): Period | null {
  const match = text.length > LONGEST_TIME_TEXT ? null : PERIOD.exec(text);
  if (!match) {
    return null;
  }
  const [, sign, years = "0", months = "0", weeks = "0", days = "0"] = match;
  // Adding zero turns -0 into 0.
  const signed = (count: number): number => (sign === "-" ? -count : count) + 0;
  return {
    years: signed(Number(years)),
    months: signed(Number(months)),
    days: signed(Number(weeks) * 7 + Number(days)),
  };
}

export function toPeriod(value: PeriodLike): Period {
  if (isTemporal(value, "Duration") && !hasTimePart(value)) {
    return { years: value.years, months: value.months, days: value.weeks * 7 + value.days };
  }
  const period = typeof value === "string" ? matchPeriod(value) : null;
  if (period === null) {
    throw unreadable(value, "a period", 'Write years, months, weeks and days, like "P2D" or "P1Y6M".');
  }
  return period;
}

/** `Temporal` has no value for parts of both signs, so such a period is its text, as in `"P1M-2D"`. */
export function periodValue({ years, months, days }: Period): PeriodLike {
  if (years === 0 && months === 0 && days === 0) {
    zeroPeriod ??= new Temporal.Duration();
    return zeroPeriod;
  }
  if (Math.min(years, months, days) >= 0 || Math.max(years, months, days) <= 0) {
    return new Temporal.Duration(years, months, 0, days);
  }
  const part = (count: number, unit: string): string => (count === 0 ? "" : count + unit);
  return `P${part(years, "Y")}${part(months, "M")}${part(days, "D")}`;
}
