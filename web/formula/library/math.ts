// Functions of single numbers.

import {
  arrayOf,
  BOOLEAN,
  BYTE,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  SHORT,
} from "../../engine/types/data-type.ts";
import { replaceElements } from "../../wasm/math/list-building.ts";
import { calculate, compareOrder, hasTraits, Scalar, Trait } from "../../wasm/math/scalar-math.ts";
import { blend, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { isFloating } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { overLists } from "../evaluation/list-expression.ts";
import { constantOf, convert, derived, type Expression, widensTo } from "../expression.ts";
import { arithmeticOf } from "../operator/arithmetic.ts";
import type { Site } from "../site.ts";
import { functionWatch } from "../surprises/overflow.ts";
import { type LibraryFunction, type Overload, overload } from "./definition.ts";
import { entry, withTwin } from "./entries.ts";
import { FLOATING, INTEGER, independent, listOf, NUMBER, ORDERED, PRIMITIVE, type TypeVariable } from "./parameters.ts";

const ZERO = constantOf(INT, 0);
const ONE = constantOf(INT, 1);

/** The result has the first operand's type, unless another is given. */
function scalarOf(operation: Scalar, operands: readonly Expression[], result?: DataType): Expression {
  const type = result ?? (operands[0] as Expression).type;
  return derived(type, operands, (vectors) => calculate(operation, vectors, type.storage));
}

/** The same for a function whose result may lie just beyond its integer type. */
function watchedScalarOf(operation: Scalar, operands: readonly Expression[], site: Site): Expression {
  const { type } = operands[0] as Expression;
  const watch = functionWatch(type, site);
  return derived(type, operands, (vectors) => watch(() => calculate(operation, vectors, type.storage)));
}

function plain(operation: Scalar, ...params: (DataType | TypeVariable)[]): Overload {
  return overload(params, (args) => scalarOf(operation, args));
}

function ofDouble(name: string, operation: Scalar, doc: string): LibraryFunction {
  return entry(name, `double${doc}`, plain(operation, DOUBLE));
}

function scaled(name: string, factor: number): LibraryFunction {
  const multiply = overload([DOUBLE], ([x], site) => arithmeticOf("*", x, constantOf(DOUBLE, factor), site));
  return entry(name, "double: the angle in the other unit.", multiply);
}

function neighbour(name: string, direction: number): LibraryFunction {
  const step = overload([FLOATING], ([x]) => scalarOf(Scalar.NextAfter, [x, constantOf(DOUBLE, direction)]));
  return entry(name, "The same type: its next value in that direction.", step);
}

/** These throw for a second operand of 0 or less (a width) or of 0 (a divisor), so a positive constant is safe. */
function dividing(operation: Scalar, result: Expression, second: Expression | undefined, site: Site): Expression {
  const divisor = second?.constant ?? 0;
  const isSafe = divisor > 0 || (divisor < 0 && operation >= Scalar.FloorDiv);
  return isSafe ? result : site.mayThrow(result);
}

/** Beside a double, a float is the decimal that it prints as, or 0.7f would fall short of 0.7. */
function binOf(operation: Scalar, args: readonly Expression[], site: Site): Expression {
  const type = args.map((arg) => arg.type).reduce((a, b) => (widensTo(a, b) ? b : a));
  const widen = (arg: Expression): Expression =>
    arg.type === FLOAT && type === DOUBLE ? scalarOf(Scalar.Widen, [convert(arg, type)]) : convert(arg, type);
  return dividing(operation, watchedScalarOf(operation, args.map(widen), site), args[1], site);
}

function bin(name: string, operation: Scalar): LibraryFunction {
  const number = independent(NUMBER);
  return entry(
    name,
    "The same type: for `(x, width, offset)`, the nearest multiple of the width, plus the offset, on that side of x. The width must be positive.",
    overload([number, number], (args, site) => binOf(operation, [...args, constantOf(BYTE, 0)], site)),
    overload([number, number, number], (args, site) => binOf(operation, args, site)),
  );
}

function floorDivision(name: string, operation: Scalar): LibraryFunction {
  const divide = overload([INTEGER, INTEGER], (args, site) =>
    dividing(operation, scalarOf(operation, args), args[1], site),
  );
  return entry(name, "The same type: the quotient rounded down, and what that leaves. A divisor of 0 throws.", divide);
}

function exact(name: string, operation: Scalar, second?: Expression): LibraryFunction {
  const checked = overload(second ? [INTEGER] : [INTEGER, INTEGER], (args, site) =>
    site.mayThrow(scalarOf(operation, second ? [...args, second] : args)),
  );
  return entry(name, "The same type. Overflow throws.", checked);
}

function narrowing(name: string, type: DataType): LibraryFunction {
  const checked = overload([INTEGER], ([x], site) =>
    widensTo(x.type, type) ? convert(x, type) : site.mayThrow(scalarOf(Scalar.AddExact, [x, ZERO], type)),
  );
  return entry(name, "The named type. A value that does not fit throws.", checked);
}

function traitTest(name: string, test: (values: Vector) => Vector): LibraryFunction {
  return entry(
    name,
    "boolean: false for null.",
    overload([NUMBER], ([x]) => derived(BOOLEAN, [x], ([values]) => test(values))),
  );
}

/** Puts the second argument in place of the first, or of each of its elements, if that has any of the traits. */
export function replacement(name: string, what: string, traits: Trait, element: TypeVariable): LibraryFunction {
  return entry(
    name,
    `The same type: the second argument in place of ${what}. Of a list, an array with each element so replaced.`,
    overload([element, element], (args) =>
      derived(args[0].type, args, ([values, others]) =>
        traits === Trait.Null
          ? blend(isPresent(values), values, others)
          : blend(hasTraits(values, traits), others, values),
      ),
    ),
    overload([listOf(element), element], ([list, other], site) =>
      overLists(arrayOf(other.type), [list], [other], site, ([lists], [others]) =>
        replaceElements(lists, traits, others),
      ),
    ),
  );
}

export const NON_FINITE: Trait = Trait.Null | Trait.NotANumber | Trait.Infinite;

export const MATH_FUNCTIONS: readonly LibraryFunction[] = [
  entry("abs", "The same type.", plain(Scalar.Abs, NUMBER)),
  entry(
    "signum",
    "int: -1, 0 or 1. NaN gives 0.",
    overload([NUMBER], ([x]) => scalarOf(Scalar.Signum, [convert(x, DOUBLE)], INT)),
  ),
  entry(
    "round",
    "long: halves go up, and NaN gives 0. For `(x, places)`, the same type as x: rounded to so many decimal places, with halves going away from 0.",
    overload([NUMBER], ([x]) => (isFloating(x.type.storage) ? scalarOf(Scalar.Round, [x], LONG) : convert(x, LONG))),
    {
      ...overload([NUMBER, INT], (args, site) => watchedScalarOf(Scalar.RoundToPlaces, args, site)),
      yieldsToScript: true,
    },
  ),
  ofDouble("rint", Scalar.Rint, ": the nearest whole number, with halves going to the even one."),
  ofDouble("floor", Scalar.Floor, "."),
  ofDouble("ceil", Scalar.Ceil, "."),
  ofDouble("sqrt", Scalar.Sqrt, "."),
  ofDouble("cbrt", Scalar.Cbrt, "."),
  ofDouble("exp", Scalar.Exp, "."),
  ofDouble("expm1", Scalar.Expm1, "."),
  ofDouble("log", Scalar.Log, "."),
  ofDouble("log10", Scalar.Log10, "."),
  ofDouble("log1p", Scalar.Log1p, "."),
  ofDouble("sinh", Scalar.Sinh, "."),
  ofDouble("cosh", Scalar.Cosh, "."),
  ofDouble("tanh", Scalar.Tanh, "."),
  ofDouble("sin", Scalar.Sin, ". Angles are in radians."),
  ofDouble("cos", Scalar.Cos, ". Angles are in radians."),
  ofDouble("tan", Scalar.Tan, ". Angles are in radians."),
  ofDouble("asin", Scalar.Asin, ". Angles are in radians."),
  ofDouble("acos", Scalar.Acos, ". Angles are in radians."),
  ofDouble("atan", Scalar.Atan, ". Angles are in radians."),
  scaled("toDegrees", 180 / Math.PI),
  scaled("toRadians", Math.PI / 180),
  entry("atan2", "double: for `(y, x)`, the angle of that point.", plain(Scalar.Atan2, DOUBLE, DOUBLE)),
  entry("pow", "double.", plain(Scalar.Pow, DOUBLE, DOUBLE)),
  entry("hypot", "double.", plain(Scalar.Hypot, DOUBLE, DOUBLE)),
  bin("lowerBin", Scalar.LowerBin),
  bin("upperBin", Scalar.UpperBin),
  entry(
    "clamp",
    "The same type: for `(x, low, high)`, x or the bound that it passes.",
    plain(Scalar.Clamp, NUMBER, NUMBER, NUMBER),
  ),
  entry(
    "copySign",
    "The same type: the size of the first, with the sign of the second.",
    plain(Scalar.CopySign, NUMBER, NUMBER),
  ),
  floorDivision("floorDiv", Scalar.FloorDiv),
  floorDivision("floorMod", Scalar.FloorMod),
  exact("addExact", Scalar.AddExact),
  exact("subtractExact", Scalar.SubtractExact),
  exact("multiplyExact", Scalar.MultiplyExact),
  exact("incrementExact", Scalar.AddExact, ONE),
  exact("decrementExact", Scalar.SubtractExact, ONE),
  entry(
    "negateExact",
    "The same type. It never overflows, because the lowest value of each type is its null.",
    overload([INTEGER], ([x]) => scalarOf(Scalar.MultiplyExact, [x, constantOf(INT, -1)])),
  ),
  narrowing("toIntExact", INT),
  narrowing("toShortExact", SHORT),
  narrowing("toByteExact", BYTE),
  entry(
    "IEEEremainder",
    "The same type: what is left of the first after the nearest multiple of the second.",
    plain(Scalar.Remainder, FLOATING, FLOATING),
  ),
  entry(
    "nextAfter",
    "The same type: the value next to the first, towards the second.",
    plain(Scalar.NextAfter, FLOATING, FLOATING),
  ),
  neighbour("nextUp", Number.POSITIVE_INFINITY),
  neighbour("nextDown", Number.NEGATIVE_INFINITY),
  entry("ulp", "The same type: the gap to the next value further from 0.", plain(Scalar.Ulp, FLOATING)),
  entry("scalb", "The same type: the first, times 2 to the power of the second.", plain(Scalar.Scalb, FLOATING, INT)),
  entry(
    "getExponent",
    "int: the unbiased binary exponent.",
    overload([FLOATING], (args) => scalarOf(Scalar.Exponent, args, INT)),
  ),
  ...withTwin(
    "compare",
    "int: -1, 0 or 1, with null lowest and NaN highest.",
    (type) => overload([type, type], (args) => derived(INT, args, ([left, right]) => compareOrder(left, right))),
    PRIMITIVE,
    ORDERED,
  ),
  traitTest("isNaN", (values) => hasTraits(values, Trait.NotANumber)),
  traitTest("isInf", (values) => hasTraits(values, Trait.Infinite)),
  traitTest("isFinite", (values) => unselected(hasTraits(values, NON_FINITE))),
  replacement("replaceIfNaN", "NaN", Trait.NotANumber, NUMBER),
  replacement("replaceIfNullNaN", "null or NaN", Trait.Null | Trait.NotANumber, NUMBER),
  replacement("replaceIfNonFinite", "null, NaN or an infinity", NON_FINITE, NUMBER),
];
