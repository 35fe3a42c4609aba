// A rollup or a pivot of totals that the server has worked out. A mean or a median cannot be made from the level below,
// so the levels are joined into one table, in which each has columns of its own, and each reads its totals from those.

import { aggregationsOf } from "../../api/aggregation/aggregation.ts";
import { AggFirst } from "../../api/aggregation/aggregation-functions.ts";
import { PivotTable, RollupTable, type Summary } from "../../api/summary/summaries.ts";
import { createJoinFunctions } from "../../api/table/join-functions.ts";
import type { Table } from "../../api/table/table.ts";
import { nodeOf, readableNodeOf } from "../../api/table/table-handle.ts";
import { cellText } from "../../api/values/cell-text.ts";
import type { Measure } from "../../operators/aggregate/aggregator.ts";
import { pivot } from "../../operators/summary/pivot.ts";
import { rollup } from "../../operators/summary/rollup.ts";
import type { Groups } from "./plan.ts";

export interface Level {
  readonly keys: readonly string[];
  readonly table: Table;
}

const ownName = (level: number, output: string): string => `__Level${level}_${output}`;

/** A group whose own groups have not been fetched gets one of nulls, by which it can be opened. That never shows. */
function joined(levels: readonly Level[], outputs: readonly string[]): Table {
  const pairsOf = (level: number): string[] => outputs.map((name) => `${ownName(level, name)} = ${name}`);
  const [{ keys: firstKeys, table: first }, ...rest] = levels as [Level, ...Level[]];
  const { leftOuterJoin } = createJoinFunctions(nodeOf(first).engine);
  let all = first.view([...firstKeys, ...pairsOf(0)]);
  for (const [at, { keys, table }] of rest.entries()) {
    const [shared, added] = [keys.filter((key) => all.hasColumns(key)), keys.filter((key) => !all.hasColumns(key))];
    all = leftOuterJoin(all, table, shared, [...added, ...pairsOf(at + 1)]);
  }
  return all;
}

export function summaryOf(
  { grouping, rowKeys, columnKeys, measured }: Groups,
  levels: readonly Level[],
): Summary<Table> {
  const measures = measured.names.map(
    (name): Measure => ({
      agg: (aggregation) => {
        const level = levels.findIndex(({ keys }) => keys.join() === [...aggregation.keys.keys()].join());
        return aggregationsOf(AggFirst(`${name} = ${ownName(level, name)}`)).flatMap(({ agg }) => agg(aggregation));
      },
    }),
  );
  const table = joined(levels, measured.names);
  const source = readableNodeOf(table);
  const options = { keyNames: rowKeys, columnNames: columnKeys, measures, hasTotals: grouping.hasTotals };
  if (grouping.columns !== null)
    return source.engine.call(() => new PivotTable(table, pivot(source, { ...options, textOf: cellText })));
  const summary = source.engine.call(() => new RollupTable(table, rollup(source, rowKeys, measures, false)));
  // A filter of the groups may leave the total alone, and the group of nulls below that would show.
  return levels[1]?.table.size === 0 ? summary.withGroupFilter("false") : summary;
}
