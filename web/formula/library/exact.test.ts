import { expect, test } from "vitest";
import * as exact from "../../operators/testing/exact.ts";
import { hardValues } from "../../operators/testing/hard-values.ts";
import { ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";

const prefixes = (values, summarise) => values.map((_, index) => summarise(values.slice(0, index + 1)));
const absolute = (value) => (value < 0 ? -value : value);
const middle = (values) => {
  const sorted = values.toSorted((a, b) => (a < b ? -1 : Number(a > b)));
  return exact.mean([sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]]);
};

/** X holds doubles, N longs, and W positive weights. */
const FUNCTIONS = {
  "sum(X)": ({ X }) => exact.sum(X),
  "absSum(X)": ({ X }) => exact.sum(X.map(absolute)),
  "cumsum(X)": ({ X }) => prefixes(X, exact.sum),
  "product(X)": ({ X }) => exact.product(X),
  "cumprod(X)": ({ X }) => prefixes(X, exact.product),
  "avg(X)": ({ X }) => exact.mean(X),
  "avg(N)": ({ N }) => exact.mean(N),
  "absAvg(N)": ({ N }) => exact.mean(N.map(absolute)),
  "var(X)": ({ X }) => exact.variance(X),
  "var(N)": ({ N }) => exact.variance(N),
  "std(X)": ({ X }) => exact.deviation(X),
  "std(N)": ({ N }) => exact.deviation(N),
  "median(X)": ({ X }) => middle(X),
  "median(N)": ({ N }) => middle(N),
  "wsum(X, N)": ({ X, N }) => exact.weighted(X, N, false),
  "wavg(X, W)": ({ X, W }) => exact.weighted(X, W, true),
  "wavg(N, X)": ({ X, N }) => exact.weighted(N, X, true),
  "wavg(N, N)": ({ N }) => exact.weighted(N, N, true),
};

async function forEachSample(formulas, check) {
  const rig = await createRig();
  const random = createRandom(1);
  const samples = Array.from({ length: 300 * ROUNDS }, () => {
    const { double, long } = hardValues(random);
    const draw = (
      (length) => (value) =>
        Array.from({ length }, value)
    )(1 + random.below(6));
    const unit = random.pick([1, 1e-200, 1e200]);
    return { X: draw(double), N: draw(long), W: draw(() => unit * random.pick([1, 3, 0.1, 1e17])) };
  });
  const rows = rig
    .newTable(samples, { types: { X: "double[]", N: "long[]", W: "double[]" } })
    .view(formulas.map((formula, index) => `R${index} = ${formula}`))
    .toRows();
  for (const [index, row] of rows.entries()) check(samples[index], Object.values(row));
}

test("the statistics of lists are within a few doubles of the exact ones", () =>
  forEachSample(Object.keys(FUNCTIONS), (sample, results) => {
    for (const [index, [formula, model]] of Object.entries(FUNCTIONS).entries()) {
      if (!exact.isNearly(results[index], model(sample)))
        expect([formula, sample, results[index]]).toEqual([formula, sample, model(sample)]);
    }
  }));

test("correlations and weighted deviations lose nothing to the size of the values or the weights", () =>
  forEachSample(["cor(X, N)", "wstd(X, W)", "wstd(N, W)"], ({ X, N, W }, [correlation, ...deviations]) => {
    const expected = exact.correlation(X, N);
    expect(correlation, String([X, N])).toEqual(Number.isNaN(expected) ? expected : expect.closeTo(expected, 12));
    for (const [index, values] of [X, N].entries()) {
      const deviation = exact.weightedDeviation(values, W);
      const isNear = Math.abs(deviations[index] - deviation) <= 1e-12 * deviation + Number.MIN_VALUE;
      if (!isNear) expect(deviations[index], String([values, W])).toBe(deviation);
    }
  }));

test("bins, sequences and rounding treat a double as the decimal that it prints as", async () => {
  const rig = await createRig();
  const random = createRandom(2);
  const floorOf = (a, b) => (a - (((a % b) + b) % b)) / b;
  const cases = Array.from({ length: 2000 * ROUNDS }, () => {
    const power = random.pick([-1, -2, -3, -9, -40, -300, 0, 25]);
    const width = BigInt(1 + random.below(30));
    const offset = BigInt(random.pick([0, 0, random.below(99) - 49]));
    const x = BigInt(random.below(2001) - 1000) * random.pick([1n, width]) + offset;
    const double = (digits) => Number(`${digits}e${power}`) + 0;
    const steps = random.below(40);
    const rounded = ((absolute(x) + 5n) / 10n) * (x < 0n ? -10n : 10n);
    return {
      input: {
        X: double(x),
        W: double(width),
        O: double(offset),
        To: double(x + width * BigInt(steps)),
        P: -power - 1,
      },
      output: {
        Lower: double(floorOf(x - offset, width) * width + offset),
        Upper: double(-floorOf(offset - x, width) * width + offset),
        Steps: Array.from({ length: steps + 1 }, (_, step) => double(x + width * BigInt(step))),
        Rounded: double(rounded),
      },
    };
  });
  const rows = rig
    .newTable(cases.map(({ input }) => input))
    .view(
      "Lower = lowerBin(X, W, O)",
      "Upper = upperBin(X, W, O)",
      "Steps = sequence(X, To, W)",
      "Rounded = round(X, (int) P)",
    )
    .toRows();
  for (const [index, { input, output }] of cases.entries()) expect(rows[index], JSON.stringify(input)).toEqual(output);
});

test("a percentage of the rows, or of a sorted list, is counted exactly", async () => {
  const rig = await createRig();
  for (const size of [0, 1, 50, 100, 1001]) {
    const t = rig.emptyTable(size).update("X = ii");
    const longer = rig.emptyTable(size + 1).update("X = ii");
    for (let percent = 0; percent <= 100; percent++) {
      const [p, share] = [percent / 100, (percent * size) / 100];
      const places = longer.aggBy([rig.AggPct(p, "A = X"), rig.AggFormula(`B = percentile(${p.toFixed(2)}, X)`)]);
      expect([
        t.headPct(p).size,
        t.tailPct(p).size,
        t.slicePct(0, p).size,
        ...Object.values(places.toRows()[0]),
      ]).toEqual([Math.ceil, Math.ceil, Math.floor, Math.round, Math.round].map((round) => round(share)));
    }
  }
});

test("a long and a floating number compare by their exact values", async () => {
  const rig = await createRig();
  const random = createRandom(3);
  const { long } = hardValues({ ...random, pick: (items) => random.pick(items.filter((item) => item !== undefined)) });
  const rows = Array.from({ length: 500 }, () => {
    const N = random.pick([long(), 2n ** 53n + 1n, 2n ** 63n - 1n, 2 ** 24 + 1]);
    return { N, X: random.pick([Number(N), Number(long()), Number.NaN, 0.5]), F: Math.fround(Number(N)) };
  });
  const t = rig.newTable(rows, { types: { N: "long", F: "float" } });
  expect(t.view("A = N < X", "B = X <= N", "C = N == X", "D = F > N", "E = N != 9007199254740992.0").toRows()).toEqual(
    rows.map(({ N, X, F }) => ({ A: N < X, B: X <= N, C: N <= X && N >= X, D: F > N, E: N < 2 ** 53 || N > 2 ** 53 })),
  );
});
