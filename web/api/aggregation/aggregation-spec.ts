import { nameOfColumn } from "../../engine/columns/column.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { substituteName } from "../../formula/formula.ts";
import type { AggSpec as Spec } from "../../operators/aggregate/aggregator.ts";
import { countDistinct, distinct, unique } from "../../operators/aggregate/distinct.ts";
import { group, groupFormula } from "../../operators/aggregate/group.ts";
import { approximatePercentile, digest, percentile } from "../../operators/aggregate/percentile.ts";
import { edgeRow, extreme, freeze } from "../../operators/aggregate/pick.ts";
import { avg, sum, variance, weighted } from "../../operators/aggregate/sum.ts";
import { fractionOf, nameOf, namesOf, type Varargs } from "../arguments/arguments.ts";
import { sentinelOf } from "../values/sentinel.ts";

interface SpecContent {
  readonly spec: Spec;
  readonly skipped: readonly string[];
  readonly singleLevelName: string | undefined;
}

/** An aggregation without its columns, for `aggAllBy`. */
export class AggregationSpec extends Opaque<"AggregationSpec", SpecContent> {
  /** @internal */
  constructor(spec: Spec, skipped: readonly string[] = [], singleLevelName?: string) {
    super("AggregationSpec", { spec, skipped, singleLevelName });
  }
}

export function specOf(value: unknown): SpecContent {
  if (value instanceof AggregationSpec) return contentOf(value);
  throw new TypeError(`Expected an AggSpec such as AggSpec.sum(), but got ${describeValue(value)}.`);
}

function weightedSpec(weight: string, averages: boolean): AggregationSpec {
  return new AggregationSpec(weighted(weight, averages), [weight]);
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
  sum: (): AggregationSpec => new AggregationSpec(sum(false)),
  absSum: (): AggregationSpec => new AggregationSpec(sum(true)),
  avg: (): AggregationSpec => new AggregationSpec(avg),
  var: (): AggregationSpec => new AggregationSpec(variance(false)),
  std: (): AggregationSpec => new AggregationSpec(variance(true)),
  min: (): AggregationSpec => new AggregationSpec(extreme(false)),
  max: (): AggregationSpec => new AggregationSpec(extreme(true)),
  first: (): AggregationSpec => new AggregationSpec(edgeRow(false)),
  last: (): AggregationSpec => new AggregationSpec(edgeRow(true)),
  sortedFirst: (...columns: Varargs<string>): AggregationSpec => new AggregationSpec(edgeRow(false, namesOf(columns))),
  sortedLast: (...columns: Varargs<string>): AggregationSpec => new AggregationSpec(edgeRow(true, namesOf(columns))),
  freeze: (): AggregationSpec => new AggregationSpec(freeze, [], "AggSpec.freeze"),
  group: (): AggregationSpec => new AggregationSpec(group),
  formula: (expression: string, token: string = "each"): AggregationSpec =>
    new AggregationSpec(formulaSpec(expression, token), [], "AggSpec.formula"),
  median: (average: boolean = true): AggregationSpec => new AggregationSpec(percentile(0.5, average)),
  percentile: (fraction: number, average: boolean = false): AggregationSpec =>
    new AggregationSpec(percentile(fractionOf(fraction, "A percentile"), average)),
  approximatePercentile: (fraction: number): AggregationSpec =>
    new AggregationSpec(approximatePercentile(fractionOf(fraction, "A percentile"))),
  tDigest: (): AggregationSpec => new AggregationSpec(digest, [], "AggSpec.tDigest"),
  distinct: (includeNulls: boolean = false): AggregationSpec => new AggregationSpec(distinct(includeNulls)),
  countDistinct: (countNulls: boolean = false): AggregationSpec => new AggregationSpec(countDistinct(countNulls)),
  unique: (includeNulls: boolean = false, sentinel: unknown = null): AggregationSpec =>
    new AggregationSpec(unique(includeNulls, sentinelOf(sentinel))),
  wsum: (weight: string): AggregationSpec => weightedSpec(nameOf(weight), false),
  wavg: (weight: string): AggregationSpec => weightedSpec(nameOf(weight), true),
});
