// A batch whose rows are all of one group is reduced before it meets the group's state.

import { expect, test } from "vitest";
import { createCheckableRig } from "../testing/property.ts";
import { createRandom } from "../testing/random.ts";

const ODD = {
  int: [2 ** 31 - 1, 1 - 2 ** 31, 0],
  long: [2n ** 63n - 1n, 1n - 2n ** 63n, 0n],
  double: [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, -0, Number.MAX_VALUE],
};

/** The minimum is the first of equals and the maximum the last, and a NaN beats all. */
function extreme(values, isMax) {
  const present = values.filter((value) => value !== null);
  if (present.some(Number.isNaN)) return Number.NaN;
  return present.reduce(
    (best, value) => (best === null || (isMax ? value >= best : value < best) ? value : best),
    null,
  );
}

test.each(Object.keys(ODD))("the extremes of %ss are found at any place, among any others", async (type) => {
  const { newTable, AggMin, AggMax } = await createCheckableRig();
  const { below, pick, chance } = createRandom(type.length);
  for (let round = 0; round < 300; round++) {
    const [nullShare, oddShare, sign] = [pick([0, 0.5, 1]), pick([0, 0.1, 1]), pick([1, -1])];
    const odd = [pick(ODD[type]), pick(ODD[type])];
    const draw = () => (chance(oddShare) ? pick(odd) : sign * (1 + below(1000)));
    const values = Array.from({ length: 1 + below(13) }, () => (chance(nullShare) ? null : draw()));
    const table = newTable({ X: values }, { types: { X: type } });
    const [{ Low, High }] = table.aggBy([AggMin("Low = X"), AggMax("High = X")]).toRows();
    const shown = (value) => (Object.is(value, -0) ? "-0" : String(value));
    expect([Low, High].map(shown), String(values)).toEqual([false, true].map((isMax) => shown(extreme(values, isMax))));
  }
});

test("sums and counts of one group are those of plain arithmetic", async () => {
  const { newTable, AggSum, AggAvg } = await createCheckableRig();
  const { below, chance } = createRandom(1);
  const N = Array.from({ length: 9003 }, () => (chance(0.2) ? null : below(2 ** 32 - 1) + 1 - 2 ** 31));
  const X = N.map((value) => (value === null ? null : value / 8));
  const present = N.filter((value) => value !== null);
  const total = present.reduce((sum, value) => sum + value);
  const table = newTable({ N, X }, { types: { N: "int", X: "double" } });
  const [row] = table.aggBy([AggSum("N", "X"), AggAvg("MeanN = N", "MeanX = X")]).toRows();
  const mean = total / present.length;
  expect({ ...row, N: Number(row.N) }).toEqual({ N: total, X: total / 8, MeanN: mean, MeanX: mean / 8 });
});
