import { Temporal } from "temporal-polyfill";
import { test } from "vitest";
import { expectModels } from "../../testing/function-cases.ts";

const ZONES = ["UTC", "America/New_York", "Asia/Kolkata"];
const HOURS = new Map(
  ZONES.map((timeZone) => [timeZone, new Intl.DateTimeFormat("en", { timeZone, hour: "numeric", hourCycle: "h23" })]),
);

test("a null time between others, each in its own zone, has null fields", () =>
  expectModels({
    rows: 500,
    types: { Millis: "long", Zone: "String" },
    makeRow: ({ below, chance, pick }) => ({ Millis: chance(0.4) ? null : below(2e12), Zone: pick(ZONES) }),
    models: {
      "hourOfDay(epochMillisToInstant(Millis), parseTimeZone(Zone), true)": ({ Millis, Zone }) =>
        Millis === null ? null : Number(HOURS.get(Zone).format(Millis)),
    },
  }));

test("dates all over the calendar have the fields that JavaScript gives them", () => {
  const field = (read) => (row) => (row.Day === null ? null : read(new Date(row.Day * 86_400_000)));
  return expectModels({
    rows: 20_001,
    types: { Day: "long" },
    makeRow: ({ below, chance, pick }) => {
      const reach = pick([800, 150_000, 100_000_000]);
      return { Day: chance(0.05) ? null : below(2 * reach + 1) - reach };
    },
    models: {
      "year(epochDaysToLocalDate(Day))": field((date) => date.getUTCFullYear()),
      "monthOfYear(epochDaysToLocalDate(Day))": field((date) => date.getUTCMonth() + 1),
      "dayOfMonth(epochDaysToLocalDate(Day))": field((date) => date.getUTCDate()),
      "dayOfWeekValue(epochDaysToLocalDate(Day))": field((date) => date.getUTCDay() || 7),
    },
  });
});

const WINDOWS = [
  ["all of the range", -9.2e12, 9.2e12],
  ["a winter", Date.UTC(2023, 11), Date.UTC(2024, 2)],
  ["the days around a change of the clocks", Date.UTC(2024, 2, 9), Date.UTC(2024, 2, 12)],
  ["a year that ends with the offset it began with", Date.UTC(2023, 0), Date.UTC(2024, 0)],
];

test.each(WINDOWS.flatMap((window) => ZONES.map((zone) => [...window, zone])))(
  "times in %s (%i to %i) have their hours and midnights in %s",
  (_, start, end, zone) => {
    const model = (read) => (row) =>
      row.Millis === null ? null : read(Temporal.Instant.fromEpochMilliseconds(row.Millis).toZonedDateTimeISO(zone));
    return expectModels({
      rows: 200,
      types: { Millis: "long" },
      makeRow: ({ below, chance }) => {
        const millis = start + below(end - start);
        return { Millis: chance(0.1) ? null : chance(0.5) ? millis : millis - (millis % 1_800_000) - below(2) };
      },
      models: {
        [`hourOfDay(epochMillisToInstant(Millis), '${zone}', true)`]: model((time) => time.hour),
        [`dayOfMonth(epochMillisToInstant(Millis), '${zone}')`]: model((time) => time.day),
        [`(double) epochMillis(atMidnight(epochMillisToInstant(Millis), '${zone}'))`]: model(
          (time) => time.startOfDay().epochMilliseconds,
        ),
      },
    });
  },
);
