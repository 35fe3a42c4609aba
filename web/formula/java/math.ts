// Java's Math. It is the library's functions, except that it takes a null for the number that stands for it.

import { BOOLEAN, type DataType, DOUBLE, FLOAT, INT, LONG } from "../../engine/types/data-type.ts";
import { blend, both, countSelected, isPresent } from "../../wasm/vector/mask.ts";
import { type Cell, nullCellOf } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { callOf } from "../calls/call.ts";
import { perDistinctCells } from "../evaluation/per-distinct.ts";
import { sharing } from "../evaluation/substitution.ts";
import { composite, constantOf, convert, derived, type Expression, impure } from "../expression.ts";
import { type LibraryFunction, type Overload, overload } from "../library/definition.ts";
import { INTEGER, independent, NUMBER, repeated } from "../library/parameters.ts";
import { conditionalOf } from "../logic.ts";
import { comparisonOf } from "../operator/comparison.ts";
import { promote } from "../operator/operands.ts";
import type { Site } from "../site.ts";
import { methodsOf } from "./method-table.ts";

const ANY_NUMBER = independent(NUMBER);
const ANY_INTEGER = independent(INTEGER);

function cellAs(type: DataType, value: Cell): Cell {
  return type === LONG ? BigInt(value) : Number(value);
}

/** Widens a null as the plain number that it is. */
function widened(value: Expression, type: DataType): Expression {
  if (value.type === type) return value;
  const raw = constantOf(type, cellAs(type, nullCellOf(value.type.storage)));
  return derived(type, [value, raw], ([values, raws]) => blend(isPresent(values), values.cast(type.storage), raws));
}

function promoted(args: readonly Expression[]): DataType {
  return args.map((arg) => arg.type).reduce(promote, INT);
}

/** The library's function, but `onNull` for the rows in which it would see a null. Both give their arguments' type. */
function rawCall(
  name: string,
  args: readonly Expression[],
  onNull: (...cells: never[]) => Cell,
  site: Site,
): Expression {
  return sharing(args, (values) => {
    const usual = callOf(name, values, site);
    const raw = perDistinctCells(usual.type, values, onNull, site, { takesNulls: true });
    const isUsual = derived(BOOLEAN, values, (vectors) => vectors.map(isPresent).reduce(both));
    const mixed = conditionalOf(isUsual, impure(usual), raw, site);
    return composite(usual.type, [usual], (ids, previous): Vector => {
      const hasNull = countSelected(isUsual.read(ids, previous)) < ids.count;
      return (hasNull ? mixed : usual).read(ids, previous);
    });
  });
}

/** A function of doubles, or without `type` of the arguments' promoted type. */
function raw(name: string, count: number, onNull: (...cells: never[]) => Cell, type?: DataType): Overload {
  return overload(
    Array.from({ length: count }, () => ANY_NUMBER),
    (args, site) => {
      const shared = type ?? promoted(args);
      return rawCall(
        name,
        args.map((arg) => widened(arg, shared)),
        onNull,
        site,
      );
    },
  );
}

function floored(name: string, compute: (quotient: bigint, remainder: bigint) => bigint): Overload {
  return overload([ANY_INTEGER, ANY_INTEGER], (args, site) => {
    const type = promoted(args);
    const onNull = (left: Cell, right: Cell): Cell => {
      const [a, b] = [BigInt(left), BigInt(right)];
      const remainder = ((a % b) + b) % b;
      return cellAs(type, compute((a - remainder) / b, remainder));
    };
    return rawCall(
      name,
      args.map((arg) => widened(arg, type)),
      onNull,
      site,
    );
  });
}

function signumOf(value: Expression, site: Site): Expression {
  const type = value.type === DOUBLE ? DOUBLE : FLOAT;
  return sharing([widened(value, type)], ([number]) => {
    const where = (operator: "<" | ">", sign: number, otherwise: Expression): Expression =>
      conditionalOf(comparisonOf(operator, number, constantOf(type, 0), site), constantOf(type, sign), otherwise, site);
    return where("<", -1, where(">", 1, number));
  });
}

/** Anything but a double rounds to an int, and stops at its ends. */
function roundOf(value: Expression, site: Site): Expression {
  if (value.type === DOUBLE) return callOf("round", [value], site);
  const rounded = callOf("round", [widened(widened(value, FLOAT), DOUBLE)], site);
  return convert(convert(rounded, DOUBLE), INT);
}

const ONE_DOUBLE = "sin cos tan asin acos atan sinh cosh tanh exp expm1 log log10 log1p sqrt cbrt floor ceil";
const TWO_DOUBLES = "pow atan2 hypot";
/** These keep the library's rule that null gives null. */
const AS_IN_LIBRARY = `random rint copySign IEEEremainder nextAfter nextUp nextDown ulp scalb getExponent toIntExact
  addExact subtractExact multiplyExact incrementExact decrementExact negateExact clamp`;

function ofDoubles(names: string, count: number): [string, Overload[]][] {
  return names.split(" ").map((name) => [name, [raw(name, count, Reflect.get(Math, name), DOUBLE)]]);
}

export const MATH_METHODS: readonly LibraryFunction[] = methodsOf(
  {
    ...Object.fromEntries([...ofDoubles(ONE_DOUBLE, 1), ...ofDoubles(TWO_DOUBLES, 2)]),
    ...Object.fromEntries(
      AS_IN_LIBRARY.split(/\s+/).map((name) => [
        name,
        [overload([repeated(ANY_NUMBER)], ([args], site) => callOf(name, args, site))],
      ]),
    ),
    toRadians: [raw("toRadians", 1, (degrees: number) => degrees * (Math.PI / 180), DOUBLE)],
    toDegrees: [raw("toDegrees", 1, (radians: number) => radians * (180 / Math.PI), DOUBLE)],
    // The lowest integer has no opposite, and wraps around to itself as it is stored.
    abs: [raw("abs", 1, (value: Cell) => -value)],
    max: [raw("max", 2, (a: Cell, b: Cell) => (a > b || Number.isNaN(a) ? a : b))],
    min: [raw("min", 2, (a: Cell, b: Cell) => (a < b || Number.isNaN(a) ? a : b))],
    floorDiv: [floored("floorDiv", (quotient) => quotient)],
    floorMod: [floored("floorMod", (_, remainder) => remainder)],
    signum: [overload([ANY_NUMBER], ([value], site) => signumOf(value, site))],
    round: [overload([ANY_NUMBER], ([value], site) => roundOf(value, site))],
  },
  "Math",
);
