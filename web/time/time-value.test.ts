import fc from "fast-check";
import { Temporal as OtherTemporal } from "temporal-polyfill/full/implementation";
import { expect, test } from "vitest";
import { DAY, durationFromNanos, parseDurationNanos, SECOND, toDurationNanos } from "./duration.ts";
import { toInstantNanos } from "./instant.ts";
import { dateFromEpochDays, timeFromNanosOfDay, toEpochDays, toNanosOfDay } from "./local.ts";
import { Temporal } from "./temporal.ts";
import { parseTimeZone } from "./zone.ts";

const longs = fc.bigInt({ min: 1n - 2n ** 63n, max: 2n ** 63n - 1n });

test("instants and durations survive their values and their text", () => {
  fc.assert(
    fc.property(longs, (nanos) => {
      expect(toInstantNanos(new Temporal.Instant(nanos).toString())).toBe(nanos);
      expect(toDurationNanos(durationFromNanos(nanos))).toBe(nanos);
      expect(toDurationNanos(durationFromNanos(nanos).toString())).toBe(nanos);
    }),
  );
});

test("dates and times of day survive a round trip", () => {
  fc.assert(
    fc.property(fc.integer({ min: -4e6, max: 4e6 }), fc.bigInt({ min: 0n, max: DAY - 1n }), (days, nanos) => {
      expect(toEpochDays(dateFromEpochDays(days))).toBe(days);
      expect(toNanosOfDay(timeFromNanosOfDay(nanos))).toBe(nanos);
    }),
  );
});

test("values from another copy of Temporal, and Dates, are accepted", () => {
  const zoned = new OtherTemporal.ZonedDateTime(5n, "Asia/Tokyo");
  expect(toInstantNanos(zoned)).toBe(5n);
  expect(toInstantNanos(zoned.toString())).toBe(5n);
  expect(toInstantNanos(new Date(1000))).toBe(SECOND);
  expect(toDurationNanos(OtherTemporal.Duration.from("P1D"))).toBe(DAY);
  expect(toEpochDays(new Date("1970-01-02T23:00Z"))).toBe(1);
});

test("a bare clock time is a duration only outside formulas", () => {
  expect(toDurationNanos("00:00:01")).toBe(SECOND);
  expect(() => parseDurationNanos("00:00:01")).toThrow('Cannot read "00:00:01" as a duration');
  expect(parseDurationNanos("P1D")).toBe(DAY);
});

test("what cannot be held is refused with the reason", () => {
  expect(() => toInstantNanos("2024-07-04T09:30")).toThrow("a zone");
  expect(() => toInstantNanos("2300-01-01 UTC")).toThrow("out of range");
  expect(() => toInstantNanos(new Date(Number.NaN))).toThrow("invalid");
  expect(() => toDurationNanos(0.5)).toThrow("whole nanoseconds");
  expect(() => toDurationNanos(Temporal.Duration.from("P1M"))).toThrow("no fixed length");
  expect(() => parseTimeZone("NY")).toThrow('Cannot read "NY" as a time zone');
});
