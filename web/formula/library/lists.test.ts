// The functions on lists against naive models, over lists that are null, empty, long, and shared by many rows.

import { test } from "vitest";
import { expectModels, randomValue } from "../testing/function-cases.ts";

const present = (list) => list.filter((value) => value !== null);
const hasNaN = (list) => list.some(Number.isNaN);
const total = (list) => list.reduce((sum, value) => sum + value, 0);
const mean = (list) => total(list) / list.length;

function order(a, b) {
  const tier = (value) => (value === null ? 0 : Number.isNaN(value) ? 2 : 1);
  return tier(a) - tier(b) || (a < b ? -1 : Number(a > b));
}

const ranks = (list, sign) => list.map((_, index) => index).sort((a, b) => sign * order(list[a], list[b]));
const sorted = (list) => [...list].sort(order);

/** A model of the list V, which gives null for a null one. */
const ofList = (model) => (row) => row.V && model(row.V, row);

/** A model of V's values but nulls, which gives null if there are none, and NaN if one is. */
const ofValues = (model) =>
  ofList((list, row) => (present(list).length === 0 ? null : hasNaN(list) ? Number.NaN : model(present(list), row)));

function running(list, combine) {
  let soFar = null;
  return list.map((value) => {
    if (value !== null) soFar = soFar === null ? value : combine(soFar, value);
    return soFar;
  });
}

/** V and W are lists of one length. A, B and X are values, K a small int and P a fraction. */
function onLists(type, models, { repeats = 0.3, rows = 600, tolerance = 0 } = {}) {
  const makeRow = (random, previous) => {
    const length = random.below(random.chance(0.1) ? 80 : 7);
    const list = () => (random.chance(0.03) ? null : Array.from({ length }, () => randomValue(random, type)));
    const { V, W } = previous && random.chance(repeats) ? previous : { V: list(), W: list() };
    const [A, B, X] = [0, 0, 0].map(() => randomValue(random, type));
    return { V, W, A, B, X, K: random.below(11) - 4, P: random.below(9) / 8 };
  };
  const types = { V: `${type}[]`, W: `${type}[]`, A: type, B: type, X: type, K: "int", P: "double" };
  return expectModels({ types, makeRow, models, rows, tolerance });
}

const NUMBER_TYPES = ["byte", "short", "int", "long", "float", "double"];

function indexOf(list, value) {
  return list.indexOf(value) < 0 ? null : list.indexOf(value);
}

test.each([...NUMBER_TYPES, "String"])("%s: picking, ordering and rearranging", (type) => {
  const suffix = type === "String" ? "Obj" : "";
  const lowest = (a, b) => (Number.isNaN(b) || b < a ? b : a);
  const highest = (a, b) => (Number.isNaN(b) || b > a ? b : a);
  const indexOfExtreme = (pick) =>
    ofList((list) => (present(list).length ? indexOf(list, present(list).reduce(pick)) : null));
  const before = (list, key) => list.filter((value) => order(value, key) < 0).length;
  const upTo = (list, key) => list.filter((value) => order(value, key) <= 0).length;
  const search = (model) => ofList((list, { X }) => (X === null ? null : model(before(list, X), upTo(list, X))));
  const models = {
    "len(V)": ofList((list) => list.length),
    "count#(V)": ofList((list) => present(list).length),
    "countDistinct#(V)": ofList((list) => new Set(present(list)).size),
    "distinct#(V)": ofList((list) => [...new Set(present(list))]),
    "first#(V)": ofList((list) => list[0] ?? null),
    "last#(V)": ofList((list) => list.at(-1) ?? null),
    "nth#(K, V)": ofList((list, { K }) => list[K] ?? null),
    "in#(X, V)": ofList((list, { X }) => indexOf(list, X) !== null),
    "in#(X, A, B)": ({ X, A, B }) => X === A || X === B,
    "reverse#(V)": ofList((list) => [...list].reverse()),
    "forwardFill#(V)": ofList((list) => running(list, (_, value) => value)),
    "replaceIfNull(V, X)": ofList((list, { X }) => list.map((value) => value ?? X)),
    "concat(V, W, V)": ({ V, W }) => V && W && [...V, ...W, ...V],
    "repeat(X, K)": ({ X, K }) => Array(Math.max(K, 0)).fill(X),
    "min#(V)": ofValues((values) => values.reduce(lowest)),
    "max#(V)": ofValues((values) => values.reduce(highest)),
    "max#(A, B, X)": ({ A, B, X }) => running([A, B, X], highest)[2],
    "indexOfMin#(V)": indexOfExtreme(lowest),
    "indexOfMax#(V)": indexOfExtreme(highest),
    "sort#(V)": ofList(sorted),
    "sortDescending#(V)": ofList((list) => sorted(list).reverse()),
    "rank#(V)": ofList((list) => ranks(list, 1)),
    "rankDescending#(V)": ofList((list) => ranks(list, -1)),
    "compare#(A, B)": ({ A, B }) => Math.sign(order(A, B)),
    "binSearchIndex(sort#(V), X, BS_LOWEST)": search((start) => start),
    "rawBinSearchIndex(sort#(V), X, BS_HIGHEST)": search((start, end) => (end > start ? end - 1 : -start - 1)),
    ...(suffix
      ? {}
      : {
          "cummin(V)": ofList((list) => running(list, lowest)),
          "cummax(V)": ofList((list) => running(list, highest)),
        }),
  };
  return onLists(
    type,
    Object.fromEntries(Object.entries(models).map(([formula, model]) => [formula.replace("#", suffix), model])),
  );
});

test.each([
  ["double", 0],
  ["double", 0.98],
  ["int", 0.98],
  ["String", 0.98],
])("%s: searches agree when rows share a list with odds of %d", (type, repeats) => {
  const percentile = ofValues((values, { P }) => sorted(values)[Math.round(P * (values.length - 1))]);
  const models = { "firstIndexOfObj(X, V)": ofList((list, { X }) => indexOf(list, X)) };
  return onLists(type, type === "String" ? models : { ...models, "percentile(P, V)": percentile }, {
    repeats,
    rows: 5000,
  });
});

test.each(NUMBER_TYPES)("%s: totals, counts and differences", (type) => {
  const bits = { byte: 8, short: 16, int: 32, long: 64 }[type];
  const wrap = (value, size) =>
    BigInt.asIntN(size, value) === -(2n ** BigInt(size - 1)) ? null : BigInt.asIntN(size, value);
  const wide = (value) => (bits && value !== null ? wrap(value, 64) : value);
  const narrow = (value) => (bits ? wrap(value, bits) : type === "float" ? Math.fround(value) : value);
  const add = (a, b) => a + b;
  const multiply = (a, b) => a * b;
  const counting = (accepts) => ofList((list) => present(list).filter(accepts).length);
  const products = (V, W) =>
    present(V.map((value, index) => (value === null || W[index] === null ? null : value * W[index])));
  const models = {
    "sum(V)": ofValues((values) => wide(values.reduce(add))),
    "sum(A, B)": ({ A, B }) => wide(running([A, B], add)[1]),
    "absSum(V)": ofValues((values) => wide(values.map((value) => (value < 0 ? -value : value)).reduce(add))),
    "product(V)": ofValues((values) => wide(values.reduce(multiply))),
    "wsum(V, W)": ({ V, W }) => V && W && wide(running(products(V, W), add).at(-1) ?? null),
    "cumsum(V)": ofList((list) => running(list, add).map(wide)),
    "cumprod(V)": ofList((list) => running(list, multiply).map(wide)),
    "diff(K, V)": ofList((list, { K }) =>
      list.map((value, index) =>
        value === null || (list[index + K] ?? null) === null ? null : narrow(list[index + K] - value),
      ),
    ),
    "countPos(V)": counting((value) => value > 0),
    "countNeg(V)": counting((value) => value < 0),
    "countZero(V)": counting((value) => Number(value) === 0),
    "containsNonFinite(V)": ofList((list) => list.some((value) => value === null || !Number.isFinite(Number(value)))),
  };
  return onLists(type, models, { tolerance: 1e-10 });
});

test.each(["byte", "int", "float", "double"])("%s: means and spreads", (type) => {
  const ofNumbers = (model) => ofValues((values) => model(values.map(Number)));
  const comoment = (xs, ys) => total(xs.map((x, index) => (x - mean(xs)) * (ys[index] - mean(ys))));
  const variance = (xs) => comoment(xs, xs) / (xs.length - 1);
  const error = (xs) => Math.sqrt(variance(xs) / xs.length);
  const ofPairs =
    (model) =>
    ({ V, W }) => {
      const places = (V && W ? V : [])
        .map((_, index) => index)
        .filter((index) => V[index] !== null && W[index] !== null);
      return places.length ? model(...[V, W].map((list) => places.map((index) => Number(list[index])))) : null;
    };
  const weightedMean = (xs, ws) => total(xs.map((x, index) => x * ws[index])) / total(ws);
  const squares = (ws) => total(ws.map((w) => w * w));
  const weightedVariance = (xs, ws) =>
    total(xs.map((x, index) => ws[index] * (x - weightedMean(xs, ws)) ** 2)) / (total(ws) - squares(ws) / total(ws));
  const weightedError = (xs, ws) => Math.sqrt(weightedVariance(xs, ws) * squares(ws)) / total(ws);
  // The naive forms are only trusted with positive weights and values that differ.
  const weighted = (model) =>
    ofPairs((xs, ws) => (ws.every((w) => w > 0 && w < 1e4) && new Set(xs).size > 1 ? model(xs, ws) : undefined));
  const models = {
    "avg(V)": ofNumbers(mean),
    "absAvg(V)": ofNumbers((xs) => mean(xs.map(Math.abs))),
    "median(V)": ofNumbers((xs) => (sorted(xs)[(xs.length - 1) >> 1] + sorted(xs)[xs.length >> 1]) / 2),
    "var(V)": ofNumbers(variance),
    "std(V)": ofNumbers((xs) => Math.sqrt(variance(xs))),
    "ste(V)": ofNumbers(error),
    "tstat(V)": ofNumbers((xs) => mean(xs) / error(xs)),
    "cov(V, W)": ofPairs((xs, ys) => comoment(xs, ys) / xs.length),
    "cor(V, W)": ofPairs((xs, ys) => comoment(xs, ys) / Math.sqrt(comoment(xs, xs) * comoment(ys, ys))),
    "wavg(V, W)": weighted(weightedMean),
    "wvar(V, W)": weighted(weightedVariance),
    "wstd(V, W)": weighted((xs, ws) => Math.sqrt(weightedVariance(xs, ws))),
    "wste(V, W)": weighted(weightedError),
    "wtstat(V, W)": weighted((xs, ws) => weightedMean(xs, ws) / weightedError(xs, ws)),
  };
  return onLists(type, models, { tolerance: 1e-6 });
});
