import { test } from "vitest";
import { expectModels, randomValue, testErrors, testValues } from "../testing/function-cases.ts";

testValues([
  ["sqrt(N)", "double", null],
  ["pow(NAN_DOUBLE, N)", "double", null],
  ["pow(1, NAN_DOUBLE)", "double", Number.NaN],
  ["pow(10, 15)", "double", 1e15],
  ["log10(1000)", "double", 3],
  ["floor(2.7)", "double", 2],
  ["rint(2.5) + rint(3.5)", "double", 6],
  ["toDegrees(PI)", "double", 180],
  ["toRadians(90)", "double", Math.PI / 2],
  ["abs((byte) -3)", "byte", 3],
  ["abs(-1.5f)", "float", 1.5],
  ["abs('a')", "int", 97],
  ["round(-2.5)", "long", -2],
  ["round(2.5f)", "long", 3],
  ["round(0.49999999999999994)", "long", 0],
  ["round(NAN_DOUBLE)", "long", 0],
  ["round(1e30)", "long", 2n ** 63n - 1n],
  ["round(9007199254740993)", "long", 9007199254740993n],
  ["signum(0.5)", "int", 1],
  ["signum(NAN_DOUBLE)", "int", 0],
  ["signum(N)", "int", null],
  ["lowerBin(-7, 5)", "int", -10],
  ["upperBin(-7, 5L)", "long", -5],
  ["upperBin(10, 5)", "int", 10],
  ["upperBin(7, 5, 1)", "int", 11],
  ["lowerBin(7.3, 0.5, 0.25)", "double", 7.25],
  ["lowerBin(0.5f, 0.1f)", "float", 0.5],
  ["lowerBin(N, 0)", "int", null],
  ["clamp(5, 1, 2.5)", "double", 2.5],
  ["copySign(2.5, -0.0)", "double", -2.5],
  ["negateExact(MIN_INT)", "int", 2147483647],
  ["incrementExact((short) 1)", "short", 2],
  ["decrementExact(N)", "int", null],
  ["multiplyExact(3037000499, 3037000499)", "long", 3037000499n ** 2n],
  ["toByteExact(127L)", "byte", 127],
  ["toShortExact((byte) 5)", "short", 5],
  ["toIntExact(NULL_LONG)", "int", null],
  ["vec(IEEEremainder(5, 2), IEEEremainder(7, 2), IEEEremainder(-8, 3))", "double[]", [1, -1, 1]],
  ["IEEEremainder(3, POS_INFINITY_DOUBLE)", "double", 3],
  ["IEEEremainder(3f, 0f)", "float", Number.NaN],
  ["nextUp(1.0)", "double", 1 + 2 ** -52],
  ["nextUp(-1f)", "float", 2 ** -24 - 1],
  ["nextDown(0f)", "float", -(2 ** -149)],
  ["nextDown(POS_INFINITY_DOUBLE)", "double", Number.MAX_VALUE],
  ["nextAfter(1f, 0f)", "float", 1 - 2 ** -24],
  ["vec(ulp(1.0), ulp(0.0), ulp(NEG_INFINITY_DOUBLE))", "double[]", [2 ** -52, Number.MIN_VALUE, Infinity]],
  ["ulp(-2f)", "float", 2 ** -22],
  ["scalb(3f, -1)", "float", 1.5],
  ["scalb(1.0, N)", "double", null],
  ["vec(getExponent(9.0), getExponent(0.0), getExponent(0f), getExponent(NAN_FLOAT))", "int[]", [3, -1023, -127, 128]],
  ["vec(compare(N, MIN_INT), compare(2, 2.0), compare(NAN_DOUBLE, 1), compare(N, N))", "int[]", [-1, 0, 1, 0]],
  ["compareObj(`b`, `a`)", "int", 1],
  ["vec(isNaN(N), isInf(N), isFinite(N), isFinite(1))", "boolean[]", [false, false, false, true]],
  ["replaceIfNaN(NULL_DOUBLE, 1)", "double", null],
  ["replaceIfNullNaN(N, 1)", "int", 1],
  ["replaceIfNonFinite(vec(1, N, 1 / 0, 0 / 0), 7)", "double[]", [1, 7, 7, 7]],
]);

testErrors([
  ["lowerBin(1, 0)", "The width of a bin must be positive, but is 0."],
  ["upperBin(1.5, -2)", "The width of a bin must be positive, but is -2."],
  ["floorDiv(1, 0)", "Division by zero."],
  ["floorMod(1L, 0)", "Division by zero."],
  ["addExact(MAX_INT, 1)", "does not fit in 32 bits"],
  ["addExact(MAX_LONG, 2)", "does not fit in 64 bits"],
  ["subtractExact(MIN_LONG, 2)", "Overflow"],
  ["decrementExact(MIN_BYTE)", "does not fit in 8 bits"],
  ["multiplyExact(3037000500, -3037000500)", "Overflow"],
  ["toShortExact(40000)", "does not fit in 16 bits"],
  ["floorDiv(1.5, 2)", "floorDiv takes (integer, integer), but was given (double, int)."],
  ["sqrt(`4`)", "sqrt takes (double), but was given (String)."],
]);

function onScalars(type, models, tolerance = 0) {
  const makeRow = (random) => ({
    X: randomValue(random, type),
    Y: randomValue(random, type),
    Z: randomValue(random, type),
  });
  return expectModels({ types: { X: type, Y: type, Z: type }, makeRow, models, tolerance });
}

/** A model of X, Y and Z, as many as it takes, that gives null for a null. */
const strict = (model) => (row) => {
  const args = [row.X, row.Y, row.Z].slice(0, model.length);
  return args.includes(null) ? null : model(...args);
};

function clamp(x, low, high) {
  if (x < low) return low;
  return x > high && !Number.isNaN(high) ? high : x;
}

test("functions of doubles agree with JavaScript's", () => {
  const unary = "abs sqrt cbrt floor ceil sin cos tan asin acos atan sinh cosh tanh exp expm1 log log10 log1p".split(
    " ",
  );
  const models = Object.fromEntries([
    ...unary.map((name) => [`${name}(X)`, strict(Math[name])]),
    ...["pow", "atan2", "hypot"].map((name) => [`${name}(X, Y)`, strict(Math[name])]),
  ]);
  return onScalars("double", models, 1e-15);
});

test.each(["float", "double"])("%s: rounding, bounds and special values", (type) =>
  onScalars(type, {
    "round(X)": strict((x) => (Number.isFinite(x) ? Math.round(x) : undefined)),
    "signum(X)": strict((x) => Math.sign(x) || 0),
    "clamp(X, Y, Z)": strict(clamp),
    "lowerBin(X, 4)": strict((x) => Math.floor(x / 4) * 4),
    "upperBin(X, 4)": strict((x) => Math.ceil(x / 4) * 4),
    "isNaN(X)": ({ X }) => Number.isNaN(X),
    "isInf(X)": ({ X }) => Math.abs(X) === Infinity,
    "isFinite(X)": ({ X }) => Number.isFinite(X),
    "replaceIfNaN(X, Y)": ({ X, Y }) => (Number.isNaN(X) ? Y : X),
    "replaceIfNonFinite(X, Y)": ({ X, Y }) => (Number.isFinite(X) ? X : Y),
    "nextDown(nextUp(X))": strict((x) => (Number.isFinite(x) ? x : undefined)),
    "nextUp(abs(X)) - abs(X) == ulp(X)": ({ X }) => (Number.isFinite(X) ? true : undefined),
  }),
);

test.each(["byte", "short", "int", "long"])("%s: integer functions agree with bigints", (type) => {
  const bits = { byte: 8, short: 16, int: 32, long: 64 }[type];
  const modulo = (x, y) => ((x % y) + y) % y;
  const size = (x) => (x < 0 ? -x : x);
  const ifFits = (x) => (size(x) < 2n ** BigInt(bits - 1) ? x : undefined);
  const dividing = (model) => (row) => (row.Y === 0n ? null : strict(model)(row));
  const binning = (model) => (row) => (row.Y > 0n ? strict(model)(row) : null);
  return onScalars(type, {
    "abs(X)": strict(size),
    "copySign(X, Y)": strict((x, y) => (y < 0 ? -size(x) : size(x))),
    "clamp(X, Y, Z)": strict(clamp),
    "Y == 0 ? null : floorMod(X, Y)": dividing(modulo),
    "Y == 0 ? null : floorDiv(X, Y)": dividing((x, y) => (x - modulo(x, y)) / y),
    "Y > 0 ? lowerBin(X, Y, Z) : null": binning((x, y, z) => ifFits(x - modulo(x - z, y))),
    "Y > 0 ? upperBin(X, Y, Z) : null": binning((x, y, z) => ifFits(x + modulo(z - x, y))),
    "abs(X) < 10 && abs(Y) < 10 ? subtractExact(multiplyExact(X, Y), addExact(X, Y)) : null": strict((x, y) =>
      size(x) < 10 && size(y) < 10 ? x * y - (x + y) : null,
    ),
  });
});
