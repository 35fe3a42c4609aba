import type { Temporal } from "./temporal.ts";

/** No longer text is a time. A cell may hold megabytes of digits, which would be slow to rule out by their value. */
export const LONGEST_TIME_TEXT: number = 200;

interface TemporalTypes {
  Instant: Temporal.Instant;
  ZonedDateTime: Temporal.ZonedDateTime;
  Duration: Temporal.Duration;
  PlainDate: Temporal.PlainDate;
  PlainDateTime: Temporal.PlainDateTime;
  PlainTime: Temporal.PlainTime;
}

/** Goes by the tag, because `instanceof` misses values made by the caller's own copy of the polyfill. */
export function isTemporal<Name extends keyof TemporalTypes>(value: unknown, name: Name): value is TemporalTypes[Name] {
  return tagOf(value) === `Temporal.${name}`;
}

/** The milliseconds since the epoch of a `Date` that holds a time. */
export function epochMillisOf(date: Date): number {
  const millis = date.getTime();
  if (Number.isNaN(millis)) {
    throw new RangeError("The Date is invalid: it holds no time.");
  }
  return millis;
}

/** Whether 64 bits hold the count. The lowest value is left out, since it means null in a column. */
export function fitsInLong(nanos: bigint): boolean {
  return nanos > -(2n ** 63n) && nanos < 2n ** 63n;
}

/** The error for a value that is not the kind of time wanted, with the forms that are. */
export function unreadable(value: unknown, wanted: string, advice: string): Error {
  if (typeof value === "string" && value.length > LONGEST_TIME_TEXT) {
    const start = describe(`${value.slice(0, LONGEST_TIME_TEXT)}…`);
    return new Error(`Cannot read ${start} as ${wanted}, which can have ${LONGEST_TIME_TEXT} characters at most.`);
  }
  return new Error(`Cannot read ${describe(value)} as ${wanted}. ${advice}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value);
  }
  if (typeof value === "function") {
    return "a function";
  }
  if (typeof value === "object" && value !== null) {
    const tag = tagOf(value);
    return typeof tag === "string" ? `a ${tag}` : "an object";
  }
  return String(value);
}

function tagOf(value: unknown): unknown {
  return typeof value === "object" && value !== null ? Reflect.get(value, Symbol.toStringTag) : undefined;
}
