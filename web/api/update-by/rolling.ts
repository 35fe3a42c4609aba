// The rolling operations of updateBy. Everything exported here is a script global.

import { describeValue } from "../../engine/errors/describe-value.ts";
import type { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { rolling, rollingCount, rollingCountWhere, rollingWeightedMean } from "../../operators/update-by/rolling.ts";
import { rollingFormula, rollingFormulaForEach, rollingGroup } from "../../operators/update-by/rolling-vectors.ts";
import type { Varargs } from "../arguments/arguments.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { type Pairs, pairsOf, type WindowArguments, windowOf } from "./arguments.ts";

function stringAfterWindow(value: unknown, what: string): string {
  if (typeof value === "string") return value.trim();
  throw new TypeError(`Expected ${what} after the window, but got ${describeValue(value)}.`);
}

function statistic(title: Parameters<typeof rolling>[0], args: readonly unknown[]): UpdateByOperation {
  const [window, ...pairs] = windowOf(args);
  return rolling(title, window, pairsOf(pairs));
}

/**
 * The sum over a window, as a long or a double. Rows back include the current one.
 * @example trades.updateBy(RollingSum("Time", "PT5M", "Volume = Size"), "Sym");
 */
export function RollingSum(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingSum", args);
}

/**
 * The mean over a window, skipping nulls. Rows back include the current one.
 * @example trades.updateBy(RollingAvg(20, "Mean = Price"), "Sym");
 */
export function RollingAvg(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingAvg", args);
}

/**
 * The product over a window, as a double.
 * @example trades.updateBy(RollingProduct(5, "Growth = Ratio"), "Sym");
 */
export function RollingProduct(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingProduct", args);
}

/**
 * The least value in a window.
 * @example trades.updateBy(RollingMin(3, 2, "Low = Price"), "Sym");
 */
export function RollingMin(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingMin", args);
}

/**
 * The greatest value in a window.
 * @example trades.updateBy(RollingMax("Time", "PT1M", "PT1M", "High = Price"), "Sym");
 */
export function RollingMax(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingMax", args);
}

/**
 * The sample standard deviation over a window, which is NaN for one value.
 * @example trades.updateBy(RollingStd(20, "Spread = Price"), "Sym");
 */
export function RollingStd(...args: WindowArguments<Pairs>): UpdateByOperation {
  return statistic("RollingStd", args);
}

/**
 * The mean over a window, weighted by another column.
 * @example trades.updateBy(RollingWAvg(20, "Size", "Vwap = Price"), "Sym");
 */
export function RollingWAvg(...args: WindowArguments<[weight: string, ...pairs: Pairs]>): UpdateByOperation {
  const [window, weight, ...pairs] = windowOf(args);
  return rollingWeightedMean(window, stringAfterWindow(weight, "the column of weights"), pairsOf(pairs));
}

/**
 * The number of values in a window that are not null.
 * @example trades.updateBy(RollingCount("Time", "PT1M", "Trades = Price"), "Sym");
 */
export function RollingCount(...args: WindowArguments<Pairs>): UpdateByOperation {
  const [window, ...pairs] = windowOf(args);
  return rollingCount(window, pairsOf(pairs));
}

/**
 * The number of rows in a window that meet every condition.
 * @example trades.updateBy(RollingCountWhere(20, "Large", "Size > 100"), "Sym");
 */
export function RollingCountWhere(
  ...args: WindowArguments<[name: string, ...conditions: Varargs<FilterLike>]>
): UpdateByOperation {
  const [window, name, ...conditions] = windowOf(args);
  return rollingCountWhere(
    window,
    stringAfterWindow(name, "the name of the count"),
    filtersOf(conditions as FilterLike[]),
  );
}

/**
 * The values in a window, as a vector.
 * @example trades.updateBy(RollingGroup(3, "Recent = Price"), "Sym");
 */
export function RollingGroup(...args: WindowArguments<Pairs>): UpdateByOperation {
  const [window, ...pairs] = windowOf(args);
  return rollingGroup(window, pairsOf(pairs));
}

/**
 * A formula in which each key is a value and every other column a vector over the window. Given an expression, a
 * token and pairs, it runs once for each pair, with the token standing for that input.
 * @example trades.updateBy(RollingFormula(20, "Range = max(Price) - min(Price)"), "Sym");
 */
export function RollingFormula(
  ...args: WindowArguments<[formula: string] | [expression: string, token: string, ...pairs: Pairs]>
): UpdateByOperation {
  const [window, formula, token, ...pairs] = windowOf(args);
  const text = stringAfterWindow(formula, "a formula");
  if (token === undefined) return rollingFormula(window, text);
  return rollingFormulaForEach(window, text, stringAfterWindow(token, "a formula and its token"), pairsOf(pairs));
}
