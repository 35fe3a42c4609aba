import { testValues } from "../testing/function-cases.ts";

const LARGEST_FLOAT = (2 - 2 ** -23) * 2 ** 127;

testValues([
  ["vec(MIN_BYTE, MAX_BYTE, NULL_BYTE)", "byte[]", [-127, 127, null]],
  ["vec(MIN_SHORT, MAX_SHORT, NULL_SHORT)", "short[]", [-32767, 32767, null]],
  ["vec(MIN_INT, MAX_INT, NULL_INT)", "int[]", [1 - 2 ** 31, 2 ** 31 - 1, null]],
  ["vec(MIN_LONG, MAX_LONG, NULL_LONG)", "long[]", [1n - 2n ** 63n, 2n ** 63n - 1n, null]],
  ["vec(MIN_CHAR, MAX_CHAR, NULL_CHAR)", "char[]", ["\0", "\ufffe", null]],
  ["vec(MIN_FLOAT, MAX_FLOAT, NULL_FLOAT)", "float[]", [-Infinity, Infinity, null]],
  ["vec(MIN_DOUBLE, MAX_DOUBLE, NULL_DOUBLE)", "double[]", [-Infinity, Infinity, null]],
  ["vec(NEG_INFINITY_FLOAT, POS_INFINITY_FLOAT, NAN_FLOAT)", "float[]", [-Infinity, Infinity, Number.NaN]],
  ["vec(MIN_FINITE_FLOAT, MAX_FINITE_FLOAT)", "float[]", [2 ** 104 - LARGEST_FLOAT, LARGEST_FLOAT]],
  ["vec(MIN_FINITE_DOUBLE, MAX_FINITE_DOUBLE)", "double[]", [2 ** 971 - Number.MAX_VALUE, Number.MAX_VALUE]],
  ["vec(MIN_POS_FLOAT, MIN_POS_DOUBLE, PI, E)", "double[]", [2 ** -149, Number.MIN_VALUE, Math.PI, Math.E]],
  ["vec(MICRO, MILLI, SECOND, MINUTE, HOUR, DAY)", "long[]", [1e3, 1e6, 1e9, 60e9, 3600e9, 86_400e9]],
  ["vec(WEEK, YEAR_365, YEAR_AVG) / DAY", "double[]", [7, 365, 365.2425]],
]);
