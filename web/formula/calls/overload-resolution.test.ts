import { expect, test } from "vitest";
import {
  arrayOf,
  BYTE,
  CHAR,
  DOUBLE,
  INSTANT,
  INT,
  LONG,
  SHORT,
  STRING,
  vectorOf,
} from "../../engine/types/data-type.ts";
import { constantOf, NULL } from "../expression.ts";
import { describeParameters, mergeByName, overload } from "../library/definition.ts";
import { ANY, listOf, NUMBER, repeated, T, valuesOf } from "../library/parameters.ts";
import { evaluate, testValues } from "../testing/function-cases.ts";
import { closestOverload } from "./overload-resolution.ts";

/** The parameters of the chosen overload, and the types that its plan is given. */
function resolve(signatures, types) {
  const overloads = signatures.map((signature) => {
    const describe = (args) => `${describeParameters(made)} ${args.flat().map((arg) => arg.type.name)}`;
    const made = overload(signature, describe);
    return made;
  });
  return closestOverload(
    overloads,
    types.map((type) => (type ? constantOf(type, 1) : NULL)),
  )?.(null);
}

test.each([
  ["(long) long", [[DOUBLE], [LONG]], [INT]],
  ["(int) int", [[LONG], [SHORT], [INT]], [CHAR]],
  ["(int) int", [[NUMBER], [INT]], [INT]],
  ["(number) int", [[LONG], [NUMBER]], [INT]],
  ["(double) double", [[INT], [DOUBLE]], [null]],
  ["(T, T) int,int", [[T, T]], [BYTE, CHAR]],
  ["(T, T) String,String", [[T, T]], [null, STRING]],
  [
    "(Instant, long) Instant,long",
    [
      [NUMBER, NUMBER],
      [INSTANT, LONG],
    ],
    [INSTANT, INT],
  ],
  ["(int[]) int[]", [[arrayOf(INT)]], [vectorOf(INT)]],
  ["(T[]) int[]", [[T], [listOf(T)]], [vectorOf(INT)]],
  ["(number...) long[]", [[valuesOf(NUMBER)]], [INT, null, LONG]],
  ["(double, double) double,double", [[valuesOf(INT)], [DOUBLE, DOUBLE]], [INT, INT]],
  ["(String, any, ...) String,int,Instant", [[STRING, repeated(ANY)]], [STRING, INT, INSTANT]],
  ["(String, any, ...) String", [[STRING, repeated(ANY)]], [STRING]],
  [undefined, [[INT], [listOf(LONG)], [LONG, LONG]], [LONG]],
  [undefined, [[T, T, T]], [INT, STRING, INT]],
  [undefined, [[INT, valuesOf(INT)]], [INT]],
])("case %# chooses %s", (chosen, signatures, types) => {
  expect(resolve(signatures, types)).toBe(chosen);
});

test("entries of one name become one function", () => {
  const [first, second] = [overload([INT], null), overload([LONG], null)];
  const merged = mergeByName([
    { name: "f", doc: "One.", overloads: [first] },
    { name: "f", doc: "Two.", overloads: [second] },
  ]);
  expect([...merged.values()]).toEqual([{ name: "f", doc: "One. Two.", overloads: [first, second] }]);
});

testValues([
  ["max(half(3), 1)", "double", 1.5],
  ["floorMod(half(14), 4)", "int", 3],
  ["sum(null)", "double", null],
]);

test("a built-in that fits beats the script's function, which gets the other calls", async () => {
  expect(await evaluate("abs(-1) + (int) abs(`a`)", { abs: () => 100 })).toEqual(["int", 101]);
});
