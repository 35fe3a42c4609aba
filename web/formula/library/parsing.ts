// Numbers and Booleans from text, in Java's spellings.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { BOOLEAN, BYTE, type DataType, DOUBLE, FLOAT, INT, LONG, SHORT, STRING } from "../../engine/types/data-type.ts";
import { type Attempt, parseDoubles, parseLongs } from "../../wasm/text/text.ts";
import { widthOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { type LibraryFunction, overload } from "./definition.ts";
import { entry } from "./entries.ts";

const LARGEST_RADIX = 36;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[fFdD]?$|^([+-]?(?:NaN|Infinity))$/;

function readInteger(text: string, radix: number, type: DataType, isSigned: boolean): bigint {
  if (radix < 2 || radix > LARGEST_RADIX) throw new RangeError(`A radix must be from 2 to 36, but is ${radix}.`);
  const refuse = (problem: string): never => {
    throw new RangeError(`${describeValue(text)} ${problem}.`);
  };
  const digits = text.replace(/^[+-]/, "");
  const malformed = `is not a whole number${radix === 10 ? "" : ` in radix ${radix}`}`;
  const tooLarge = `is out of range for ${isSigned ? "" : "unsigned "}${type.name}`;
  if (digits === "") refuse(malformed);

  let size = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) refuse(malformed);
    size = size * BigInt(radix) + BigInt(digit);
    if (size >> 64n) refuse(tooLarge);
  }
  const bits = widthOf(type.storage) * 8;
  const value = text.startsWith("-") ? -size : size;
  if (value !== (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value))) refuse(tooLarge);
  return BigInt.asIntN(bits, value);
}

function readFloating(text: string): number {
  const [, digits, word] = DECIMAL.exec(text.trim()) ?? [];
  if ((digits ?? word) === undefined) throw new RangeError(`${describeValue(text)} is not a number.`);
  return Number(digits ?? word);
}

function integerParser(name: string, type: DataType, isSigned: boolean): LibraryFunction {
  const read = (text: string, radix: number = 10): bigint => readInteger(text, radix, type, isSigned);
  const doc = isSigned
    ? "The named type, from an optional sign and digits in the radix, by default 10. Other text throws."
    : "The named type, with the bits of an unsigned number, so the upper half of the range is negative.";
  const largest = 2n ** BigInt(widthOf(type.storage) * 8 - 1) - 1n;
  const attempt = isSigned ? ([texts]: readonly Vector[]): Attempt => parseLongs(texts as Vector, largest) : undefined;
  return entry(
    name,
    doc,
    overload([STRING], (args, site) => perDistinct(type, args, read, site, { attempt })),
    overload([STRING, INT], (args, site) => perDistinct(type, args, read, site)),
  );
}

function floatingParser(name: string, type: DataType): LibraryFunction {
  const attempt = ([texts]: readonly Vector[]): Attempt => parseDoubles(texts as Vector, type === FLOAT ? 1e38 : 1e308);
  return entry(
    name,
    "The named type, from a decimal number, `NaN` or `Infinity`. Spaces may surround it. Other text throws.",
    overload([STRING], (args, site) => perDistinct(type, args, readFloating, site, { attempt })),
  );
}

export const PARSING_FUNCTIONS: readonly LibraryFunction[] = [
  integerParser("parseByte", BYTE, true),
  integerParser("parseShort", SHORT, true),
  integerParser("parseInt", INT, true),
  integerParser("parseLong", LONG, true),
  integerParser("parseUnsignedInt", INT, false),
  integerParser("parseUnsignedLong", LONG, false),
  floatingParser("parseFloat", FLOAT),
  floatingParser("parseDouble", DOUBLE),
  entry(
    "parseBoolean",
    "boolean: whether the text is `true`, in any case.",
    overload([STRING], (args, site) =>
      perDistinct(BOOLEAN, args, (text: string) => text.toLowerCase() === "true", site, { isPure: true }),
    ),
  ),
];
