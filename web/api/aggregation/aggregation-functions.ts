// The aggregations that aggBy takes. Each export is a global of scripts.

import { checkColumnName } from "../../engine/columns/column-name.ts";
import { substituteName } from "../../formula/formula.ts";
import { ASSIGNMENT_START } from "../../formula/syntax/query-string.ts";
import type { Agg } from "../../operators/aggregate/aggregator.ts";
import { groupFormula } from "../../operators/aggregate/group.ts";
import { countWhere } from "../../operators/aggregate/sum.ts";
import { partition } from "../../operators/partition/partition-by.ts";
import { parsePair } from "../../operators/parts/column-pair.ts";
import { leadingFlag, nameOf, namesOf, type OneOrMany, stringsOf, type Varargs } from "../arguments/arguments.ts";
import { type FilterLike, filtersOf } from "../table/filter.ts";
import { SentinelValue } from "../values/sentinel.ts";
import { Aggregation, ofPairs } from "./aggregation.ts";
import { AggSpec } from "./aggregation-spec.ts";

type FlaggedPairs = Varargs<string> | readonly [flag: boolean, ...Varargs<string>];

/** An estimate's compression, which the exact answer has no use for. */
type CompressedPairs = Varargs<string> | readonly [compression: number, ...Varargs<string>];

function withoutCompression(args: CompressedPairs): Varargs<string> {
  return (typeof args[0] === "number" ? args.slice(1) : args) as Varargs<string>;
}

/**
 * The sum. Integers give a long, and Booleans the number of trues.
 * @example AggSum("Price", "Other = Size")
 */
export function AggSum(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.sum(), pairs);
}

/**
 * The sum of the absolute values.
 * @example AggAbsSum("Price", "Other = Size")
 */
export function AggAbsSum(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.absSum(), pairs);
}

/**
 * The mean.
 * @example AggAvg("Price", "Other = Size")
 */
export function AggAvg(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.avg(), pairs);
}

/**
 * The sample variance.
 * @example AggVar("Price", "Other = Size")
 */
export function AggVar(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.var(), pairs);
}

/**
 * The sample standard deviation.
 * @example AggStd("Price", "Other = Size")
 */
export function AggStd(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.std(), pairs);
}

/**
 * The least value.
 * @example AggMin("Price", "Other = Size")
 */
export function AggMin(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.min(), pairs);
}

/**
 * The greatest value.
 * @example AggMax("Price", "Other = Size")
 */
export function AggMax(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.max(), pairs);
}

/**
 * The value in the group's first row, even if it is null.
 * @example AggFirst("Price", "Other = Size")
 */
export function AggFirst(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.first(), pairs);
}

/**
 * The value in the group's last row, even if it is null.
 * @example AggLast("Price", "Other = Size")
 */
export function AggLast(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.last(), pairs);
}

/**
 * The value that the group had when it appeared.
 * @example AggFreeze("Price", "Other = Size")
 */
export function AggFreeze(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.freeze(), pairs, { singleLevelName: "AggFreeze" });
}

/**
 * All the values as a vector, in the order of the rows.
 * @example AggGroup("Prices = Price")
 */
export function AggGroup(...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.group(), pairs, { groupedPairs: namesOf(pairs) });
}

/**
 * The value in the row that a sort would put first.
 * @example AggSortedFirst("Price", "CheapestAt = Timestamp")
 */
export function AggSortedFirst(sortColumns: OneOrMany<string>, ...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.sortedFirst(sortColumns), pairs, { inputs: namesOf([sortColumns]) });
}

/**
 * The value in the row that a sort would put last.
 * @example AggSortedLast("Price", "DearestAt = Timestamp")
 */
export function AggSortedLast(sortColumns: OneOrMany<string>, ...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.sortedLast(sortColumns), pairs, { inputs: namesOf([sortColumns]) });
}

/**
 * The sum of each value times its weight.
 * @example AggWSum("Size", "Value = Price")
 */
export function AggWSum(weight: string, ...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.wsum(weight), pairs, { inputs: [nameOf(weight)] });
}

/**
 * The weighted mean.
 * @example AggWAvg("Size", "Vwap = Price")
 */
export function AggWAvg(weight: string, ...pairs: Varargs<string>): Aggregation {
  return ofPairs(AggSpec.wavg(weight), pairs, { inputs: [nameOf(weight)] });
}

/**
 * The median. Unless a leading `false` says not to, it averages the middle two numbers.
 * @example AggMed("Price")
 */
export function AggMed(...pairs: FlaggedPairs): Aggregation {
  const [flag, rest] = leadingFlag<OneOrMany<string>>(pairs, true);
  return ofPairs(AggSpec.median(flag), rest);
}

/**
 * A percentile, from 0 to 1. After it, `true` averages the middle two numbers.
 * @example AggPct(0.95, "P95 = Latency")
 */
export function AggPct(fraction: number, ...pairs: FlaggedPairs): Aggregation {
  const [flag, rest] = leadingFlag<OneOrMany<string>>(pairs, false);
  return ofPairs(AggSpec.percentile(fraction, flag), rest);
}

/**
 * A percentile as a double, skipping NaN.
 * @example AggApproxPct(0.95, "P95 = Latency")
 */
export function AggApproxPct(fraction: number, ...pairs: CompressedPairs): Aggregation {
  return ofPairs(AggSpec.approximatePercentile(fraction), withoutCompression(pairs));
}

/**
 * The percentiles 0 to 100, as a vector of doubles.
 * @example AggTDigest("Spread = Latency")
 */
export function AggTDigest(...pairs: CompressedPairs): Aggregation {
  return ofPairs(AggSpec.tDigest(), withoutCompression(pairs), { singleLevelName: "AggTDigest" });
}

/**
 * The number of rows.
 * @example AggCount("Trades")
 */
export function AggCount(name: string): Aggregation {
  return new Aggregation({ agg: countWhere(checkColumnName(name), []), countName: name });
}

/**
 * The number of rows that meet every condition.
 * @example AggCountWhere("Large", "Size > 500")
 */
export function AggCountWhere(name: string, ...conditions: Varargs<FilterLike>): Aggregation {
  if (conditions.flat().length === 0) throw new Error("AggCountWhere needs at least one condition.");
  const filters = filtersOf(conditions);
  return new Aggregation({ agg: countWhere(checkColumnName(name), filters), formulas: filters, countName: name });
}

/**
 * The number of distinct values. A leading `true` counts null and NaN too.
 * @example AggCountDistinct("Symbols = Sym")
 */
export function AggCountDistinct(...pairs: FlaggedPairs): Aggregation {
  const [flag, rest] = leadingFlag<OneOrMany<string>>(pairs, false);
  return ofPairs(AggSpec.countDistinct(flag), rest);
}

/**
 * The distinct values as an ascending vector. A leading `true` keeps null and NaN.
 * @example AggDistinct("Symbols = Sym")
 */
export function AggDistinct(...pairs: FlaggedPairs): Aggregation {
  const [flag, rest] = leadingFlag<OneOrMany<string>>(pairs, false);
  return ofPairs(AggSpec.distinct(flag), rest);
}

/**
 * The only distinct value, or else null. A leading Boolean says whether null counts, and a value after it replaces
 * that null. Text there is written `Sentinel("…")`, to tell it from a column.
 * @example AggUnique(false, -1, "OnlySize = Size")
 */
export function AggUnique(
  ...pairs: FlaggedPairs | readonly [includeNulls: boolean, sentinel: unknown, ...Varargs<string>]
): Aggregation {
  const [includesNulls, rest] = leadingFlag<unknown>(pairs, false);
  const [first] = rest;
  const hasSentinel = rest.length > 1 && typeof first !== "string" && !Array.isArray(first);
  return ofPairs(
    AggSpec.unique(includesNulls, hasSentinel ? first : null),
    rest.slice(hasSentinel ? 1 : 0) as Varargs<string>,
  );
}

/**
 * The value that `AggUnique` gives a group with several.
 * @example AggUnique(false, Sentinel("mixed"), "Sym")
 */
export function Sentinel(value: unknown): unknown {
  return new SentinelValue(value);
}

/**
 * A formula in which the keys are single values and the other columns vectors. It is also written
 * `AggFormula(name, expression)`, or `AggFormula(expression, token, ...pairs)` to put each column for the token.
 * @example AggFormula("Swing = max(Price) - min(Price)")
 */
export function AggFormula(...args: Varargs<string>): Aggregation {
  const [first, second, ...pairs] = stringsOf(args, "a formula");
  if (first === undefined) throw new Error('AggFormula needs a formula, such as "Total = sum(Size)".');
  const text = second === undefined ? first : `${first} = ${second}`;
  if (second === undefined || pairs.length === 0) {
    return new Aggregation({
      agg: groupFormula(text),
      formulas: [text.replace(ASSIGNMENT_START, "")],
      isFormula: true,
    });
  }
  const aggs = pairs
    .map(parsePair)
    .map(({ name, source }) => groupFormula(`${name} = ${substituteName(first, second, source)}`));
  const all: Agg = (aggregation) => aggs.flatMap((agg) => agg(aggregation));
  return new Aggregation({ agg: all, singleLevelName: "an AggFormula with a token" });
}

/**
 * A table of the group's rows.
 * @example AggPartition("Rows")
 */
export function AggPartition(name: string, includeKeys: boolean = true): Aggregation {
  return new Aggregation({ agg: partition(checkColumnName(name), includeKeys), singleLevelName: "AggPartition" });
}
