import { expect, test } from "vitest";
import { longSumOf, sumOf, valuesOf } from "../testing/aggregate-model.ts";
import * as oracle from "../testing/exact.ts";
import { groupModel } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRandom } from "../testing/random.ts";
import { createRig } from "../testing/rig.ts";

for (const keys of [[], ["Sym"], ["Key", "Sym"]]) {
  property(`sumBy(${keys})`, {
    query: (t) => t.view(...keys, "X", "N", "Id").sumBy(keys),
    createModel: () =>
      groupModel(keys, (rows) => ({
        X: sumOf(valuesOf(rows, "X")),
        N: longSumOf(valuesOf(rows, "N")),
        Id: longSumOf(valuesOf(rows, "Id")),
      })),
  });
}

test("result types", async () => {
  const { emptyTable } = await createRig();
  const sums = emptyTable(3).view("B = (byte) 100", "F = 0.5f", "D = 0.5", "T = i > 0", "C = 'a'").sumBy();
  expect(sums.columns.map((column) => column.type)).toEqual(["long", "float", "double", "long", "long"]);
  expect(sums.toRows()).toEqual([{ B: 300, F: 1.5, D: 1.5, T: 2, C: 291 }]);
  expect(() => emptyTable(1).view("S = `a`").sumBy()).toThrow('The String column "S" cannot be summed');
  expect(() => emptyTable(1).view("S = `a`").sumBy("S")).toThrow(/nothing to aggregate/);
});

test.each([
  [[1e18]],
  [[Number.NaN]],
  [[Infinity, -Infinity]],
  [[1e300, 1e150, -1e75, 1e-300]],
  [[1.7e308, 1.7e308, 1.7e308]],
])("removed values %j leave no trace", async (extremes) => {
  const { inputTable, tick } = await createRig();
  const source = inputTable({ Id: "int", X: "double" }, { keyCols: "Id" });
  const sums = source.view("X").sumBy();
  const ids = extremes.map((_, index) => index);
  source.add({ Id: [...ids, -1, -2], X: [...extremes, -0.1, -0.2] });
  await tick();
  source.delete({ Id: ids });
  await tick();
  expect(sums.toRows()).toEqual([{ X: -0.1 + -0.2 }]);
});

test("a floating sum is the exact sum, rounded once", async () => {
  const { newTable } = await createRig();
  const random = createRandom(1);
  for (let round = 0; round < 200; round++) {
    const whole = () => BigInt(random.below(2 ** 53) * random.pick([1, -1])) << BigInt(random.below(round * 4));
    const values = Array.from({ length: 30 }, whole);
    const exact = Number(values.reduce((total, value) => total + value));
    expect(
      newTable({ X: values.map(Number) })
        .sumBy()
        .toRows(),
    ).toEqual([{ X: exact }]);
  }
});

test.each([
  ["prices", (random) => (random.below(1e6) + 1) / 1e4],
  ["values of either sign and every size", (random) => (random.below(2e6) - 1e6) * 10 ** (random.below(40) - 20)],
  ["values that keep growing", (random, row) => 1.0001 ** row * (1 + random.below(9))],
  ["values just under a limit", (_, row) => (row < 4096 ? 1 : 4 - 2 ** -44 + 2 ** -46)],
])("whole batches of %s add up exactly, and leave no trace", async (_, draw) => {
  const { inputTable, AggAvg, AggSum, tick } = await createRig();
  const random = createRandom(1);
  const Id = Int32Array.from({ length: 140_000 }, (_, row) => row);
  const K = Id.map((row) => (row % 1000 === 0 ? 1 : 0));
  const X = Array.from(Id, (row) => (row % 97 === 5 ? null : draw(random, row)));
  const source = inputTable({ Id: "int", K: "int", X: "double" }, { keyCols: "Id" });
  const result = source.aggBy([AggSum("Sum = X"), AggAvg("Mean = X")], "K").sort("K");
  source.add({ Id, K, X });
  await tick();
  const exact = (key) => {
    const values = X.filter((value, row) => value !== null && K[row] === key);
    return { K: key, Sum: oracle.sum(values), Mean: oracle.mean(values) };
  };
  expect(result.toRows()).toEqual([exact(0), exact(1)]);
  source.delete({ Id: Id.slice(2) });
  await tick();
  expect(result.toColumns().Sum).toEqual([X[1], X[0]]);
});

test("NaN and infinities in a whole batch reach only their own groups", async () => {
  const { newTable } = await createRig();
  const K = Int32Array.from({ length: 8192 }, (_, row) => row % 4);
  const X = Float64Array.from(K, (_, row) => [Number.NaN, Number.POSITIVE_INFINITY, 1e300][row] ?? 0.5);
  expect(newTable({ K, X }).sumBy("K").toColumns().X).toEqual([Number.NaN, Number.POSITIVE_INFINITY, 1e300, 1024]);
});

test.each([
  ["few keys", (random) => random.below(7)],
  ["a key that only the first row has", (random, row) => (row === 0 ? -1 : random.below(7))],
  ["a key that only the last row has", (random, row) => (row === 19_999 ? -1 : random.below(7))],
  ["rare and scattered keys", (random) => random.below(9000) * 200_003],
])("the groups of a sorted table with %s come in order of first appearance", async (_, draw) => {
  const { newTable } = await createRig();
  const random = createRandom(1);
  const X = Int32Array.from({ length: 20_000 }, (_, row) => row);
  const K = X.map((row) => draw(random, row));
  const sums = new Map();
  for (const row of X.toReversed()) sums.set(K[row], (sums.get(K[row]) ?? 0) + row);
  const result = newTable({ K, X }).sortDescending("X").sumBy("K").toRows();
  expect(result.map(({ K, X }) => [K, Number(X)])).toEqual([...sums]);
});

test.each([
  ["AggStd", "long", [1n, 2n, 3n].map((last) => 1_700_000_000_000_000_000n + last), 1],
  ["AggStd", "double", [1e16, 1e16 + 2, 1e16 + 4], 2],
  ["AggAvg", "double", [1.7e308, 1.7e308], 1.7e308],
  ["AggAvg", "double", [0.1, 0.1, 0.1], 0.1],
  ["AggAvg", "long", [2n ** 63n - 1n, 2n - 2n ** 63n], 0.5],
  ["AggMed", "long", [2n ** 63n - 1n, 2n - 2n ** 63n], 0.5],
])("%s of the %ss %s", async (name, type, X, expected) => {
  const rig = await createRig();
  expect(
    rig
      .newTable({ X }, { types: { X: type } })
      .aggBy(rig[name]("X"))
      .toColumns().X,
  ).toEqual([expected]);
});

test("a rolling or running sum ends as sumBy does", async () => {
  const { newTable, RollingSum, CumSum } = await createRig();
  for (const X of [
    [1e16, -1e16, 1],
    [1, 1e16, -1e16],
    [1e16, 1, -1e16],
  ]) {
    const t = newTable({ X }).updateBy([RollingSum(3, "A = X"), CumSum("B = X")]);
    expect(t.tail(1).view("A", "B").toRows()).toEqual([{ A: 1, B: 1 }]);
  }
});
