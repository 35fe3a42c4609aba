import { expect, test } from "vitest";
import { readNumber } from "./number-text.ts";

const read = (text, options = {}, locale = "en-US") => readNumber(text, new Intl.NumberFormat(locale, options));
const DOLLARS = { style: "currency", currency: "USD", currencySign: "accounting" };

test.each([
  ["1,234.50", 1234.5],
  [" -1234. ", -1234],
  ["+.5", 0.5],
  ["-0", 0],
  ["1.1e-7", 1.1e-7],
  ["-2E3", -2000],
  ["１２．５", 12.5],
  ["", Number.NaN],
  ["12", 12, DOLLARS],
  ["-$12", -12, DOLLARS],
  [".5", 0.005, { style: "percent" }],
  ["1.3k", 1300, { notation: "compact" }],
])("%j is %d", (text, number, options = undefined) => {
  expect(read(text, options)).toEqual({ number, isExact: true });
});

test.each([
  "12,50",
  "1.234,50",
  "0,123",
  ",123",
  "1,",
  ",",
  "12 50",
  "abc",
  "10k",
  "0x10",
  "1e",
  "1e999",
  "-",
  ".",
  "1.2.3",
  "--1",
  "1-",
  "(1)",
  "$1",
  "5%",
])("%j is no number", (text) => expect(read(text)).toBeNull());

test("a sign among the figures is refused, and digits that are lost are noticed", () => {
  expect([read("1$2", DOLLARS), read("$$1", DOLLARS), read("1.5", {}, "de")]).toEqual([null, null, null]);
  expect(["9007199254740993", "1e-999"].map((text) => read(text).isExact)).toEqual([false, false]);
});

test.each(["en-US", "en-IN", "de", "de-CH", "fr", "sv", "ar-EG"])(
  "what a field writes in %s is read back",
  (locale) => {
    const formats = [
      {},
      DOLLARS,
      { style: "currency", currency: "EUR", currencyDisplay: "name" },
      { style: "percent" },
      { style: "unit", unit: "meter", unitDisplay: "long" },
      { notation: "compact" },
    ];
    for (const options of formats) {
      for (const number of [-1_200_000, 12_000, 1.5]) {
        const text = new Intl.NumberFormat(locale, options).format(number);
        expect(read(text, options, locale)?.number, text).toBe(number);
      }
    }
  },
);
