import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { oneRow } from "../testing/one-row.ts";

class Counter {
  step = 2;
  times(value) {
    return value * this.step;
  }
}

const { gives, fails } = oneRow({
  names: ["a", "b"],
  none: [],
  same: (value) => value,
  counter: new Counter(),
  config: { limit: 2.5, tags: ["x"], name: "abc", nothing: null },
  wanted: new Set(["a"]),
  S: "hidden by the column",
  PI: 3,
});

// Vectors and arrays
gives([
  ["V[2]", "int", 30],
  ["V[3]", "int", null],
  ["V[N]", "int", null],
  ["V[4294967296L]", "int", null],
  ["V.get(-1)", "int", null],
  ["V.size()", "long", 3],
  ["V.toArray().length", "int", 3],
  ["names.size()", "int", 2],
  ["V.subVector(-1, 2)", "int[]", [null, 10, null]],
  ["V.subVector(2, 5)", "int[]", [30, null, null]],
  ["V.subVector(7, 7)[0]", "int", null],
  ["V.subVector(7, 7).isEmpty()", "boolean", true],
  ["V.contains(30L) && V.contains(N) && !V.contains(10.5) && !V.contains(4294967306L)", "boolean", true],
  ["names.contains('b') && !names.contains(S) && !none.contains(1)", "boolean", true],
  ["List.of(1, 2.5).indexOf(2.5)", "int", 1],
  ["V + 1", "int[]", [11, null, 31]],
  ["60 / V", "double[]", [6, null, 2]],
  ["-V * new long[]{1, 2, 3}", "long[]", [-10, null, -90]],
  ["V > 10", "boolean[]", [false, false, true]],
  ["names == 'b'", "boolean[]", [false, true]],
  ["V * same(0.5)", "double[]", [5, null, 15]],
  ["V + (int[]) null", "int[]", null],
  ["V == null", "boolean", false],
  ["V.equals(V.toArray())", "boolean", true],
  ["B ? V : new int[]{1}", "int[]", [1]],
]);

// Objects
gives([
  ["(Object) 5", "Object", 5],
  ["(int) (Object) 2.7", "int", 2],
  ["(Integer) (Object) N", "int", null],
  ["(java.lang.String) (Object) S", "String", "Hello, World!"],
  ["(double[]) (Object) V", "double[]", [10, null, 30]],
  ["(Object) 5 == 5 && 4.5 < (Object) 5 && (Object) N < 1 && (Object) N == N", "boolean", true],
  ["(Object) S == 5 || (Object) S > 5 || (Object) S == true", "boolean", false],
  ["(Object) 9007199254740993L > 9007199254740992L", "boolean", true],
  ["(Object) '2024-01-01' == '2024-01-01'", "boolean", true],
  ["`v` + same(2) + same(V)", "String", "v2[10, null, 30]"],
  ["true ? same(2.5) : 0", "double", 2.5],
  ["same('PT1S') < 'PT2S'", "boolean", true],
  ["(int) counter.times(4)", "int", 8],
  ["config.limit * 2", "double", 5],
  ["config.tags[0]", "Object", "x"],
  ["config[`name`].length() > 2", "boolean", true],
  ["config.nothing", "Object", null],
  ["(boolean) wanted.contains('a')", "boolean", true],
]);

// Names and scalar rules
gives([
  ["S", "String", "Hello, World!"],
  ["PI", "int", 3],
  ["QueryConstants.NULL_LONG", "long", null],
  ["-(byte) 3", "int", -3],
  ["V[0].compareTo(20)", "int", -1],
  ["-0.0 < 0.0", "boolean", false],
  ["N < NaN || N > NaN || NaN == NaN", "boolean", false],
  ["NULL_CHAR < 'a'", "boolean", true],
  ["`rock 'n roll's`", "String", "rock 'n roll's"],
  ["'\\n'", "char", "\n"],
  ["true ^ false", "boolean", true],
  ["N & 1L", "long", null],
  ["(char) 97.5", "char", "a"],
  ["`\\uffff` > `\\ud83d\\ude00`", "boolean", true],
]);

fails([
  ["V.toArray()[3]", "The index 3 is outside an array of length 3."],
  ["(V + 1)[-1]", "The index -1 is outside"],
  ["names[4294967296L]", "is outside an array of length 2."],
  ["V[1.0]", "An index must be a whole number"],
  ["V + new int[]{1}", "The lengths differ: 3 and 1."],
  ["V % 0", "Division by zero"],
  ["V.subVector(2, 1)", "A range cannot end before it starts"],
  ["V.subVector(0, MAX_LONG)", "10,000,000 elements"],
  ["names * 2", "The operator * does not work on String and int."],
  ["(int) (Object) S", "Expected a number"],
  ["(Object) 1 + 1", "Cast the Object"],
  ["(int) true", "boolean cannot be cast to int."],
  ["(String) 1", "int cannot be cast to String."],
  ["'P1D' < 'P2D'", "The operator < does not work on Period and Period."],
  ["counter.time(1)", 'There is no "time" in an object. Did you mean "times"?'],
  ["config.nothing.deeper", "the object is null."],
  ["config.name.constructor(`1`)", 'There is no "constructor"'],
  ["-N in 1, 2", "starts with a column alone"],
  ["+1", "Expected a value"],
  ...["~1", "1 >>> 1", "N++", "2 ** 2", "N ?? 1", "S?.length()", "S instanceof String", "N -> 1"].map((formula) => [
    formula,
    "Formulas have no operator",
  ]),
]);

test("element-wise operators take rows of any length, across batches", async () => {
  const lists = Array.from({ length: 300 }, (_, row) => (row % 7 ? Array.from({ length: row }, (_, n) => n) : null));
  const { newTable } = await createRig();
  const { R } = newTable({ L: lists }).view("R = L * i + L").toColumns();
  expect(R).toEqual(lists.map((list, row) => list?.map((value) => value * row + value) ?? null));
});

test("an object's method runs for each row, and sees later changes to the object", async () => {
  const counter = { count: 0, next: () => counter.count++ };
  const { timeTable, advance } = await createRig({ counter });
  const table = timeTable("PT1S").view("X = (int) counter.next()");
  await advance("PT1S");
  counter.count = 10;
  await advance("PT1S");
  expect(table.toColumns().X).toEqual([0, 1, 10]);
});
