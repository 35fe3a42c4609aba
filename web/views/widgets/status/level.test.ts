import { expect, test } from "vitest";
import { levelOf } from "./level.ts";

test.each([
  [{}, 0, "0%"],
  [{ value: 15, minValue: 10, maxValue: 30 }, 25, "25%"],
  [{ value: 120 }, 100, "120%"],
  [{ value: -5 }, 0, "-5%"],
  [{ value: "4503599627370496", maxValue: "9007199254740992" }, 50, "50%"],
  [{ value: 0, maxValue: 0 }, 0, "0%"],
  [{ value: 1, maxValue: 0 }, 100, "–"],
  [{ value: null }, 0, "–"],
  [{ value: 500, maxValue: null }, 0, "–"],
  [{ value: -1e-9 }, 0, "0%"],
  [{ value: Number.NaN }, 0, "–"],
  [{ value: 3, maxValue: 4, valueLabel: "3 of 4" }, 75, "3 of 4"],
  [{ value: 3, maxValue: 4, formatOptions: { style: "unit", unit: "gigabyte" } }, 75, "3 GB"],
  [{ value: 1, maxValue: 8, formatOptions: { style: "percent", minimumFractionDigits: 1 } }, 12.5, "12.5%"],
])("%j fills %d percent and reads %s", (props, percent, text) => {
  expect(levelOf(props)).toEqual({ percent, text });
});

test.each([
  [{ value: "half" }, 'value must be a number, not "half".'],
  [{ minValue: 5, maxValue: 1 }, "maxValue must be at least minValue, 5, not 1."],
  [{ formatOptions: "0.0" }, "formatOptions must be the options of Intl.NumberFormat"],
])("%j is refused", (props, message) => {
  expect(() => levelOf(props)).toThrow(message);
});
