import { expect, test } from "vitest";
import { watchHeap } from "../../operators/testing/heap-check.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { testErrors, testValues } from "../testing/function-cases.ts";

testValues([
  ["sum(V)", "long", 40],
  ["sum(1f, 2f)", "double", 3],
  ["sum(N, N)", "long", null],
  ["product(V)", "long", 300],
  ["absSum(-1, 2)", "long", 3],
  ["avg(V)", "double", 20],
  ["avg(none)", "double", null],
  ["max(N, 4)", "int", 4],
  ["max(1, 2L)", "long", 2],
  ["min((byte) 1, (short) 2)", "short", 1],
  ["min(1, NAN_FLOAT)", "float", Number.NaN],
  ["max(1, MAX_LONG)", "long", 2n ** 63n - 1n],
  ["median(V)", "double", 20],
  ["median(1e308, 1.5e308)", "double", 1.25e308],
  ["percentile(0.5, V)", "int", 30],
  ["percentile(NULL_DOUBLE, V)", "int", null],
  ["var(5)", "double", Number.NaN],
  ["wsum(V, 1, 2, 3)", "long", 100],
  ["wsum(V, vec(0.5, 2, 1))", "double", 35],
  ["cov(vec(1, 2, 3), vec(2, 4, 9))", "double", 7 / 3],
  ["cumsum(N, 1, N, 2)", "long[]", [null, 1, 1, 3]],
  ["cumprod(2f, 3f)", "double[]", [2, 6]],
  ["cummax(V)", "int[]", [10, 10, 30]],
  ["diff(2, V)", "int[]", [20, null, null]],
  ["diff(N, V)", "int[]", null],
  ["countNeg(none)", "long", 0],
  ["indexOfMax(1, NAN_DOUBLE)", "long", null],

  ["sum(1e100, 1, -1e100)", "double", 1],
  ["std(0.1, 0.1, 0.1)", "double", 0],
  ["wstd(vec(1e9, 0.1, 0.1), 0, 0.3, 0.7)", "double", 0],
  // As doubles, these three are not quite evenly spaced.
  ["abs(std(1e-20, 2e-20, 3e-20) - 1e-20) <= 2 * ulp(1e-20)", "boolean", true],
  ["std(1e9 + 1, 1e9 + 2, 1e9 + 3)", "double", 1],
  ["std(MAX_LONG, MAX_LONG - 1, N, MAX_LONG - 2)", "double", 1],
  ["tstat(9L, 11L)", "double", 10],
  ["std(-1e308, 0, 1e308)", "double", 1e308],
  ["std(-1e-300, 0, 1e-300)", "double", 1e-300],
  ["cor(vec(1e-200, 2e-200, 4e-200), 1e200, 2e200, 4e200)", "double", 1],
]);

testErrors([
  ["percentile(50, V)", "A percentile must be from 0 to 1, but is 50."],
  ["percentile(NAN_DOUBLE, V)", "but is NaN."],
  ["wavg(V, 1, 2)", "The lengths must be equal, but are 3 and 2."],
  ["wsum(V, none)", "The lengths must be equal, but are 3 and 0."],
  ["sum(words)", "sum takes (number...), but was given (String[])."],
  ["sum()", "but was given ()."],
]);

test("work on an array of any length stays inside its memory", async () => {
  const { engine, newTable } = await createRig();
  const isHeapSound = watchHeap(engine);
  for (let length = 1; length <= 9; length++) {
    for (const type of ["int[]", "float[]", "double[]"]) {
      const table = newTable({ V: [Array(length).fill(1)] }, { types: { V: type } });
      for (const formula of ["diff(-1, V)", "diff(-2, V)", "diff(0, V)", "diff(1, V)", "cumsum(V)", "median(V)"]) {
        table.select(`R = ${formula}`);
        expect(isHeapSound(), `${formula} on ${length} of ${type}`).toBe(true);
      }
    }
  }
});
