// Statistics of arrays, vectors and loose arguments.

import { arrayOf, BOOLEAN, type DataType, DOUBLE, INT, LONG } from "../../engine/types/data-type.ts";
import {
  type Extreme,
  HIGHEST,
  indexOfExtreme,
  indexOfPercentile,
  LOWEST,
  runningExtremes,
  Sorting,
  sortLists,
} from "../../wasm/math/list-order.ts";
import {
  countTraits,
  dotProduct,
  Fold,
  foldRunning,
  foldTotal,
  measure,
  Statistic,
  stridedDifferences,
} from "../../wasm/math/list-statistics.ts";
import type { Lists } from "../../wasm/math/lists.ts";
import { calculate, Scalar, Trait } from "../../wasm/math/scalar-math.ts";
import { isFloating, Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { elementType, overLists, searchOf } from "../evaluation/list-expression.ts";
import type { Expression } from "../expression.ts";
import { functionWatch } from "../surprises/overflow.ts";
import { type LibraryFunction, type Overload, overload } from "./definition.ts";
import { entry, fixed, ofValues, sameArray, withTwin } from "./entries.ts";
import { NON_FINITE } from "./math.ts";
import { independent, listOf, NUMBER, ORDERED, valuesOf } from "./parameters.ts";

const PAIR = [listOf(independent(NUMBER)), valuesOf(NUMBER)] as const;

function totalType(...lists: readonly Expression[]): DataType {
  return lists.some((list) => isFloating(elementType(list).storage)) ? DOUBLE : LONG;
}

/** Of a list, with a warning if integers wrap around. */
function total(resultType: (list: Expression) => DataType, compute: (lists: Lists) => Vector): Overload {
  return overload([valuesOf(NUMBER)], ([list], site) => {
    const watch = functionWatch(resultType(list), site);
    return overLists(resultType(list), [list], [], site, ([lists]) => watch(() => compute(lists)));
  });
}

function summing(name: string, doc: string, statistic: Statistic, fold: Fold): LibraryFunction {
  const sum = (lists: Lists): Vector =>
    isFloating(lists.storage) ? measure(statistic, lists) : foldTotal(fold, lists);
  return entry(name, doc, total(totalType, sum));
}

function measured(name: string, doc: string, statistic: Statistic): LibraryFunction {
  return entry(
    name,
    `double: ${doc}.`,
    ofValues(NUMBER, fixed(DOUBLE), (lists) => measure(statistic, lists)),
  );
}

function paired(name: string, doc: string, statistic: Statistic): LibraryFunction {
  const ofPair = overload(PAIR, (args, site) =>
    site.mayThrow(overLists(DOUBLE, args, [], site, (pair) => measure(statistic, ...pair))),
  );
  return entry(name, `double: ${doc}.`, ofPair);
}

function extremeValue(name: string, extreme: Extreme): LibraryFunction[] {
  const find = (lists: Lists): Vector => lists.at(indexOfExtreme(lists, extreme, true));
  return withTwin(name, "The elements' type.", (element) => ofValues(element, elementType, find), NUMBER, ORDERED);
}

function extremeIndex(name: string, extreme: Extreme): LibraryFunction[] {
  const find = (lists: Lists): Vector => indexOfExtreme(lists, extreme, false);
  const doc = "long: the first such index. A NaN makes it null.";
  return withTwin(name, doc, (element) => ofValues(element, fixed(LONG), find), NUMBER, ORDERED);
}

function runningTotal(name: string, fold: Fold): LibraryFunction {
  const running = total(
    (list) => arrayOf(totalType(list)),
    (lists) => foldRunning(fold, lists),
  );
  return entry(name, "long[] for integers, else double[]: the running values, which a null repeats.", running);
}

function runningExtreme(name: string, extreme: Extreme): LibraryFunction {
  const running = ofValues(NUMBER, sameArray, (lists) => runningExtremes(lists, extreme));
  return entry(name, "An array of the running values, which a null repeats.", running);
}

function counting(name: string, traits: Trait): LibraryFunction {
  return entry(
    name,
    "long: 0 if there are none.",
    ofValues(NUMBER, fixed(LONG), (lists) => countTraits(lists, traits)),
  );
}

/** The sign of a count, 0 or 1, is a Boolean's cell. */
function containsNonFinite(lists: Lists): Vector {
  return calculate(Scalar.Signum, [countTraits(lists, NON_FINITE).cast(Storage.Float64)], Storage.Int8);
}

export const STATISTIC_FUNCTIONS: readonly LibraryFunction[] = [
  summing("sum", "long for integers, else double.", Statistic.Sum, Fold.Sum),
  entry(
    "product",
    "long for integers, else double.",
    total(totalType, (lists) => foldTotal(Fold.Product, lists)),
  ),
  summing("absSum", "As `sum`, of the absolute values.", Statistic.AbsoluteSum, Fold.AbsoluteSum),
  ...extremeValue("min", LOWEST),
  ...extremeValue("max", HIGHEST),
  ...extremeIndex("indexOfMin", LOWEST),
  ...extremeIndex("indexOfMax", HIGHEST),
  measured("avg", "the mean", Statistic.Mean),
  measured("absAvg", "the mean of the absolute values", Statistic.AbsoluteMean),
  measured("var", "the sample variance, over n - 1. One value gives NaN", Statistic.Variance),
  measured("std", "the square root of `var`", Statistic.Deviation),
  measured("ste", "the standard error, `std` over the square root of n", Statistic.StandardError),
  measured("tstat", "`avg` over `ste`", Statistic.TStatistic),
  entry(
    "median",
    "double: the middle value, or the mean of the middle two.",
    ofValues(NUMBER, fixed(DOUBLE), (lists) => sortLists(lists, Sorting.Median)),
  ),
  entry(
    "percentile",
    "The elements' type: for a first argument p, the one at `round(p * (n - 1))` when sorted. A p outside 0 to 1 throws.",
    overload([DOUBLE, valuesOf(NUMBER)], ([fraction, list], site) => {
      const found = searchOf(elementType(list), list, fraction, site, (lists, fractions, orders) =>
        lists.at(indexOfPercentile(lists, fractions, orders)),
      );
      const { constant = -1 } = fraction;
      return constant >= 0 && constant <= 1 ? found : site.mayThrow(found);
    }),
  ),
  entry(
    "wsum",
    "As `sum`, of each value times its weight.",
    overload(PAIR, (args, site) => {
      const type = totalType(...args);
      const watch = functionWatch(type, site);
      return site.mayThrow(
        overLists(type, args, [], site, (pair) =>
          type === LONG ? watch(() => dotProduct(...pair)) : measure(Statistic.Sum, ...pair),
        ),
      );
    }),
  ),
  paired("wavg", "the weighted mean", Statistic.Mean),
  paired("wvar", "the weighted variance, over Σw - Σw² / Σw", Statistic.Variance),
  paired("wstd", "the square root of `wvar`", Statistic.Deviation),
  paired("wste", "`wstd` times the square root of Σw², over Σw", Statistic.StandardError),
  paired("wtstat", "`wavg` over `wste`", Statistic.TStatistic),
  paired("cov", "the population covariance, over n", Statistic.Covariance),
  paired("cor", "Pearson's correlation", Statistic.Correlation),
  runningTotal("cumsum", Fold.Sum),
  runningTotal("cumprod", Fold.Product),
  runningExtreme("cummin", LOWEST),
  runningExtreme("cummax", HIGHEST),
  entry(
    "diff",
    "An array: for `(stride, V)`, each `V[j + stride] - V[j]`, or null where either is missing.",
    overload([INT, valuesOf(NUMBER)], ([stride, list], site) => {
      const watch = functionWatch(sameArray(list), site);
      return overLists(sameArray(list), [list], [stride], site, ([lists], [strides]) =>
        watch(() => stridedDifferences(lists, strides)),
      );
    }),
  ),
  counting("countPos", Trait.Positive),
  counting("countNeg", Trait.Negative),
  counting("countZero", Trait.Zero),
  entry(
    "containsNonFinite",
    "boolean: whether `isFinite` is false of any element, as it is of a null one.",
    ofValues(NUMBER, fixed(BOOLEAN), containsNonFinite),
  ),
];
