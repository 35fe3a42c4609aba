// Query strings of the kind that people write, in which the language, the library and the time functions meet.

import { describe } from "vitest";
import { oneRow } from "./testing/one-row.ts";

const { gives, fails } = oneRow({
  at: new Date("2024-07-04T13:30:15.250Z"),
  twice: (value) => value * 2,
  label: (value) => `n${value}`,
  pair: (value) => [value, 2],
  later: (instant) => instant.add({ hours: 1 }),
  symbols: ["ACME", "BOLT"],
});

describe("text joined with other values", () => {
  gives([
    ["`a` + 1 + 2L + 1.5 + 0.1f + 'c' + true + N", "String", "a121.50.1ctruenull"],
    ["1 + 2 + `a`", "String", "3a"],
    ["`at ` + at", "String", "at 2024-07-04T13:30:15.250Z"],
    ["toLocalDate(at, 'ET') + ` ` + dayOfWeek(at, 'ET')", "String", "2024-07-04 THURSDAY"],
    ["`` + lowerBin(at, HOUR) + `/` + round(2.5) + `/` + floor(2.5)", "String", "2024-07-04T13:00:00Z/3/2.0"],
    ["String.valueOf((char) ('A' + i + 1))", "String", "B"],
    ["String.format(`%s %,.2f`, symbols[i % symbols.length], avg(V) * 100)", "String", "ACME 2,000.00"],
  ]);
});

describe("single-quoted text among a built-in function's arguments", () => {
  gives([
    ["replaceIfNull(Z, 'none')", "String", "none"],
    ["replaceIfNull(Z, 'x')", "String", "x"],
    ["inObj('BOLT', symbols)", "boolean", true],
    ["inRange(S, 'ET', 'PT')", "boolean", true],
    ["replaceIfNull(NULL_CHAR, 'x')", "char", "x"],
  ]);
  fails([["parseInt('12px')", "neither one character nor a time"]]);
});

describe("a script's function", () => {
  gives([
    ["(java.lang.String) label(1)", "String", "n1"],
    ["((String) label(1)).toUpperCase()", "String", "N1"],
    ["((int[]) pair(7))[0]", "int", 7],
    ["sum(pair(7))", "double", 9],
    ["(Instant) later(at)", "Instant", "2024-07-04T14:30:15.25Z"],
    ["lowerBin(later(at), MINUTE)", "Instant", "2024-07-04T14:30:00Z"],
    ["'PT1S' * twice(3)", "Duration", "PT6S"],
    ["twice(0.75) * 'PT1S'", "Duration", "PT1S"],
    ["'PT6S' / twice(1)", "Duration", "PT3S"],
    ["'P1D' * twice(2)", "Period", "P4D"],
    ["at + twice(1)", "Instant", "2024-07-04T13:30:15.250000002Z"],
    ["(at.atZone('ET') - twice(1)).getNano()", "int", 249_999_998],
    ["later(at) - at", "long", 3_600_000_000_000],
    ["later(at) + 'PT1H'", "Instant", "2024-07-04T15:30:15.25Z"],
  ]);
  fails([
    ["at + twice(1) * SECOND", "as in (long) (X * SECOND)"],
    ["twice(1) * S", "does not work on double and String"],
  ]);
});

describe("a null branch", () => {
  gives([
    ["i == 0 ? null : `text`", "String", null],
    ["i == 0 ? NULL_INT : 2L", "long", null],
    ["i > 0 ? NULL_DOUBLE : 2", "double", 2],
    ["i == 0 ? NULL_CHAR : 'A'", "char", null],
    ["i == 0 ? NULL_BOOLEAN : false", "boolean", null],
    ["i == 0 ? null : at", "Instant", null],
    ["i == 0 ? null : V", "int[]", null],
    ["isNull(Z) ? NULL_INT : Z.length()", "int", null],
  ]);
});

describe("times", () => {
  gives([
    ["upperBin(at, 5 * MINUTE, 2 * MINUTE)", "Instant", "2024-07-04T13:32:00Z"],
    ["upperBin(at, parseDuration(`PT5m`), 'PT1m')", "Instant", "2024-07-04T13:31:00Z"],
    ["at + (ii + 2) * 'PT1m'", "Instant", "2024-07-04T13:32:15.25Z"],
    ["(at - atMidnight(at, timeZone(`ET`))) / SECOND", "double", 34_215.25],
    ["LocalDate.of(2024, 1, i + 1).atTime(9, 30).atZone('ET').toInstant()", "Instant", "2024-01-01T14:30:00Z"],
    ["LocalTime.of(23, 59, 59, 999999999)", "LocalTime", "23:59:59.999999999"],
    ["LocalTime.of(9, 30, N)", "LocalTime", null],
  ]);
  fails([
    ["LocalTime.of(24, 0)", "No time of day has hour 24"],
    ["'2024-01-01'.atTime(9, 30, -1)", "second -1"],
    [
      "lowerBin(at, 'PT5m', MINUTE)",
      "lowerBin takes (Instant, long, long) or (Instant, Duration, Duration) or (Instant, Period, ZoneId), but",
    ],
    ["hourOfDay(at, 'ET')", "hourOfDay takes (Instant, ZoneId, boolean), but"],
    ["Instant.now()", "Use the function now."],
    ["java.time.LocalDate.parse(S)", "Use the function parseLocalDate."],
  ]);
});

describe("colours", () => {
  gives([
    ["colorRGB(0, 136, 300)", "String", "#0088ff"],
    ["colorRGB(N, 0, 0)", "String", null],
    ["heatmap(1.5, 1, 2, `red`, `#00f`)", "String", "#800080"],
    ["heatmap(NaN, 1, 2, `red`, `#00f`)", "String", null],
  ]);
  fails([["heatmap(1, 1, 2, `redd`, `blue`)", "is not a colour"]]);
});
