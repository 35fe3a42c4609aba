import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { oneRow } from "../testing/one-row.ts";

// The values are what OpenJDK 17 gives, with N as Integer.MIN_VALUE and D as -Double.MAX_VALUE.
oneRow().gives([
  ["Math.sqrt(N)", "double", Number.NaN],
  ["Math.sqrt(16)", "double", 4.0],
  ["Math.pow(2, 10)", "double", 1024.0],
  ["Math.floor(N)", "double", -2.147483648e9],
  ["Math.abs(-3)", "int", 3],
  ["Math.abs(-2.5f)", "float", 2.5],
  ["Math.abs(D)", "double", Number.MAX_VALUE],
  ["Math.max(N, 4)", "int", 4],
  ["Math.max(N, -5000000000L)", "long", -2147483648],
  ["Math.min(1, 2.5)", "double", 1.0],
  ["Math.max(D, Double.NaN)", "double", Number.NaN],
  ["Math.signum(-0.5)", "double", -1.0],
  ["Math.signum(7)", "float", 1.0],
  ["Math.signum(D)", "double", -1.0],
  ["Math.round(2.5)", "long", 3],
  ["Math.round(-2.5f)", "int", -2],
  ["Math.round(1e20f)", "int", 2147483647],
  ["Math.floorDiv(-7, 2)", "int", -4],
  ["Math.floorDiv(N, 3)", "int", -715827883],
  ["Math.floorMod(N, 7L)", "long", 5],
  ["Math.atan(D)", "double", -Math.PI / 2],
  ["Math.toDegrees(Math.PI)", "double", 180.0],
  ["Math.addExact(1, 2)", "int", 3],
  ["Math.random() < 1", "boolean", true],
  ['Double.valueOf("2.5")', "double", 2.5],
  ['Integer.parseInt("ff", 16)', "int", 255],
  ['Long.valueOf("12")', "long", 12],
  ["Double.isNaN(0.0 / 0) && Double.isFinite(1) && !Double.isInfinite(1)", "boolean", true],
]);

const OF_ONE_DOUBLE = "sin cos tan asin acos sinh cosh tanh expm1 log log10 log1p cbrt".split(" ");

oneRow().gives([
  ...OF_ONE_DOUBLE.map((name) => [`Math.${name}(0.3)`, "double", expect.closeTo(Math[name](0.3), 14)]),
  ["Math.atan2(1, 0) - Math.toRadians(90) + Math.hypot(3, 4)", "double", 5],
  ["Math.rint(2.5) + Math.scalb(1.0, 4) + Math.copySign(1.0, -2)", "double", 17],
  ["Math.multiplyExact(Math.toIntExact(3L), Math.clamp(9, 0, 5))", "int", 15],
]);

test("rows with and without nulls share a batch", async () => {
  const { newTable, doubleCol } = await createRig();
  const table = newTable(doubleCol("X", -4, null, 9)).view("A = Math.abs(X)", "M = Math.min(X, 0)");
  expect(table.toColumns()).toEqual({ A: [4, Number.MAX_VALUE, 9], M: [-4, null, 0] });
});
