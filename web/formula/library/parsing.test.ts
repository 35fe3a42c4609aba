import { testErrors, testValues } from "../testing/function-cases.ts";

testValues([
  ["vec(parseInt(`-012`), parseInt(`+7`), parseInt(`fF`, 16), parseInt(words[1]))", "int[]", [-12, 7, 255, null]],
  ["parseInt(`-2147483648`)", "int", null],
  ["parseLong(`9007199254740993`)", "long", 9007199254740993n],
  ["parseByte(`-1111111`, 2)", "byte", -127],
  ["parseShort(`zz`, 36)", "short", 1295],
  ["parseUnsignedInt(`4294967295`)", "int", -1],
  ["parseUnsignedLong(`fffffffffffffffe`, 16)", "long", -2],
  [
    "vec(parseDouble(` 1.5e3 `), parseDouble(`.5d`), parseDouble(`2.`), parseDouble(null))",
    "double[]",
    [1500, 0.5, 2, null],
  ],
  ["vec(parseDouble(`NaN`), parseDouble(`-Infinity`))", "double[]", [Number.NaN, -Infinity]],
  ["parseFloat(`0.1`)", "float", Math.fround(0.1)],
  [
    "vec(parseBoolean(`TRue`), parseBoolean(`yes`), parseBoolean(``), parseBoolean(null))",
    "boolean[]",
    [true, false, false, null],
  ],
]);

testErrors([
  ["parseInt(`12px`)", '"12px" is not a whole number.'],
  ["parseInt(``)", "is not a whole number"],
  ["parseInt(`-`)", "is not a whole number"],
  ["parseInt(` 1`)", "is not a whole number"],
  ["parseLong(`1.0`)", "is not a whole number"],
  ["parseInt(`2`, 2)", "is not a whole number in radix 2."],
  ["parseInt(`1`, 37)", "A radix must be from 2 to 36, but is 37."],
  ["parseInt(`2147483648`)", "is out of range for int."],
  ["parseByte(`128`)", "is out of range for byte."],
  ["parseUnsignedLong(`-1`)", "is out of range for unsigned long."],
  ["parseDouble(``)", "is not a number"],
  ["parseDouble(`1,5`)", "is not a number"],
  ["parseFloat(`0x10`)", "is not a number"],
]);
