import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

test("a script calls the time functions with values or with text", async () => {
  const rig = await createRig();
  const { now, minus, plus, parseInstant, hourOfDay, lowerBin, SECOND, MINUTE } = rig;
  const time = parseInstant("2024-03-09T12:00 ET");
  const results = [
    [minus(now(), "PT1H"), "2024-01-02T13:30:00Z"],
    [plus(time, 5 * SECOND), "2024-03-09T17:00:05Z"],
    [plus(new Date(0), 1n), "1970-01-01T00:00:00.000000001Z"],
    [minus(time, "2024-03-09T11:59 ET"), "60000000000"],
    [plus("2024-01-31", "P1M"), "2024-02-29"],
    [plus(rig.toZonedDateTime(time, "ET"), "P1D"), "2024-03-10T12:00:00-04:00[America/New_York]"],
    [hourOfDay(time, "ET", true), "12"],
    [hourOfDay(null, "ET", true), "null"],
    [rig.dayOfWeek("2024-07-04T23:00 ET"), "THURSDAY"],
    [lowerBin("2024-07-04T09:33 ET", 5 * MINUTE), "2024-07-04T13:30:00Z"],
    [lowerBin(time, rig.parsePeriod("P1D")), "2024-03-09T00:00:00Z"],
    [rig.epochNanos(time), "1710003600000000000"],
    [rig.today("JP"), "2024-01-02"],
    [rig.parseDuration("P1D"), "PT24H"],
  ];
  expect(results.map(([value]) => String(value))).toEqual(results.map(([, text]) => text));
});

test("what they give keeps its type in a formula", async () => {
  const { scope, timeZone, parsePeriod, parseZonedDateTime, emptyTable } = await createRig();
  scope.set("zone", timeZone("JP"));
  scope.set("month", parsePeriod("P1M"));
  scope.set("start", parseZonedDateTime("2024-01-31T20:00 ET"));
  expect(JSON.stringify(scope.get("zone"))).toBe('"Asia/Tokyo"');
  const table = emptyTable(1).view("R = formatDateTime(toInstant(start + month), zone)");
  expect(table.toRows()).toEqual([{ R: "2024-03-01T10:00:00.000000000 JP" }]);
});

test("a wrong call says why, and no call keeps memory", async () => {
  const { now, year, plus, parseInstant, formatDateTime, engine } = await createRig();
  const before = engine.stats().usedBytes;
  expect(() => year(now(), "NY")).toThrow('Cannot read "NY" as a time zone');
  expect(() => year(now())).toThrow("but was given (Instant).");
  expect(() => plus(now(), 0.5)).toThrow("but was given (Instant, double).");
  expect(() => plus(now(), "P1M")).toThrow(/Use toZonedDateTime first\.$/);
  expect(() => parseInstant(null)).toThrow("was given null");
  for (let count = 0; count < 100; count++) formatDateTime(plus(now(), count), "ET");
  expect(engine.stats().usedBytes).toBe(before);
});
