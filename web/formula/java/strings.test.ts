import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { oneRow } from "../testing/one-row.ts";

const { gives, fails } = oneRow();

// These expressions are valid Java too, and the values are what OpenJDK 17 gives.
gives([
  ["S.length()", "int", 13],
  ['"".isEmpty() && !S.isEmpty()', "boolean", true],
  ['" \\t\\u2003".isBlank() && !"\\u00a0".isBlank()', "boolean", true],
  ["S.charAt(4)", "char", "o"],
  ["S.hashCode()", "int", 1498789909],
  ['S.contains("o, W") && S.contains("") && !S.contains("world") && !"a".contains(S)', "boolean", true],
  [
    'S.startsWith("Hell") && S.startsWith("Wor", 7) && !S.startsWith("H", -1) && !S.startsWith("", 99)',
    "boolean",
    true,
  ],
  ['S.endsWith("!") && S.endsWith("") && !"d!".endsWith(S)', "boolean", true],
  ['S.indexOf("o")', "int", 4],
  ["S.indexOf('o', 5)", "int", 8],
  ["S.indexOf(S.charAt(12), -4)", "int", 12],
  ['S.indexOf("", 99)', "int", 13],
  ['S.indexOf("d!?")', "int", -1],
  ['S.lastIndexOf("o")', "int", 8],
  ['S.lastIndexOf("l", 9)', "int", 3],
  ['S.lastIndexOf("H", -1)', "int", -1],
  ['S.compareTo("Hello, Wzrld")', "int", -11],
  ['S.compareTo("Hello")', "int", 8],
  ['S.compareToIgnoreCase("hello, worle")', "int", -1],
  ['S.equals("Hello, World!") && !S.equals(null) && !S.equals(5)', "boolean", true],
  ['S.equalsIgnoreCase("HELLO, world!") && !S.equalsIgnoreCase(null)', "boolean", true],
  ['"ΟΔΟΣ".equalsIgnoreCase("οδοσ") && !"ß".equalsIgnoreCase("SS")', "boolean", true],
  ["S.substring(7)", "String", "World!"],
  ["S.substring(13)", "String", ""],
  ["S.substring(1, 4)", "String", "ell"],
  ['S.concat("?")', "String", "Hello, World!?"],
  ['"ab".repeat(3)', "String", "ababab"],
  ['" \\t a b\\n".trim()', "String", "a b"],
  ['"\\u2003a ".trim().length()', "int", 2],
  ['"\\u2003a ".strip() + " a ".stripLeading() + " a ".stripTrailing()', "String", "aa  a"],
  ['"straße".toUpperCase() + S.toLowerCase()', "String", "STRASSEhello, world!"],
  ['"a.b.c".replace(".", "$&")', "String", "a$&b$&c"],
  ["S.replace('l', 'L')", "String", "HeLLo, WorLd!"],
  ['S.matches("[A-Z].*!") && !S.matches("Hello") && "ab".matches("a|ab")', "boolean", true],
  ['S.matches("(?i)hello\\\\p{Punct}\\\\s\\\\p{Alpha}+\\\\!")', "boolean", true],
  ['"a-b]".matches("[\\\\w-]+]") && "1.5*".matches("\\\\Q1.5*\\\\E") && "É".matches("\\\\p{Lu}")', "boolean", true],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is how Java names a group.
  ['S.replaceAll("(\\\\w+), (?<who>\\\\w+)", "${who}\\\\$ $10")', "String", "World$ Hello0!"],
  ['S.replaceFirst("l+", "_")', "String", "He_o, World!"],
  ['S.replaceAll("\\\\A.|.\\\\z", "")', "String", "ello, World"],
  ['String.join("|", "a,b,,".split(","))', "String", "a|b"],
  ['String.join("|", ",a,b,,".split(",", -1))', "String", "|a|b||"],
  ['String.join("|", "a1b22c".split("(\\\\d)+", 2))', "String", "a|b22c"],
  ['String.join("|", "abc".split(""))', "String", "a|b|c"],
  ['"".split(",").length + ",".split(",").length * 10', "int", 1],
  ['"a.b".split(".").length', "int", 0],
  ["String.valueOf(S.toCharArray())", "String", "Hello, World!"],
  ["java.util.Arrays.toString(new double[]{1, 2.5})", "String", "[1.0, 2.5]"],
  ['1 + 2 + "a" + 1 + 2', "String", "3a12"],
  ["\"\" + 'c' + true + (byte) -3 + (short) 4 + -9007199254740993L + null", "String", "ctrue-34-9007199254740993null"],
  [
    '"" + 3.0 + " " + -0.0 + " " + 1e7 + " " + 9999999.0 + " " + 0.001 + " " + 0.00099 + " " + 100.0',
    "String",
    "3.0 -0.0 1.0E7 9999999.0 0.001 9.9E-4 100.0",
  ],
  [
    '"" + 0.1f + " " + 1e10f + " " + Float.MIN_VALUE + " " + Float.MAX_VALUE',
    "String",
    "0.1 1.0E10 1.4E-45 3.4028235E38",
  ],
  [
    '"" + Double.MIN_VALUE + " " + Double.MAX_VALUE + " " + Double.NaN + " " + Double.NEGATIVE_INFINITY',
    "String",
    "4.9E-324 1.7976931348623157E308 NaN -Infinity",
  ],
  [
    'String.format("%d|%5d|%-5d|%05d|%,d|%+d|%(d", 1, 2, 3, -4, 1234567L, 6, -7)',
    "String",
    "1|    2|3    |-0004|1,234,567|+6|(7)",
  ],
  [
    'String.format("%f|%.2f|%.2f|%.0f|%,12.1f|%08.3f", 1.5, 1.005, 0.125, 0.5, 1234567.89, -3.14159)',
    "String",
    "1.500000|1.01|0.13|1| 1,234,567.9|-003.142",
  ],
  [
    'String.format("%.2f|%.3f|%.1f|%f|%5.1f|%.3f", 0.004, 0.0005, 1e21, Double.NaN, 9.96, 0.1f)',
    "String",
    "0.00|0.001|1000000000000000000000.0|NaN| 10.0|0.100",
  ],
  [
    'String.format("%e|%.2E|%g|%.3g|%g|%e", 12345.678, 0.00099999, 0.0001, 12345.0, 99.99999999, 0.0)',
    "String",
    "1.234568e+04|1.00E-03|0.000100000|1.23e+04|100.000|0.000000e+00",
  ],
  ['String.format("%x|%X|%#o|%08x|%x", 255, -1, 8, 255L, -1L)', "String", "ff|FFFFFFFF|010|000000ff|ffffffffffffffff"],
  [
    'String.format("%s|%6s|%-6S|%.2s|%b|%b|%c|%%|%2$s", 2.0, "ab", "cd", "xyz", true, null, \'q\')',
    "String",
    "2.0|    ab|CD    |xy|true|false|q|%|ab",
  ],
  ['"%03d".formatted(7)', "String", "007"],
  [
    "Long.toString(12) + Integer.toString(255, 16) + Double.toString(3) + Boolean.toString(true)",
    "String",
    "12ff3.0true",
  ],
  ["Integer.toHexString(-1) + Long.toBinaryString(5L) + Integer.toOctalString(8)", "String", "ffffffff10110"],
  ["Double.valueOf(2).toString()", "String", "2.0"],
  ["Double.valueOf(2.7).intValue()", "int", 2],
  ["Character.isDigit('7') && Character.isUpperCase(S.charAt(0)) && !Character.isLetter(' ')", "boolean", true],
  ["Character.toUpperCase(S.charAt(1))", "char", "E"],
  ["java.util.Objects.equals(S, null) || java.util.Objects.isNull(S)", "boolean", false],
]);

gives([
  ["S.split(',')", "String[]", ["Hello", " World!"]],
  ["S.startsWith('Hello')", "boolean", true],
  ["`` + N + D + B + Z + NULL_CHAR + NULL_LONG", "String", "null".repeat(6)],
  ["String.valueOf(N) + String.format(`%d %.1f %s`, N, D, Z)", "String", "nullnull null null"],
  ["String.format(`%.1f`, 3)", "String", "3.0"],
  ["V + ` ` + new boolean[]{true, B} + (int[]) null", "String", "[10,null,30] [true, null]null"],
  ["Z != null && Z.isEmpty()", "boolean", false],
]);

fails([
  ["Z.length()", "The value before .length is null."],
  ["N.toString()", "The value before .toString is null."],
  ["S.contains(Z)", "An argument of this method is null."],
  ["S.charAt(13)", "The index 13 is outside a text of length 13."],
  ["S.substring(5, 14)", "The range from 5 to 14 is not within a text of length 13."],
  ["S.substring(-1)", "The range from -1 to 13"],
  ["S.substring(3, 2)", "The range from 3 to 2"],
  ["S.repeat(-1)", "cannot be repeated -1 times"],
  ["false && S.matches(`(`)", '"(" cannot be used as a regular expression'],
  ["S.matches(`[a-z&&[^b]]`)", "classes cannot be nested or intersected"],
  ["S.replaceAll(`l`, `$1`)", "$1 in the replacement names no group."],
  ["String.format(`%d`, 1.5)", "The format %d does not work on double."],
  ["String.format(`%s %s`, 1)", "The format %s has no argument."],
  ["String.format(`%q`, 1)", "Unknown format %q."],
  ["S.toUppercase()", 'String has no method "toUppercase". Did you mean "toUpperCase"?'],
  ["S.length", "It is a method: length()."],
  ["S.substring(1.5)", "substring takes (int), but was given (double)."],
  ["String.valuOf(1)", 'Unknown member "String.valuOf". Did you mean "String.valueOf"?'],
  ["new String(S)", "new can only list an array"],
]);

test("the kernels agree with JavaScript on texts of every length around a SIMD lane", async () => {
  const { emptyTable } = await createRig();
  const letters = Array.from({ length: 8 }, () => "randomInt(0, 1000000)").join(" + `` + ");
  const rows = emptyTable(5000)
    .update(`T = (${letters} + \`0\`.repeat(40)).substring(0, i % 40)`, "P = `` + i % 23", "From = i % 43 - 2")
    .update("A = T.indexOf(P, From)", "B = T.lastIndexOf(P)", "C = T.endsWith(P)", "D = T.replace(P, `-`)")
    .toRows();
  const expected = rows.map(({ T, P, From }) => {
    return { T, P, From, A: T.indexOf(P, From), B: T.lastIndexOf(P), C: T.endsWith(P), D: T.replaceAll(P, "-") };
  });
  expect(rows).toEqual(expected);
});
