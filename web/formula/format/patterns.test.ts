import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { Temporal } from "../../time/temporal.ts";
import { compileDatePattern } from "./date-pattern.ts";
import { compileDecimalPattern } from "./decimal-pattern.ts";

test.each([
  ["0.00", "1.005", "1.01"],
  ["0.00", "-0.001", "0.00"],
  ["0.0#", "2", "2.0"],
  ["#.##", "0.5", ".5"],
  ["#.##", "0", "0"],
  [".00", "12", "12.00"],
  ["000", "-7", "-007"],
  ["#,##0", "9007199254740993", "9,007,199,254,740,993"],
  ["###,###.00", "999999.999", "1,000,000.00"],
  ["#,####", "1e+21", "10,0000,0000,0000,0000,0000"],
  ["0.0%", "0.1234", "12.3%"],
  ["0‰", "1e-7", "0‰"],
  ["0'%' 'o''k'", "3", "3% o'k"],
  ["$#,##0.00", "-1234.5", "-$1,234.50"],
  ["$#,##0.00;($#,##0.00)", "-1234.5", "($1,234.50)"],
  ["+0;-0", "4", "+4"],
  ["0.00E0", "12345", "1.23E4"],
  ["0.0E00", "0.000999", "1.0E-03"],
  ["0.0E0", "0", "0.0E0"],
  ["##0.0E0", "12345", "12.3E3"],
  ["0.00", "NaN", "NaN"],
  ["0.00", "-Infinity", "-Infinity"],
])("the pattern %s writes %s as %s", (pattern, number, expected) => {
  expect(compileDecimalPattern(pattern)(number)).toBe(expected);
});

test("fixed and scientific patterns agree with Intl", () => {
  const random = createRandom(1);
  const digits = { minimumFractionDigits: 1, maximumFractionDigits: 3, signDisplay: "negative" };
  const pairs = [
    [compileDecimalPattern("#,##0.0##"), new Intl.NumberFormat("en-US", digits)],
    [compileDecimalPattern("0.0##E0"), new Intl.NumberFormat("en-US", { ...digits, notation: "scientific" })],
  ];
  for (let round = 0; round < 2000; round++) {
    const text = String(Number(`${random.pick([99996, 12345, random.below(2e6) - 1e6])}e${random.below(50) - 25}`));
    for (const [write, oracle] of pairs) expect(write(text)).toBe(oracle.format(text));
  }
});

const INSTANT = Temporal.Instant.from("2024-07-04T00:05:09.012345678Z");

test.each([
  ["yyyy-MM-dd'T'HH:mm:ss.SSS z", INSTANT, "2024-07-04T00:05:09.012 UTC"],
  ["yy/M/d h:m:s a X", INSTANT, "24/7/4 12:5:9 AM Z"],
  ["EEE, MMM d; EEEE MMMM; D", INSTANT, "Thu, Jul 4; Thursday July; 186"],
  ["ss.SSSSSSSSS", INSTANT, "09.012345678"],
  ["dd hh a z Z X", INSTANT.toZonedDateTimeISO("America/New_York"), "03 08 PM ET -0400 -04:00"],
  ["d MMM ''yy", Temporal.PlainDate.from("2024-03-01"), "1 Mar '24"],
  ["H 'o''clock'", Temporal.PlainTime.from("17:00"), "17 o'clock"],
])("the date pattern %s", (pattern, value, expected) => {
  expect(compileDatePattern(pattern)(value)).toBe(expected);
});

test("a malformed pattern is refused", () => {
  for (const pattern of ["", "price", "0#", "0.#0", "0 'x"]) {
    expect(() => compileDecimalPattern(pattern)).toThrow("is not a number pattern");
  }
  expect(() => compileDatePattern("HH:mm q")).toThrow("the letter q has no meaning");
  expect(() => compileDatePattern("HH 'h")).toThrow("a quote is not closed");
});
