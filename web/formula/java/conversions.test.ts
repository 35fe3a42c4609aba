import { oneRow } from "../testing/one-row.ts";

const { gives } = oneRow();

gives([
  ["(300.7).byteValue()", "byte", 44],
  ["(70000).shortValue()", "short", 4464],
  ["(-2.7).longValue()", "long", -2],
  ["(3).floatValue()", "float", 3],
  ["(3).doubleValue()", "double", 3],
  ["Byte.toString(Byte.parseByte(`-7`)) + Short.toString(Short.parseShort(`300`))", "String", "-7300"],
  ["Float.toString(Float.parseFloat(`0.1`)) + Long.parseLong(`5`) + Double.parseDouble(`2`)", "String", "0.152.0"],
  ["Byte.valueOf(`7`)", "byte", 7],
  ["Short.valueOf(`7`)", "short", 7],
  ["Integer.valueOf(`7`)", "int", 7],
  ["Float.valueOf(`7`)", "float", 7],
  ["vec(Boolean.valueOf(`TRUE`), Boolean.parseBoolean(`yes`))", "boolean[]", [true, false]],
  ["vec(Integer.compare(1, 2), Long.compare(2, 2), Float.compare(3, 2))", "int[]", [-1, 0, 1]],
  ["Double.compare(NaN, Infinity)", "int", 1],
  ["Integer.toBinaryString(5) + ` ` + Long.toOctalString(8)", "String", "101 10"],
  ["Long.toHexString(-1)", "String", "ffffffffffffffff"],
  ["vec(Float.isNaN(0f / 0f), Float.isInfinite(1f), Float.isFinite(1f))", "boolean[]", [true, false, true]],
  ["Character.toString(Character.toLowerCase('Q'))", "String", "q"],
  ["vec(Character.isLetterOrDigit('_'), Character.isLowerCase('q'))", "boolean[]", [false, true]],
  ["Character.isWhitespace('\\t')", "boolean", true],
  ["Objects.toString(Z) + Objects.nonNull(S)", "String", "nulltrue"],
  ["Arrays.equals(Arrays.asList(10, N, 30), V)", "boolean", true],
]);
