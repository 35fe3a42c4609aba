// Two ways to test built-in functions: worked cases on one row, and naive models on many random rows.

import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";

const VARIABLES = {
  none: new Int32Array(0),
  words: ["pear", null, "apple", "pear"],
  half: (value) => value / 2,
};

/** N is a null int, B a null Boolean, V the int vector [10, null, 30], and Gone a null int array. */
export async function evaluate(formula, variables = {}) {
  const rig = await createRig({ ...VARIABLES, ...variables });
  const row = rig.newTable(
    { N: [null], B: [null], Gone: [null] },
    { types: { N: "int", B: "boolean", Gone: "int[]" } },
  );
  const result = row.update("V = vec(10, N, 30)").update(`R = ${formula}`);
  return [result.columns.at(-1).type, result.toColumns().R[0]];
}

/** Each case is a formula, its type and its value. */
export function testValues(cases) {
  test.each(cases)("%s is %s %s", async (formula, type, value) => {
    expect(await evaluate(formula)).toEqual([type, value]);
  });
}

/** Each case is a formula and part of its error. */
export function testErrors(cases) {
  test.each(cases)("%s fails: %s", async (formula, message) => {
    await expect(evaluate(formula)).rejects.toThrow(message);
  });
}

const BITS = { byte: 8, short: 16, int: 32, long: 64 };

/** Small values repeat often. An integer is a bigint. */
export function randomValue(random, type) {
  if (random.chance(0.1)) return null;
  if (type === "String") return random.pick(["", "a", "ab", "B", "é", "zebra", `k${random.below(50)}`]);
  if (type in BITS) {
    const largest = 2n ** BigInt(BITS[type] - 1) - 1n;
    if (random.chance(0.8)) return BigInt(random.below(19) - 9);
    return (
      (random.chance(0.3) ? largest : BigInt(Math.floor(random.fraction() * Number(largest)))) * random.pick([1n, -1n])
    );
  }
  if (random.chance(0.03)) return random.pick([Number.NaN, Infinity, -Infinity]);
  const value = random.chance(0.5)
    ? (random.below(19) - 9) / 2
    : (random.fraction() - 0.5) * 10 ** (random.below(7) - 2);
  return type === "float" ? Math.fround(value) : value;
}

function agree(actual, wanted, tolerance) {
  if (Array.isArray(wanted)) {
    return actual?.length === wanted.length && wanted.every((item, index) => agree(actual[index], item, tolerance));
  }
  if (actual === null || wanted === null) return actual === wanted;
  if (typeof wanted === "bigint") return BigInt(actual) === wanted;
  if (actual === wanted || Object.is(actual, wanted)) return true;
  return Number.isFinite(wanted) && Math.abs(actual - wanted) <= tolerance * Math.max(Math.abs(wanted), 1e-3);
}

/**
 * Compares each formula with its model, a function of a row. `types` names the columns, and `makeRow(random, previous)`
 * makes their values. A model that returns undefined passes over that row.
 */
export async function expectModels({ types, makeRow, models, rows = 5000, tolerance = 0, seed = 1 }) {
  const random = createRandom(seed);
  const data = [];
  while (data.length < rows) data.push(makeRow(random, data.at(-1)));
  const table = (await createRig()).newTable(data, { types });
  for (const [formula, model] of Object.entries(models)) {
    const results = table.update(`R = ${formula}`).toColumns().R;
    const wanted = data.map(model);
    const wrong = wanted.findIndex((value, row) => value !== undefined && !agree(results[row], value, tolerance));
    if (wrong >= 0)
      expect({ formula, ...data[wrong], R: results[wrong] }).toEqual({ formula, ...data[wrong], R: wanted[wrong] });
    expect(wanted.filter((value) => value !== undefined).length, formula).toBeGreaterThan(rows / 10);
  }
}
