import { expect, test } from "vitest";
import { momentOn, momentsOn, monthCountOf } from "./day-choice.ts";
import { addDays, addMonths, dayOf, weeksOf } from "./days.ts";

test("months keep their day where they can, and the calendar has ends", () => {
  expect([addMonths("2024-01-31", 1), addMonths("2024-02-29", -12), addMonths("0050-12-15", 1)]).toEqual([
    "2024-02-29",
    "2023-02-28",
    "0051-01-15",
  ]);
  expect([addDays("9999-12-30", 7), addMonths("0001-01-05", -1)]).toEqual(["9999-12-31", "0001-01-01"]);
  expect(["2024-07-04T09:30:00", "2024-13-01", "soon"].map(dayOf)).toEqual(["2024-07-04", "", ""]);
});

test.each([
  ["2015-02-01", 4, 28],
  ["2024-06-01", 6, 30],
  ["9999-12-01", 5, 31],
])("%s has %d weeks", (month, weeks, days) => {
  expect([weeksOf(month).length, new Set(weeksOf(month).flat().filter(Boolean)).size]).toEqual([weeks, days]);
});

test("a chosen day keeps the time of day, within the limits", () => {
  expect(momentOn("2024-07-04", "", { placeholderValue: "2020-01-01T16:00:00" })).toBe("2024-07-04T16:00:00");
  expect(momentOn("2024-07-04", "", { minValue: "2024-07-04T09:30:00" })).toBe("2024-07-04T09:30:00");
  expect(momentOn("2024-07-04", "2024-01-01T23:00:00", { maxValue: "2024-07-04" })).toBe("2024-07-04T23:00:00");
  const night = { start: "2024-01-01T22:00:00", end: "2024-01-02T06:00:00" };
  expect(momentsOn("2024-07-04", "2024-07-04", night, {})).toEqual(["2024-07-04T06:00:00", "2024-07-04T22:00:00"]);
});

test.each([0, 1.5, 13])("%d months are refused", (visibleMonths) => {
  expect(() => monthCountOf({ visibleMonths }, "visibleMonths")).toThrow("visibleMonths must be a whole number");
});
