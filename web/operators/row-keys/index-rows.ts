// The table of a data index: each key, with the keys of its rows. Those are a view, as the vectors of groupBy are.
// Cost: O(log size) for each row that changes or gets another row key.

import type { Column } from "../../engine/columns/column.ts";
import { refuseBlink } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { type DataType, INT, vectorOf } from "../../engine/types/data-type.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import type { Agg, Aggregator } from "../aggregate/aggregator.ts";
import { group } from "../aggregate/group.ts";
import { pipe } from "../parts/pipe.ts";
import { hasPositionsAsKeys } from "./flatten.ts";
import { renumber } from "./renumber.ts";

const ROW_SET = "dh_row_set";

/** As in `{0-2,7}`. */
function rangesText(keys: readonly number[]): string {
  const ranges: string[] = [];
  for (let first = 0, last = 0; first < keys.length; first = ++last) {
    while (keys[last + 1] === (keys[last] as number) + 1) last++;
    ranges.push(first === last ? `${keys[first]}` : `${keys[first]}-${keys[last]}`);
  }
  return `{${ranges.join(",")}}`;
}

const ROW_KEYS: DataType = { ...vectorOf(INT), textOf: (keys) => rangesText(keys as number[]) };

const IDS: Column = { type: INT, readCost: 1, read: (ids) => ids.as(INT.storage) };

const groupedIds: Agg = (aggregation) => {
  const [grouped] = group(aggregation, new Map([[ROW_SET, IDS]])) as [Aggregator];
  const vectors = grouped.columns.get(ROW_SET) as Column;
  const column = { ...vectors, type: ROW_KEYS };
  const aggregator: Aggregator = {
    columns: new Map([[ROW_SET, column]]),
    sharesStorage: true,
    follow: (update) => grouped.follow(update),
    publish: (changes, modifications) => {
      grouped.publish(changes, modifications);
      if (modifications.columns.has(vectors)) modifications.columns.add(column);
    },
  };
  return [aggregator];
};

export function indexRows(source: TableNode, keyNames: readonly string[]): TableNode {
  refuseBlink(source, "A data index");
  return pipe(
    source,
    (node) => (hasPositionsAsKeys(node) ? renumber(node) : node),
    (node) => aggregate(node, keyNames, [groupedIds]),
  );
}
