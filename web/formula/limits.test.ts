// The long inputs are long enough that a quadratic cost would run past a test's timeout.

import { expect, test } from "vitest";
import { createRig } from "../operators/testing/rig.ts";
import { compileDatePattern } from "./format/date-pattern.ts";
import { compileDecimalPattern } from "./format/decimal-pattern.ts";
import { substituteName } from "./formula.ts";
import { JavaRegex } from "./regex/java-regex.ts";

const nest = (before, inner, after, depth) => before.repeat(depth) + inner + after.repeat(depth);

async function createRow() {
  return (await createRig()).newTable({ X: Int32Array.of(1), D: [1.5], S: ["a"] });
}

test.each([
  ["(", "X", ")", 499],
  ["1 * ", "X", "", 499],
  ["- ", "X", "", 499],
  ["X < 0 ? 0 : ", "X", "", 499],
  ["X > 0 ? ", "X", " : 0", 499],
  ["(int) ", "X", "", 100],
  ["abs(", "X", ")", 100],
  ["", "X", ".intValue()", 100],
  ["new int[]{", "X", "}[0]", 50],
])("%s%s%s nests %i deep", async (before, inner, after, depth) => {
  const row = await createRow();
  const view = (count) => row.view(`R = ${nest(before, inner, after, count)}`).toRows();
  expect(Math.abs(view(depth)[0].R)).toBe(1);
  for (const count of [depth + 2, 20_000]) expect(() => view(count)).toThrow("500 operators at most, or 100 calls");
});

test.each([
  ["100,000 nested brackets", nest("(", "X", ")", 100_000), "500 operators at most, or 100 calls"],
  ["a chain of 100,000 operators", `${"1 + ".repeat(100_000)}1`, "500 operators at most, or 100 calls"],
  [
    "chains that each start with the last",
    nest("(", "X", `${" + 1".repeat(250)})`, 200),
    "500 operators at most, or 100 calls",
  ],
  ["a chain of operators on a vector", `X_${" + 1".repeat(101)}`, "100 calls, casts or array operations"],
  ["an array type of many dimensions", `(int${"[]".repeat(20_000)}) null`, "500 operators at most, or 100 calls"],
  ["a long call", `max(${"1, ".repeat(10_000)}1)`, "10,000 items at most"],
  ["a long array", `new int[]{${"1, ".repeat(10_000)}1}`, "10,000 items at most"],
  ["a long text", `\`${"a".repeat(1_000_000)}\``, "1,000,000 characters at most"],
  ["a long time", `'2024-01-01T1:${"1".repeat(900_000)}x'`, "200 characters at most"],
  ["a text repeated too often", "S.repeat(MAX_INT)", "A cell can hold 100,000,000 characters at most"],
  ["a replacement that is too long", "S.repeat(30000).replace(S, S.repeat(30000))", "A cell can hold 100,000,000"],
  ["a match replaced by too much", "S.repeat(30000).replaceAll(S, S.repeat(30000))", "A cell can hold 100,000,000"],
  ["a wide format", "String.format(`%10001d`, X)", "10,000 at most"],
  ["a precise format", "String.format(`%.999999999f`, D)", "10,000 at most"],
  ["a code that is no character's", "String.format(`%c`, -X)", "a character's code, but got -1"],
  ["a long regular expression", `S.matches(\`${"a".repeat(10_001)}\`)`, "more than 10,000 characters"],
])("a formula with %s is refused", async (_, formula, message) => {
  const row = await createRow();
  expect(() => row.view(`R = ${formula}`)).toThrow(message);
});

test("a formula may reach each limit", async () => {
  const row = await createRow();
  const formulas = [
    `Chain = ${"X + ".repeat(499)}X`,
    `Items = in(X, ${"2, ".repeat(9_998)}1)`,
    `Text = \`${"\\n".repeat(499_990)}\`.length()`,
  ];
  expect(row.view(formulas).toRows()).toEqual([{ Chain: 500, Items: true, Text: 499_990 }]);
});

test("a match filter has the same limit, and its error stays short", async () => {
  const row = await createRow();
  expect(() => row.where(`X in ${"1, ".repeat(400_000)}1`)).toThrow("1,000,000 characters at most");
  expect(() => row.where(`D in ${"1".repeat(999_000)}x`)).toThrow(/^1{1000}…1{900,1000}x is neither a variable/);
});

test("a name is substituted in a long formula", () => {
  expect(substituteName("each + ".repeat(50_000), "each", "X") === "X + ".repeat(50_000)).toBe(true);
});

test("a pattern of a format has a limit", () => {
  expect(compileDecimalPattern("0".repeat(1000))("7")).toBe("7".padStart(1000, "0"));
  expect(() => compileDecimalPattern("0".repeat(1001))).toThrow("1,000 characters at most, and this one has 1,001");
  expect(() => compileDatePattern("y".repeat(1001))).toThrow("1,000 characters at most");
});

test("a regular expression that is too complex to run is refused at once", () => {
  expect(() => new JavaRegex("\\Z".repeat(5000))).toThrow(/^.{0,100} cannot be used as a regular expression/);
});
