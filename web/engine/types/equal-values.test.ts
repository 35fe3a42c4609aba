// Values that are equal though their bits differ.

import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

const PAIRS = [
  ["the two zeros in an array", "i == 0 ? new double[]{1, 0.0} : new double[]{1, -0.0}"],
  ["the two zeros as floats", "i == 1 ? new float[]{0f} : new float[]{-0f}"],
  ["two NaNs in an array", "new double[]{i == 0 ? NaN : -NaN}"],
  ["the two zeros in nested arrays", "(double[][]) nested(i)"],
  ["a number and a bigint", "either(i)"],
];
const variables = { nested: (row) => [[row === 0 ? 0 : -0]], either: (row) => (row === 0 ? 5 : 5n) };

test.each(PAIRS)("%s are one key, also after the pool is swept", async (_, formula) => {
  const rig = await createRig(variables);
  const t = rig.emptyTable(2).update(`V = ${formula}`, "N = i");
  rig.engine.stats();
  expect(t.countBy("Count", "V").toColumns().Count).toEqual([2]);
  expect(t.selectDistinct("V").size).toBe(1);
  expect(t.aggBy(rig.AggCountDistinct("V")).toColumns().V).toEqual([1]);
  expect(t.head(1).naturalJoin(t.tail(1), "V", "M = N").toColumns().M).toEqual([1]);
  expect(t.tail(1).whereIn(t.head(1), "V").size).toBe(1);
  expect(t.sortDescending("V").toColumns().N).toEqual([0, 1]);
  expect(t.partitionBy("V").constituents()).toHaveLength(1);
  expect(t.head(1).join(t.tail(1), [], "W = V").view("Same = V.equals(W)").toColumns().Same).toEqual([true]);
});

test("the values themselves keep their bits", async () => {
  const rig = await createRig();
  const t = rig.newTable({ K: [1, 2], X: [0, -0] }).groupBy("K");
  expect(t.update("Y = X").toColumns().Y).toEqual([[0], [-0]]);
  expect(t.selectDistinct("X").size).toBe(1);
});

test("numbers and bigints among Objects sort together", async () => {
  const values = [10, 5n, 2 ** 53, 2n ** 53n + 1n, 2 ** 53 + 2, -1n, 0.5];
  const rig = await createRig({ at: (row) => values[row] });
  expect(rig.emptyTable(7).update("V = at(i)", "N = i").sort("V").toColumns().N).toEqual([5, 6, 1, 0, 2, 3, 4]);
});
