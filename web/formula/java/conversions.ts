// What every value has, and the static methods of String, Objects and the boxes such as Integer.

import {
  BOOLEAN,
  BYTE,
  CHAR,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  OBJECT,
  SHORT,
  STRING,
} from "../../engine/types/data-type.ts";
import { widthOf } from "../../wasm/vector/storage.ts";
import { callOf } from "../calls/call.ts";
import { perDistinct } from "../evaluation/per-distinct.ts";
import { convert, type Expression, isNumeric, NULL } from "../expression.ts";
import { type LibraryFunction, type Overload, overload } from "../library/definition.ts";
import { ANY, listOf, NUMBER, repeated, type SingleParameter, T, valuesOf } from "../library/parameters.ts";
import { logicalOf } from "../logic.ts";
import { comparisonOf } from "../operator/comparison.ts";
import { asText, joinOf } from "../operator/concatenation.ts";
import type { Site } from "../site.ts";
import { formatOf } from "./format-plan.ts";
import { type MethodTable, methodsOf } from "./method-table.ts";
import { WHITESPACE } from "./strings.ts";

/** Values of unrelated types are simply not equal, and arrays are equal as wholes. */
function equalsOf([a, b]: readonly [Expression, Expression], site: Site): Expression {
  const types = [a.type, b.type];
  const areRelated = a.type.name === b.type.name || types.includes(OBJECT) || types.every(isNumeric);
  if (areRelated) return comparisonOf("==", a, b, site);
  return logicalOf("&&", comparisonOf("==", a, NULL, site), comparisonOf("==", b, NULL, site), site.context);
}

function library(name: string, ...params: SingleParameter[]): Overload {
  return overload(params, (args, site) => callOf(name, args, site));
}

function writing(param: SingleParameter): Overload {
  return overload([param], ([value], site) => asText(value, site));
}

function box(type: DataType, parser: string): MethodTable {
  return {
    toString: [writing(type)],
    valueOf: [overload([type], ([value]) => value), library(parser, STRING)],
    [parser]: [library(parser, STRING)],
  };
}

function numberBox(type: DataType, parser: string): MethodTable {
  return { ...box(type, parser), compare: [library("compare", type, type)] };
}

function integerBox(type: DataType, parser: string): MethodTable {
  const unsigned = (radix: number): Overload =>
    overload([type], (args, site) => {
      const bits = widthOf(type.storage) * 8;
      return perDistinct(STRING, args, (value: number) => BigInt.asUintN(bits, BigInt(value)).toString(radix), site);
    });
  const inRadix = overload([type, INT], (args, site) =>
    perDistinct(STRING, args, (value: number, radix: number) => BigInt(value).toString(radix), site),
  );
  return {
    ...numberBox(type, parser),
    toString: [writing(type), inRadix],
    [parser]: [library(parser, STRING), library(parser, STRING, INT)],
    toBinaryString: [unsigned(2)],
    toOctalString: [unsigned(8)],
    toHexString: [unsigned(16)],
  };
}

function floatingBox(type: DataType, parser: string): MethodTable {
  return {
    ...numberBox(type, parser),
    isNaN: [library("isNaN", type)],
    isInfinite: [library("isInf", type)],
    isFinite: [library("isFinite", type)],
  };
}

function ofCharacter(type: DataType, compute: (character: string) => unknown): Overload[] {
  return [overload([CHAR], (args, site) => perDistinct(type, args, compute, site, { isPure: true }))];
}

function characterTest(pattern: RegExp): Overload[] {
  return ofCharacter(BOOLEAN, (character) => pattern.test(character));
}

function characterMapping(map: (character: string) => string): Overload[] {
  return ofCharacter(CHAR, (character) => (map(character).length === 1 ? map(character) : character));
}

const UNBOXINGS = [BYTE, SHORT, INT, LONG, FLOAT, DOUBLE].map((type): [string, Overload[]] => [
  `${type.name}Value`,
  [overload([NUMBER], ([value]) => convert(value, type))],
]);

const equals = overload([ANY, ANY], equalsOf);
const formatting = overload([STRING, repeated(ANY)], formatOf);
const nullTest = (operator: "==" | "!="): Overload =>
  overload([ANY], ([value], site) => comparisonOf(operator, value, NULL, site));

const valueText = overload([ANY], ([value], site) =>
  value.type.element === CHAR && !value.type.isVector
    ? joinOf(value, site.constant(STRING, ""), site)
    : asText(value, site),
);

export const CONVERSION_METHODS: readonly LibraryFunction[] = [
  ...methodsOf({
    ...Object.fromEntries(UNBOXINGS),
    toString: [writing(ANY)],
    equals: [equals],
    compareTo: [library("compare", NUMBER, NUMBER)],
    formatted: [formatting],
  }),
  ...methodsOf(
    {
      valueOf: [valueText],
      format: [formatting],
      join: [overload([STRING, valuesOf(STRING)], ([separator, parts], site) => joinOf(parts, separator, site))],
    },
    "String",
  ),
  ...methodsOf(
    { toString: [writing(ANY)], equals: [equals], isNull: [nullTest("==")], nonNull: [nullTest("!=")] },
    "Objects",
  ),
  ...methodsOf({ toString: [writing(listOf(T))], equals: [equals] }, "Arrays"),
  ...methodsOf(box(BOOLEAN, "parseBoolean"), "Boolean"),
  ...methodsOf(numberBox(BYTE, "parseByte"), "Byte"),
  ...methodsOf(numberBox(SHORT, "parseShort"), "Short"),
  ...methodsOf(integerBox(INT, "parseInt"), "Integer"),
  ...methodsOf(integerBox(LONG, "parseLong"), "Long"),
  ...methodsOf(floatingBox(FLOAT, "parseFloat"), "Float"),
  ...methodsOf(floatingBox(DOUBLE, "parseDouble"), "Double"),
  ...methodsOf(
    {
      toString: [writing(CHAR)],
      isDigit: characterTest(/\p{Nd}/u),
      isLetter: characterTest(/\p{L}/u),
      isLetterOrDigit: characterTest(/[\p{L}\p{Nd}]/u),
      isUpperCase: characterTest(/\p{Uppercase}/u),
      isLowerCase: characterTest(/\p{Lowercase}/u),
      isWhitespace: characterTest(WHITESPACE),
      toUpperCase: characterMapping((character) => character.toUpperCase()),
      toLowerCase: characterMapping((character) => character.toLowerCase()),
    },
    "Character",
  ),
];
