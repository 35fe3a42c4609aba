import { expect, test } from "vitest";
import { DAY, HOUR, MILLI, MINUTE, SECOND } from "./duration.ts";
import { parseTimeLiteral } from "./literal.ts";

const instant = (iso) => ({ type: "Instant", nanos: BigInt(Date.parse(iso)) * MILLI });
const duration = (nanos) => ({ type: "Duration", nanos });
const period = (months, days, years = 0) => ({ type: "Period", years, months, days });

test.each([
  ["2024-07-04T09:30 ET", instant("2024-07-04T13:30Z")],
  ["2024-07-04 ET", instant("2024-07-04T04:00Z")],
  ["2024-07-04T09:30:15+02:00", instant("2024-07-04T07:30:15Z")],
  ["2024-07-04T09:30:15 Asia/Kolkata", instant("2024-07-04T04:00:15Z")],
  ["1970-01-01T00:00:01.123456789Z", { type: "Instant", nanos: 1_123_456_789n }],
  ["2024-03-10T02:30 ET", instant("2024-03-10T07:30Z")],
  ["2024-11-03T01:30 ET", instant("2024-11-03T05:30Z")],
  ["1720000000", instant("2024-07-03T09:46:40Z")],
  ["1720000000000", instant("2024-07-03T09:46:40Z")],
  ["1720000000000000000", instant("2024-07-03T09:46:40Z")],
  ["P2d", period(0, 2)],
  ["P3W", period(0, 21)],
  ["P1Y6M", period(6, 0, 1)],
  ["P-2D", period(0, -2)],
  ["-P2D", period(0, -2)],
  ["PT0.001s", duration(MILLI)],
  ["PT2h30m", duration(150n * MINUTE)],
  ["P1DT2H", duration(DAY + 2n * HOUR)],
  ["PT-0.5S", duration(-500n * MILLI)],
  ["-PT3S", duration(-3n * SECOND)],
  ["PT1:30", duration(90n * MINUTE)],
  ["PT0:00:00.25", duration(250n * MILLI)],
  ["-PT36:00", duration(-36n * HOUR)],
  ["2024-7-4", { type: "LocalDate", days: 19908 }],
  ["00:00:01", { type: "LocalTime", nanos: SECOND }],
  ["9:30", { type: "LocalTime", nanos: 570n * MINUTE }],
  ["PT", { type: "ZoneId", id: "America/Los_Angeles" }],
  ["UTC", { type: "ZoneId", id: "UTC" }],
  ["+02:00", { type: "ZoneId", id: "+02:00" }],
])("%s is read", (text, expected) => {
  expect(parseTimeLiteral(text)).toEqual(expected);
});

test.each([
  "",
  "NY",
  "et",
  "AAPL",
  "P1DT",
  "24:00",
  "2023-02-29",
  "2024-07-04T09:30",
  "2024-07-04 09:30 ET",
  "2024-07-04-05",
  "2300-01-01 UTC",
  "2300-01-01T00:00Z",
])("%j is refused", (text) => {
  expect(parseTimeLiteral(text)).toBeNull();
});
