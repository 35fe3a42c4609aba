import { expect, test } from "vitest";
import { createRandom } from "../operators/testing/random.ts";
import { createRig } from "../operators/testing/rig.ts";
import { testErrors, testValues } from "./testing/function-cases.ts";

testValues([
  ["0x1.8p1", "double", 3],
  ["0X.8P+2d", "double", 2],
  ["0xA.p-1F", "float", 5],
  ["0x1f", "int", 31],
  ["0x1e+1", "int", 31],
  ["0x0p99999", "double", 0],
  ["0x1p99999", "double", Infinity],
  ["0x1p-1075", "double", 0],
  ["0x1.01p-1075", "double", Number.MIN_VALUE],
  ["0x1.00000000000008p0", "double", 1],
  ["0x1.00000000000018p0", "double", 1 + 2 ** -51],
  ["0x1.000001_0000000001p0f", "float", 1 + 2 ** -23],
]);

testErrors([["0x1.8", "needs a binary exponent"]]);

test("a double's bits, written out, give that double", async () => {
  const random = createRandom(1);
  const row = (await createRig()).emptyTable(1);
  for (let round = 0; round < 200; round++) {
    const [exponent, fraction] = [
      random.pick([0, 1, 2046, random.below(2047)]),
      Math.floor(random.fraction() * 2 ** 52),
    ];
    const [wanted] = new Float64Array(BigUint64Array.of((BigInt(exponent) << 52n) | BigInt(fraction)).buffer);
    const text = `0x${Math.sign(exponent)}.${fraction.toString(16).padStart(13, "0")}p${Math.max(exponent, 1) - 1023}`;
    expect(row.view(`R = ${text}`).toColumns().R, text).toEqual([wanted]);
  }
});
