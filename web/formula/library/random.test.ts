import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { evaluate, testErrors, testValues } from "../testing/function-cases.ts";

test.each([
  ["randomInt(-2, 3, 20000)", "int[]", 0, Math.SQRT2, [-2, 3]],
  ["randomLong(10, 15, 20000)", "long[]", 12, Math.SQRT2, [10, 15]],
  ["randomFloat(1, 2, 20000)", "float[]", 1.5, 12 ** -0.5, [1, 2]],
  ["randomDouble(-1, 0, 20000)", "double[]", -0.5, 12 ** -0.5, [-1, 0]],
  ["randomBool(20000)", "boolean[]", 0.5, 0.5, [0, 2]],
  ["randomGaussian(5, 2, 20000)", "double[]", 5, 2, [-10, 20]],
])("%s has its type, mean, deviation and range", async (formula, wantedType, mean, deviation, [low, high]) => {
  const [type, values] = await evaluate(formula);
  const average = (measure) => values.reduce((sum, value) => sum + measure(Number(value)), 0) / values.length;
  expect([type, values.length]).toEqual([wantedType, 20000]);
  expect(average((value) => (value - mean) / deviation)).toBeCloseTo(0, 1);
  expect(average((value) => ((value - mean) / deviation) ** 2)).toBeCloseTo(1, 1);
  expect(values.filter((value) => value < low || value >= high)).toEqual([]);
});

test("each row draws for itself, also inside a function on lists", async () => {
  const { A, S } = (await createRig())
    .emptyTable(50)
    .view("A = randomDouble(0, 1, i % 3)", "S = sum(randomDouble(0, 1, 2))")
    .toColumns();
  expect(A.map((values) => values.length)).toEqual(A.map((_, row) => row % 3));
  expect(new Set([...A.flat(), ...S]).size).toBe(A.flat().length + 50);
});

testValues([["randomInt(0, 1, 0)", "int[]", []]]);

testErrors([
  ["randomInt(2, 2, 3)", "The lower bound, 2, must be below the upper, 2."],
  ["randomDouble(2, 1, 0)", "must be below"],
  ["randomBool(-1)", "The number of values must be 0 or more, but is -1."],
  ["randomGaussian(0, 1, N)", "but is null."],
]);
