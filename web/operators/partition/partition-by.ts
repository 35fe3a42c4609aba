import type { TableNode } from "../../engine/graph/table-node.ts";
import { type Aggregate, type AggregateOptions, aggregate } from "../aggregate/aggregate.ts";
import type { Agg } from "../aggregate/aggregator.ts";
import { pipe } from "../parts/pipe.ts";
import { listing } from "./listing.ts";
import { Splitter } from "./splitter.ts";

/** A column of tables, one for each group. */
export function partition(name: string, includesKeys: boolean): Agg {
  return (aggregation) => [new Splitter(aggregation, name, includesKeys)];
}

/** A constituent depends on the aggregation, so only a table further down can hold it without a cycle. */
function listConstituents(node: TableNode, aggregated: TableNode<Aggregate>, splitter: Splitter): TableNode {
  return listing(node, {
    columns: node.columns,
    name: splitter.name,
    inputs: [],
    plan: (groups) =>
      Array.from(groups.cells(), (group) => () => splitter.createConstituent(aggregated, group as number)),
  });
}

/** `aggregate` for a list that may hold partitions. */
export function aggBy(
  source: TableNode,
  keyNames: readonly string[],
  aggs: readonly Agg[],
  options: AggregateOptions,
): TableNode {
  const aggregated = aggregate(source, keyNames, aggs, options);
  const splitters = aggregated.operator.aggregators.filter((aggregator) => aggregator instanceof Splitter);
  const steps = splitters.map((splitter) => (node: TableNode) => listConstituents(node, aggregated, splitter));
  const result = pipe(source, () => aggregated, ...steps);
  for (const splitter of splitters) splitter.forgetShares();
  return result;
}
