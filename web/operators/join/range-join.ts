// For each left row, vectors of the right rows whose values lie in its range. Here both tables are static. The vectors are
// views of runs in one sorted list of the right's rows. Cost: a sort of the right, and O(log size) for each left row.

import type { Columns } from "../../engine/columns/column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { INT } from "../../engine/types/data-type.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { differences } from "../../wasm/vector/mask.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import { type VectorRuns, vectorColumn } from "../grouping/vectors.ts";
import { type Pair, pairedColumns } from "../parts/column-pair.ts";
import { whereNeitherNullNorNaN } from "../parts/value-masks.ts";
import { SERIES } from "../series/part.ts";
import { exactMatches } from "./join-columns.ts";
import { type RangeMatch, RangeSearch, rangeOf } from "./range-search.ts";

class RangeJoin implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "static";
  readonly sharesStorage = true;
  private readonly starts: StoredColumn;
  private readonly lengths: StoredColumn;

  constructor(
    private readonly context: OperatorContext,
    left: TableNode,
    private readonly right: TableNode,
    private readonly search: RangeSearch,
    outputs: Columns,
  ) {
    this.starts = context.createColumn(INT);
    this.lengths = context.createColumn(INT);
    const vectors: VectorRuns = {
      runs: search.order,
      locate: (ids) => ({ starts: this.starts.read(ids, false), lengths: this.lengths.read(ids, false) }),
    };
    this.rows = left.rows;
    this.columns = new Map([
      ...left.columns,
      ...Array.from(outputs, ([name, column]) => [name, vectorColumn(column, vectors)] as const),
    ]);
  }

  apply([left, right]: readonly [TableUpdate, TableUpdate]): TableUpdate {
    const { context, search } = this;
    const { arrived } = search.rightGrouping.follow(right);
    search.order.add(arrived);
    const filter = whereNeitherNullNorNaN(search.range.value.right);
    const unsorted = new GroupedOrder(context, this.right.rows, { filter });
    unsorted.add(arrived);
    search.order.tree.forEachBatch((ids, position) =>
      search.refuseMisplaced(ids.filter(differences(ids, unsorted.tree.read(position, ids.count)))),
    );
    left.added.forEachBatch((ids) => {
      const { starts, lengths } = search.locate(ids);
      this.starts.insert(ids, starts);
      this.lengths.insert(ids, lengths);
    });
    return left;
  }
}

/** `outputs` are pairs that name the right columns to gather. */
export function rangeJoin(
  left: TableNode,
  right: TableNode,
  on: readonly Pair[],
  rangeMatch: RangeMatch,
  outputs: readonly string[],
): TableNode {
  const range = rangeOf(left, right, rangeMatch);
  const matches = exactMatches(left, right, on);
  const columns = pairedColumns(right.columns, outputs);
  return new TableNode(left.engine, { parents: [left, right] }, (context): Operator => {
    const Join = context.isTicking ? SERIES.loaded.TickingRangeJoin : RangeJoin;
    return new Join(context, left, right, new RangeSearch(context, left, right, matches, range), columns);
  });
}
