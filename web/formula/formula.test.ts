import { expect, test } from "vitest";
import { createRig } from "../operators/testing/rig.ts";

const VARIABLES = {
  whole: 3,
  huge: 2 ** 40,
  big: 5n,
  half: 0.5,
  text: "abc",
  when: new Date("2024-07-04T00:00:00Z"),
  symbols: ["a", "b"],
  numbers: [1, 2.5],
  nothing: null,
  triple: (value) => value * 3,
  isBig: (value) => value > 1,
};

/** One row, with a null int N and a null Boolean B. */
async function createRow() {
  const rig = await createRig(VARIABLES);
  return rig.newTable(rig.intCol("N", null), rig.booleanCol("B", null), rig.stringCol("Sym", "AAPL"));
}

test.each([
  ["1_200", "int", 1200],
  ["0x1F + 0b11 + 017", "int", 49],
  ["2147483648", "long", 2147483648],
  ["12L", "long", 12],
  ["2e3 + 2d + .5", "double", 2002.5],
  ["1.5f", "float", 1.5],
  ["`a\\tb\\u0041`", "String", "a\tbA"],
  ["'x'", "char", "x"],
  ["null", "Object", null],
  ["1 + 2 * 3 - 4", "int", 3],
  ["-7 % 3", "int", -1],
  ["7.5 % 0", "double", Number.NaN],
  ["(long) NAN_DOUBLE", "long", 0],
  ["6 & 3 | 8 ^ 1", "int", 11],
  ["N * NAN_DOUBLE", "double", null],
  ["-(double) N", "double", null],
  ["NULL_DOUBLE < NEG_INFINITY_DOUBLE", "boolean", true],
  ["NEG_INFINITY_DOUBLE <= NULL_DOUBLE", "boolean", false],
  ["NULL_DOUBLE < NAN_DOUBLE", "boolean", false],
  ["NAN_DOUBLE != NAN_DOUBLE", "boolean", true],
  ["N == NULL_DOUBLE && N === null && Sym !== null", "boolean", true],
  ["Sym = 'AAPL' && 'B' > Sym", "boolean", true],
  ["B | true", "boolean", null],
  ["B && true", "boolean", false],
  ["B ? 1 : 2", "int", 2],
  ["false ? 1 : true ? 2 : 3L", "long", 2],
  ["i == 0 ? 1 : 1 % i", "int", 1],
  ["when + 'PT1H' + SECOND == '2024-07-04T01:00:01Z'", "boolean", true],
  ["whole", "int", 3],
  ["huge", "long", 2 ** 40],
  ["big", "long", 5],
  ["half", "double", 0.5],
  ["text", "String", "abc"],
  ["nothing == N", "boolean", true],
  ["symbols[ii + 1]", "String", "b"],
  ["numbers[0]", "double", 1],
  ["(int) triple(0.9)", "int", 2],
  ["new long[]{4, N, whole}", "long[]", [4, null, 3]],
  ["new String[]{}.length + symbols.length", "int", 2],
  ["java.lang.Integer.MAX_VALUE", "int", 2147483647],
  ["triple(2) + 1", "double", 7],
  ["triple(2)", "Object", 6],
  ["isBig(2) ? 1 : 0", "int", 1],
])("%s is %s %s", async (formula, type, value) => {
  const result = (await createRow()).view(`R = ${formula}`);
  expect([result.columns[0].type, result.toColumns().R[0]]).toEqual([type, value]);
});

test.each([
  ["R = 1 +", "Expected a value, but the formula ends.", 7],
  ["R = (1 + 2", 'Expected ")", but the formula ends.', 10],
  ["R = 1 2", "Expected an operator, but found 2.", 6],
  ["R = 1 << 2", "Formulas have no operator <<.", 6],
  ["R = `open", "This ` is never closed.", 4],
  ["R = 1 + sym", 'Unknown column or variable "sym". Did you mean "Sym"?', 8],
  ["R = random_int(0, 2)", 'Unknown function "random_int". Did you mean "randomInt"?', 4],
  ["R = randomInt(0, 2.5)", "randomInt takes (int, int), but was given (int, double).", 4],
  ["R = randomInt(2, 2)", "The lower bound, 2, must be below the upper, 2.", 4],
  ["R = 1 ? 2 : 3", "A condition must be true or false, but this is int.", 4],
  ["R = B ? 1 : `a`", "The two branches must have related types, but are int and String.", 6],
  ["R = Sym * 2", "The operator * does not work on String and int.", 8],
  ["R = (int) Sym", "String cannot be cast to int.", 4],
  ["R = 9 % 0", "Division by zero: the right side of % is 0.", 6],
  ["R = symbols[2]", "The index 2 is outside an array of length 2.", 11],
  ["R = (boolean) triple(1)", "triple returned the wrong type. Expected true or false, but got 3.", 14],
])("%s is refused", async (formula, problem, offset) => {
  const row = await createRow();
  expect(() => row.update(formula)).toThrow(`${problem}\n  ${formula}\n  ${" ".repeat(offset)}^`);
});

test("a variable is captured at the call, and a change inside a captured array shows in later rows", async () => {
  const list = ["a"];
  const { timeTable, scope, advance } = await createRig({ factor: 2, list });
  const table = timeTable("PT1S").view("X = (i + 1) * factor", "S = list[0]");
  await advance("PT0.5S");
  scope.set("factor", 100);
  list[0] = "b";
  await advance("PT0.5S");
  expect(table.toColumns()).toEqual({ X: [2, 4], S: ["a", "b"] });
});

test("random functions cover their ranges evenly, and a seed fixes them", async () => {
  const draw = async (seed) =>
    (await createRig({}, seed))
      .emptyTable(20_000)
      .view(
        "I = randomInt(-1, 2)",
        "L = randomLong(MIN_LONG, MAX_LONG) > 0",
        "D = randomDouble(90, 110)",
        "B = randomBool()",
        "G = randomGaussian(5, 2)",
      )
      .toColumns();
  const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
  const { I, L, D, B, G } = await draw(1);
  expect([...new Set(I)].sort()).toEqual([-1, 0, 1]);
  expect(D.every((value) => value >= 90 && value < 110)).toBe(true);
  for (const centred of [mean(I), mean(L) - 0.5, mean(D) / 100 - 1, mean(B) - 0.5, mean(G) - 5])
    expect(centred).toBeCloseTo(0, 1);
  expect(Math.sqrt(mean(G.map((value) => (value - 5) ** 2)))).toBeCloseTo(2, 1);
  expect((await draw(1)).D).toEqual(D);
  expect((await draw(2)).D).not.toEqual(D);
});
