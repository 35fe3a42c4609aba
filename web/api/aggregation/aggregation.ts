import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { AggregateOptions } from "../../operators/aggregate/aggregate.ts";
import type { Agg, Measure } from "../../operators/aggregate/aggregator.ts";
import type { AggMethod } from "../../operators/aggregate/method.ts";
import { aggBy } from "../../operators/partition/partition-by.ts";
import { pairedColumns } from "../../operators/parts/column-pair.ts";
import { isRecord } from "../../sources/script-data.ts";
import { namesOf, type OneOrMany, optionsOf, type Varargs } from "../arguments/arguments.ts";
import { isTable, nodeOf } from "../table/table-handle.ts";
import { type AggregationSpec, specOf } from "./aggregation-spec.ts";

interface AggregationContent extends Measure {
  readonly groupedPairs?: readonly string[];
  /** The same as data: a method for some pairs, or the name of a count. */
  readonly method?: AggMethod;
  readonly pairs?: readonly string[];
  readonly countName?: string;
}

/** What `AggSum` and its like return, for `aggBy`. */
export class Aggregation extends Opaque<"Aggregation", AggregationContent> {
  /** @internal */
  constructor(content: AggregationContent) {
    super("Aggregation", content);
  }

  /**
   * A formula that, at each higher level of a rollup, reads the results of the level below instead of the source.
   * @example trades.rollup(AggFormula("Size = max(Size)").asReaggregating(), "Sym");
   */
  asReaggregating(): Aggregation {
    if (!contentOf(this).isFormula) throw new TypeError("Only an AggFormula that names its output can reaggregate.");
    return new Aggregation({ ...contentOf(this), isReaggregating: true });
  }
}

export interface AggByOptions<Table> {
  readonly by?: OneOrMany<string>;
  /** Keep a group that has lost all its rows. */
  readonly preserveEmpty?: boolean;
  /** A table of keys that take the first places. */
  readonly initialGroups?: Table | null;
}

export type AggByArguments<Table> =
  | Varargs<string>
  | readonly [...Varargs<string>, options: AggByOptions<Table>]
  | readonly [preserveEmpty: boolean, initialGroups?: Table | null, ...keys: Varargs<string>];

/** The `inputs` of `traits` are those beside the pairs'. */
export function ofPairs(
  given: AggregationSpec,
  args: Varargs<string>,
  traits: Partial<AggregationContent> = {},
): Aggregation {
  const { spec, method } = specOf(given);
  const pairs = namesOf(args);
  if (pairs.length === 0)
    throw new Error('An aggregation needs at least one column, such as "Size" or "Total = Size".');
  return new Aggregation({
    ...traits,
    method,
    pairs,
    agg: (aggregation) => spec(aggregation, pairedColumns(aggregation.source.columns, pairs)),
    inputs: [...(traits.inputs ?? []), ...pairs.map((pair) => pair.slice(pair.lastIndexOf("=") + 1).trim())],
  });
}

export function aggregationsOf(list: OneOrMany<Aggregation>): AggregationContent[] {
  return [list].flat().map((item: unknown) => {
    if (item instanceof Aggregation) return contentOf(item);
    throw new TypeError(`Expected an aggregation such as AggSum("Size"), but got ${describeValue(item)}.`);
  });
}

export function keysAndOptionsOf(args: AggByArguments<object>): readonly [string[], AggregateOptions] {
  if (args.some((arg) => arg instanceof Aggregation))
    throw new TypeError('Several aggregations go in one array, as in aggBy([AggSum("A"), AggMax("B")], "Key").');
  const [first, second] = args;
  const last = args.at(-1);
  let options: AggByOptions<object> = {};
  let keys: readonly unknown[] = args;
  if (typeof first === "boolean") {
    const hasGroups = second === null || second === undefined || isTable(second);
    options = { preserveEmpty: first, initialGroups: hasGroups ? (second as object | null) : null };
    keys = args.slice(hasGroups ? 2 : 1);
  } else if (isRecord(last)) {
    options = optionsOf(last as AggByOptions<object>, ["by", "preserveEmpty", "initialGroups"]);
    keys = [...args.slice(0, -1), options.by ?? []];
  }
  const { preserveEmpty = false, initialGroups } = options;
  return [
    namesOf(keys as Varargs<string>),
    { preserveEmpty, initialGroups: initialGroups ? nodeOf(initialGroups) : undefined },
  ];
}

export function aggByOf(source: TableNode, list: OneOrMany<Aggregation>, args: AggByArguments<object>): TableNode {
  const aggs = aggregationsOf(list).map(({ agg }) => agg);
  if (aggs.length === 0)
    throw new Error("aggBy needs at least one aggregation. For the keys alone, use selectDistinct.");
  const [keys, options] = keysAndOptionsOf(args);
  return aggBy(source, keys, aggs, options);
}

export function groupedPairsOf(list: OneOrMany<Aggregation>): string[] {
  const aggregations = aggregationsOf(list);
  if (aggregations.length === 0 || aggregations.some(({ groupedPairs }) => groupedPairs === undefined)) {
    throw new Error("rangeJoin takes one AggGroup or more, and no other aggregation.");
  }
  return aggregations.flatMap(({ groupedPairs = [] }) => groupedPairs);
}

/** Only `aggBy` can make the tables of an `AggPartition`. */
export function aggsWithoutPartitions(measures: readonly Measure[], taker: string): Agg[] {
  if (measures.some(({ singleLevelName }) => singleLevelName === "AggPartition"))
    throw new Error(`${taker} does not take AggPartition.`);
  return measures.map(({ agg }) => agg);
}
