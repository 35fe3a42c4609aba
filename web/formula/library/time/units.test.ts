// The families of time functions and methods, whose members differ in a unit or a field.

import { oneRow } from "../../testing/one-row.ts";

const { gives } = oneRow({ at: new Date("2024-07-04T13:30:15.250Z") });

const NANOS = { nanos: 1, micros: 1e3, millis: 1e6, seconds: 1e9 };
const UNITS = Object.keys(NANOS);
const capitalized = (unit) => unit[0].toUpperCase() + unit.slice(1);

gives(
  UNITS.flatMap((from) =>
    UNITS.filter((to) => to !== from).map((to) => {
      const count = NANOS[from] < NANOS[to] ? -2_999_999_999 : -3;
      return [`${from}To${capitalized(to)}(${count})`, "long", Math.trunc((count * NANOS[from]) / NANOS[to])];
    }),
  ),
);

gives(
  UNITS.flatMap((unit) => {
    const count = 60e9 / NANOS[unit];
    return [
      [`epoch${capitalized(unit)}ToInstant(${count})`, "Instant", "1970-01-01T00:01:00Z"],
      [
        `epoch${capitalized(unit)}ToZonedDateTime(${count}, 'JP')`,
        "ZonedDateTime",
        "1970-01-01T09:01:00+09:00[Asia/Tokyo]",
      ],
    ];
  }),
);

const QUIET = ["ZonedDateTime", "LocalTime", "Period", "TimeZone", "EpochNanos", "DurationNanos"];

gives(QUIET.map((type) => [`isNull(parse${type}Quiet(S)) && isNull(parse${type}Quiet(Z))`, "boolean", true]));

gives([
  ["epochAutoToZonedDateTime(60, 'JP')", "ZonedDateTime", "1970-01-01T09:01:00+09:00[Asia/Tokyo]"],
  ["epochDaysAsInt(epochDaysAsIntToLocalDate(-5))", "int", -5],
  ["'1970-02-01'.toEpochDay()", "long", 31],
  ["vec('2024-03-02'.getYear(), '2024-03-02'.getDayOfMonth(), '2024-03-02'.getDayOfYear())", "int[]", [2024, 2, 62]],
  ["at.atZone('ET').getSecond()", "int", 15],
  ["dayOfWeek('2024-07-01') == DayOfWeek.MONDAY", "boolean", true],
  ["vec('PT49H'.toDays(), 'PT49H'.toMinutes(), 'PT1S'.dividedBy(3).toMillis())", "long[]", [2, 2940, 333]],
  [
    "Duration.ofDays(1) + Duration.ofHours(2) + Duration.ofSeconds(3) + Duration.ofNanos(4)",
    "Duration",
    "PT26H3.000000004S",
  ],
  ["Period.ofYears(1) + Period.ofDays(2)", "Period", "P1Y2D"],
  ["vec('P1Y2M3D'.getYears(), 'P1Y2M3D'.getDays())", "int[]", [1, 3]],
]);
