import { Temporal } from "./temporal.ts";
import { fitsInLong, isTemporal, LONGEST_TIME_TEXT, unreadable } from "./time-value.ts";

export const MICRO: bigint = 1_000n;
export const MILLI: bigint = 1_000n * MICRO;
export const SECOND: bigint = 1_000n * MILLI;
export const MINUTE: bigint = 60n * SECOND;
export const HOUR: bigint = 60n * MINUTE;
export const DAY: bigint = 24n * HOUR;
export const WEEK: bigint = 7n * DAY;
export const YEAR_365: bigint = 365n * DAY;
/** The mean Gregorian year, 365.2425 days. */
export const YEAR_AVG: bigint = 31_556_952n * SECOND;

/** A length of time: nanoseconds, a `Temporal.Duration`, or text such as `"PT1.5S"` or `"00:00:01"`. */
export type DurationLike = number | bigint | string | Temporal.Duration;

const ISO_STYLE =
  /^([-+]?)P(?=.)(?:([-+]?\d+)D)?(?:T(?=.)(?:([-+]?\d+)H)?(?:([-+]?\d+)M)?(?:([-+]?)(\d+)(?:\.(\d{1,9}))?S)?)?$/i;
const CLOCK_STYLE = /^([-+]?)PT(\d+):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/i;
const ADVICE = 'Write it like "PT1S", "PT2H30M", "PT0:00:00.25" or "P1D".';

/** The nanoseconds in a duration. A day counts as 24 hours. */
export function toDurationNanos(value: DurationLike): bigint {
  const nanos = nanosOf(value);
  if (!fitsInLong(nanos)) {
    throw new RangeError(`The duration ${String(value)} is too long: the limit is about 292 years.`);
  }
  return nanos;
}

/** Reads a duration as formulas spell it, where a bare `00:00:01` is a time of day and is refused. */
export function parseDurationNanos(text: string): bigint {
  const nanos = typeof text === "string" ? matchDuration(text) : null;
  if (nanos === null) {
    throw unreadable(text, "a duration", ADVICE);
  }
  return toDurationNanos(nanos);
}

/** Balanced up to hours, since a `Temporal` day is not always 24 hours long. */
export function durationFromNanos(nanos: bigint): Temporal.Duration {
  return Temporal.Duration.from({
    hours: Number(nanos / HOUR),
    minutes: Number((nanos % HOUR) / MINUTE),
    seconds: Number((nanos % MINUTE) / SECOND),
    milliseconds: Number((nanos % SECOND) / MILLI),
    microseconds: Number((nanos % MILLI) / MICRO),
    nanoseconds: Number(nanos % MICRO),
  });
}

/** The nanoseconds that the text spells, of any size, or null if it is no duration. */
export function matchDuration(text: string): bigint | null {
  if (text.length > LONGEST_TIME_TEXT) {
    return null;
  }
  const iso = ISO_STYLE.exec(text);
  if (iso) {
    const [, sign, days = "0", hours = "0", minutes = "0", secondsSign, seconds, fraction] = iso;
    const wholeMinutes = BigInt(days) * DAY + clockNanos(hours, minutes);
    return signed(sign, wholeMinutes + signed(secondsSign, clockNanos("0", "0", seconds, fraction)));
  }
  const clock = CLOCK_STYLE.exec(text);
  if (clock) {
    const [, sign, hours, minutes, seconds, fraction] = clock;
    return signed(sign, clockNanos(hours, minutes, seconds, fraction));
  }
  return null;
}

/** The nanoseconds in the digits of `hours:minutes:seconds.fraction`. */
export function clockNanos(
  hours: string = "0",
  minutes: string = "0",
  seconds: string = "0",
  fraction: string = "",
): bigint {
  return BigInt(hours) * HOUR + BigInt(minutes) * MINUTE + BigInt(seconds) * SECOND + BigInt(fraction.padEnd(9, "0"));
}

function signed(sign: string | undefined, nanos: bigint): bigint {
  return sign === "-" ? -nanos : nanos;
}

function nanosOf(value: DurationLike): bigint {
  if (typeof value === "bigint") {
    return value;
  }
  if (typeof value === "number") {
    // The slack admits products such as 1.1 * 1e9, and still refuses 0.5 that was meant as seconds.
    if (!(Math.abs(value - Math.round(value)) < 0.001)) {
      throw unreadable(value, "a duration", 'A number counts whole nanoseconds; half a second is "PT0.5S".');
    }
    return BigInt(Math.round(value));
  }
  if (isTemporal(value, "Duration")) {
    return nanosOfTemporal(value);
  }
  const nanos = typeof value === "string" ? matchDuration(value.replace(/^([-+]?)(?=\d+:)/, "$1PT")) : null;
  if (nanos === null) {
    throw unreadable(value, "a duration", ADVICE);
  }
  return nanos;
}

function nanosOfTemporal(duration: Temporal.Duration): bigint {
  if (duration.years !== 0 || duration.months !== 0) {
    throw new RangeError(`The duration ${duration.toString()} has no fixed length, because months and years vary.`);
  }
  return (
    BigInt(duration.weeks) * WEEK +
    BigInt(duration.days) * DAY +
    BigInt(duration.hours) * HOUR +
    BigInt(duration.minutes) * MINUTE +
    BigInt(duration.seconds) * SECOND +
    BigInt(duration.milliseconds) * MILLI +
    BigInt(duration.microseconds) * MICRO +
    BigInt(duration.nanoseconds)
  );
}
