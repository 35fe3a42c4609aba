import { expect, test } from "vitest";
import { Temporal } from "../../../time/temporal.ts";
import { spellLike } from "./moment-text.ts";

test.each([
  ["2024-01-02", "2024-03-04T00:00:00", "2024-03-04"],
  ["09:30:00", "10:15:00", "10:15:00"],
  ["2024-01-02T14:30:00", "2024-03-04T09:00:00", "2024-03-04T09:00:00"],
  ["2024-01-02T14:30:00.000Z", "2024-03-04T09:00:00", "2024-03-04T09:00:00Z"],
  ["2024-01-02T14:30:00Z", "10:15:00", "2024-01-02T10:15:00Z"],
  ["2024-01-02T09:30:00+09:00[Asia/Tokyo]", "10:15:00", "2024-01-02T10:15:00+09:00[Asia/Tokyo]"],
  ["2024-11-03T01:30:00-05:00[America/New_York]", "01:30:00", "2024-11-03T01:30:00-05:00[America/New_York]"],
])("like %s, %s is %s", (model, moment, text) => {
  expect(spellLike(model, moment)).toBe(text);
});

test.each(["America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu", "Europe/London", "UTC", "-03:30"])(
  "a time in %s is the one that Temporal gives, also where the clocks change",
  (zone) => {
    const model = String(new Temporal.ZonedDateTime(0n, zone));
    for (const date of ["1880-06-01", "2024-03-10", "2024-03-31", "2024-04-07", "2024-10-06", "2024-11-03"]) {
      for (const wall of ["00:30:00", "01:45:00", "02:15:00", "12:00:00"].map((time) => `${date}T${time}`)) {
        expect(spellLike(model, wall)).toBe(String(Temporal.PlainDateTime.from(wall).toZonedDateTime(zone)));
      }
    }
  },
);
