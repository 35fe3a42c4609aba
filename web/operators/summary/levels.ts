// The levels of a rollup. Each aggregates the source itself, so that every aggregation is right at every level, and a
// changed row costs what it does in `aggBy`, once for each.

import { type Column, type Columns, pickColumns, schemaDifference } from "../../engine/columns/column.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { INT, STRING, vectorOf } from "../../engine/types/data-type.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import type { Agg, Measure } from "../aggregate/aggregator.ts";
import { exactMatches } from "../join/join-columns.ts";
import { lookupByKey } from "../join/natural-join.ts";
import type { Make } from "../parts/assembly.ts";
import { nullColumn, valueColumn } from "../parts/computed.ts";
import { relabel } from "../parts/relabel.ts";
import { picked } from "./hierarchy.ts";
import { DEPTH, EXPANDED } from "./outline.ts";

export function checkMeasures(measures: readonly Measure[], taker: string, canReaggregate: boolean): void {
  for (const { singleLevelName, isReaggregating } of measures) {
    if (singleLevelName !== undefined) throw new Error(`${taker} does not take ${singleLevelName}.`);
    if (isReaggregating && !canReaggregate) throw new Error(`${taker} does not take a reaggregating formula.`);
  }
}

/** A formula also sees which level it is on. */
export function atLevel({ agg, isFormula }: Measure, keyNames: readonly string[]): Agg {
  if (!isFormula) return agg;
  const level: Columns = new Map([
    ["__FORMULA_DEPTH__", valueColumn(INT, keyNames.length)],
    ["__FORMULA_KEYS__", valueColumn(vectorOf(STRING), keyNames)],
  ]);
  return (aggregation) => agg({ ...aggregation, keys: new Map([...aggregation.keys, ...level]) });
}

/** Adds the outputs of formulas over the level below. */
function reaggregated(make: Make, level: TableNode, below: TableNode, keys: readonly string[], aggs: Agg[]): TableNode {
  const results = make(below, () => aggregate(below, keys, aggs));
  const pairs = keys.map((name) => ({ name, source: name }));
  const added = picked(results.columns, (name) => !keys.includes(name));
  return make(level, () =>
    lookupByKey(level, results, "first", { matches: exactMatches(level, results, pairs), added }),
  );
}

/** From the level of `fewestKeys` down. Each has the deepest one's columns, with null for the keys that it lacks. */
export function levelsOf(
  make: Make,
  source: TableNode,
  keyNames: readonly string[],
  measures: readonly Measure[],
  fewestKeys: number = 0,
): TableNode[] {
  pickColumns(source.columns, keyNames);
  const reserved = keyNames.find((name) => name === DEPTH || name === EXPANDED);
  if (reserved !== undefined) throw new Error(`A summary has a "${reserved}" of its own. Rename that column first.`);
  const levels: TableNode[] = [];
  for (let count = keyNames.length; count >= fewestKeys; count--) {
    const [keys, below] = [keyNames.slice(0, count), levels[0]];
    const readsBelow = ({ isReaggregating }: Measure): boolean => below !== undefined && isReaggregating === true;
    const aggsOf = (chosen: readonly Measure[]): Agg[] => chosen.map((measure) => atLevel(measure, keys));
    const level = make(source, () => aggregate(source, keys, aggsOf(measures.filter((each) => !readsBelow(each)))));
    const above = aggsOf(measures.filter(readsBelow));
    levels.unshift(below === undefined || above.length === 0 ? level : reaggregated(make, level, below, keys, above));
  }
  const deepest = (levels.at(-1) as TableNode).columns;
  return levels.map((level) => {
    const padded = ([name, { type }]: [string, Column]): [string, Column] => [
      name,
      level.columns.get(name) ?? nullColumn(type),
    ];
    const columns = new Map(Array.from(deepest, padded));
    const difference = schemaDifference(deepest, columns);
    if (difference !== null) throw new TypeError(`Each level needs the same types, but at a higher one ${difference}.`);
    return make(level, () => relabel(level, { columns }));
  });
}
