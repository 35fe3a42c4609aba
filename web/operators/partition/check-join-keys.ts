import { pickColumns } from "../../engine/columns/column.ts";
import type { Operator } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { parseCondition } from "../../formula/syntax/query-string.ts";
import { aggregate } from "../aggregate/aggregate.ts";
import { countWhere } from "../aggregate/sum.ts";
import { describeKey } from "../join/describe-key.ts";
import { pipe } from "../parts/pipe.ts";
import { where } from "../where.ts";
import { mergePartitions } from "./merge-partitions.ts";
import type { Partitioned } from "./partitioned.ts";

const COUNT = "__CONSTITUENT_COUNT__";

/** `listing`, made to fail if a join key is in more than one constituent of `keys`, which hold distinct keys. */
export function checkJoinKeys(listing: TableNode, keys: Partitioned): TableNode {
  const names = [...keys.prototype.columns.keys()];
  const guard = (repeated: TableNode): TableNode =>
    new TableNode<Operator>(listing.engine, { parents: [listing, repeated] }, () => ({
      rows: listing.rows,
      columns: listing.columns,
      kind: listing.kind,
      sharesStorage: true,
      apply: ([update]: readonly [TableUpdate]): TableUpdate => {
        if (repeated.rows.size === 0) return update;
        const key = describeKey(pickColumns(repeated.columns, names), repeated.rows.read(0, 1));
        throw new Error(`The join key ${key} is in more than one constituent.`);
      },
    }));
  return pipe(
    listing,
    () => mergePartitions(keys),
    (merged) => aggregate(merged, names, [countWhere(COUNT, [])]),
    (counts) => where(counts, [parseCondition(`${COUNT} > 1`)]),
    guard,
  );
}
