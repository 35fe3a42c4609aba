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
