import { nameOfColumn } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { substituteName } from "../../formula/formula.ts";
import type { AggSpec as Spec } from "../../operators/aggregate/aggregator.ts";
import { countDistinct, distinct, unique } from "../../operators/aggregate/distinct.ts";
import { group, groupFormula } from "../../operators/aggregate/group.ts";
import type { AggMethod } from "../../operators/aggregate/method.ts";
import { approximatePercentile, digest, percentile } from "../../operators/aggregate/percentile.ts";
import { edgeRow, extreme, freeze } from "../../operators/aggregate/pick.ts";
import { avg, sum, variance, weighted } from "../../operators/aggregate/sum.ts";
import { fractionOf, nameOf, namesOf, type Varargs } from "../arguments/arguments.ts";
import { sentinelOf } from "../values/sentinel.ts";

interface SpecContent {
  readonly spec: Spec;
  readonly method: AggMethod;
  readonly skipped: readonly string[];
  readonly singleLevelName: string | undefined;
}

/** An aggregation without its columns, for `aggAllBy`. */
export class AggregationSpec extends Opaque<"AggregationSpec", SpecContent> {
  /** @internal */
  constructor(method: AggMethod, spec: Spec, skipped: readonly string[] = [], singleLevelName?: string) {
    super("AggregationSpec", { spec, method, skipped, singleLevelName });
  }
}

export function specOf(value: unknown): SpecContent {
  if (value instanceof AggregationSpec) return contentOf(value);
  throw new TypeError(`Expected an AggSpec such as AggSpec.sum(), but got ${describeValue(value)}.`);
}

function weightedSpec(weight: string, averages: boolean): AggregationSpec {
  return new AggregationSpec({ name: averages ? "wavg" : "wsum", weight }, weighted(weight, averages), [weight]);
}

function sortedSpec(isLast: boolean, sortNames: readonly string[]): AggregationSpec {
  return new AggregationSpec({ name: isLast ? "sortedLast" : "sortedFirst", sortNames }, edgeRow(isLast, sortNames));
}

function percentileSpec(fraction: number, averages: boolean): AggregationSpec {
  return new AggregationSpec({ name: "percentile", fraction, averages }, percentile(fraction, averages));
}

function formulaSpec(expression: string, token: string): Spec {
  return (aggregation, columns) =>
    [...columns].flatMap(([name, column]) => {
      const { columns: all } = aggregation.source;
      const source = all.get(name) === column ? name : nameOfColumn(all, column);
      return groupFormula(`${name} = ${substituteName(expression, token, source)}`)(aggregation);
    });
}

/**
 * The aggregations for `aggAllBy`, each like the `Agg` function of the same name.
 * @example trades.view("Sym", "Price").aggAllBy(AggSpec.percentile(0.9), "Sym");
 */
export const AggSpec = Object.freeze({
  sum: (): AggregationSpec => new AggregationSpec({ name: "sum" }, sum(false)),
  absSum: (): AggregationSpec => new AggregationSpec({ name: "absSum" }, sum(true)),
  avg: (): AggregationSpec => new AggregationSpec({ name: "avg" }, avg),
  var: (): AggregationSpec => new AggregationSpec({ name: "var" }, variance(false)),
  std: (): AggregationSpec => new AggregationSpec({ name: "std" }, variance(true)),
  min: (): AggregationSpec => new AggregationSpec({ name: "min" }, extreme(false)),
  max: (): AggregationSpec => new AggregationSpec({ name: "max" }, extreme(true)),
  first: (): AggregationSpec => new AggregationSpec({ name: "first" }, edgeRow(false)),
  last: (): AggregationSpec => new AggregationSpec({ name: "last" }, edgeRow(true)),
  sortedFirst: (...columns: Varargs<string>): AggregationSpec => sortedSpec(false, namesOf(columns)),
  sortedLast: (...columns: Varargs<string>): AggregationSpec => sortedSpec(true, namesOf(columns)),
  freeze: (): AggregationSpec => new AggregationSpec({ name: "freeze" }, freeze, [], "AggSpec.freeze"),
  group: (): AggregationSpec => new AggregationSpec({ name: "group" }, group),
  formula: (expression: string, token: string = "each"): AggregationSpec =>
    new AggregationSpec({ name: "formula" }, formulaSpec(expression, token), [], "AggSpec.formula"),
  median: (average: boolean = true): AggregationSpec => percentileSpec(0.5, average),
  percentile: (fraction: number, average: boolean = false): AggregationSpec =>
    percentileSpec(fractionOf(fraction, "A percentile"), average),
  approximatePercentile: (fraction: number): AggregationSpec =>
    new AggregationSpec(
      { name: "approximatePercentile", fraction },
      approximatePercentile(fractionOf(fraction, "A percentile")),
    ),
  tDigest: (): AggregationSpec => new AggregationSpec({ name: "tDigest" }, digest, [], "AggSpec.tDigest"),
  distinct: (includeNulls: boolean = false): AggregationSpec =>
    new AggregationSpec({ name: "distinct", includesNulls: includeNulls }, distinct(includeNulls)),
  countDistinct: (countNulls: boolean = false): AggregationSpec =>
    new AggregationSpec({ name: "countDistinct", includesNulls: countNulls }, countDistinct(countNulls)),
  unique: (includeNulls: boolean = false, sentinel: unknown = null): AggregationSpec =>
    new AggregationSpec(
      { name: "unique", includesNulls: includeNulls, sentinel: sentinelOf(sentinel) },
      unique(includeNulls, sentinelOf(sentinel)),
    ),
  wsum: (weight: string): AggregationSpec => weightedSpec(nameOf(weight), false),
  wavg: (weight: string): AggregationSpec => weightedSpec(nameOf(weight), true),
});
