// The parts of the language together: operators, methods, built-in functions and times.

import { oneRow } from "./testing/one-row.ts";

const { gives, fails } = oneRow();

gives([
  ["9 / 2", "double", 4.5],
  ["9 / 2f", "float", 4.5],
  ["9f / 2", "double", 4.5],
  ["(int) (-9 / 2)", "int", -4],
  ["9 / 0", "double", Infinity],
  ["100000 * 100000", "int", 1410065408],
  ["MAX_INT + 1", "int", null],
  ["9007199254740992 + 1", "long", 9007199254740993n],
  ["(byte) 200", "byte", -56],
  ["(int) 1e20", "int", 2147483647],
  ["(int) -1e20", "int", null],
  ["'a' + 1", "int", 98],
  ["`v` + 6 / 2", "String", "v3.0"],
  ["`v` + N", "String", "vnull"],
  ["N + 1", "int", null],
  ["N < -5", "boolean", true],
  ["N == NULL_DOUBLE", "boolean", true],
  ["!B", "boolean", null],
  ["B || true", "boolean", true],
  ["true ? null : 1.5", "double", null],
  ["true ? N : 1.5", "double", null],
  ["max(N, 4)", "int", 4],
  ["sqrt(N)", "double", null],
  ["Math.sqrt(N)", "double", Number.NaN],
  ["floor(2.7)", "double", 2.0],
  ["signum(0.5)", "int", 1],
  ["lowerBin(-7, 5)", "int", -10],
  ["`a,b,,`.split(`,`).length", "int", 2],
  ["`a.b.c`.replace(`.`, `-`)", "String", "a-b-c"],
  ["V[-1]", "int", null],
  ["sum(V)", "long", 40],
  ["avg(V)", "double", 20.0],
  ["rank(vec(30, 10, 20))", "int[]", [1, 2, 0]],
  ["'2024-07-04T00:00Z' + 1000", "Instant", "2024-07-04T00:00:00.000001Z"],
  ["'2024-07-04T00:01Z' - '2024-07-04T00:00Z'", "long", 60000000000],
  ["'2024-01-31' + 'P1M'", "LocalDate", "2024-02-29"],
  ["hourOfDay('2024-03-10T12:00 ET', 'ET', false)", "int", 11],
  ["lowerBin('2024-07-04T22:00 ET', DAY)", "Instant", "2024-07-05T00:00:00Z"],
]);

fails([
  ["9 % 0", "Division by zero"],
  ["'hello'", "neither one character nor a time"],
  ["1 ? 2 : 3", "A condition must be"],
  ["parseInt(`12px`)", "12px"],
  ["'2024-07-04T09:30:00'", "neither one character nor a time"],
  ["'2024-07-04T00:00Z' + 'P1M'", "month"],
]);
