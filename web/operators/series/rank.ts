// One more than the number of rows of the same key whose value comes first. Cost: O(log size) for each changed row, and
// for each row whose rank changes.

import type { Column } from "../../engine/columns/column.ts";
import { orderedColumn } from "../../engine/columns/column.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { LONG } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { unionOfRanges } from "../../wasm/rows/id-runs.ts";
import { greatest, least, minus, plus } from "../../wasm/rows/position-math.ts";
import { isPresent, keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { GroupedOrder } from "../grouping/grouped-order.ts";
import type { GroupedRows, GroupedUpdate } from "../grouping/grouped-update.ts";
import { Grouping } from "../grouping/grouping.ts";
import { parsePair } from "../parts/column-pair.ts";
import { whereNotNull } from "../parts/value-masks.ts";
import { type FreeCalculation, type Planner, UpdateByOperation } from "../update-by/calculation.ts";

class Rank implements FreeCalculation {
  readonly stores: readonly [StoredColumn];
  readonly looksOnlyBack = false;
  private readonly groups: Groups;
  private readonly grouping: Grouping;
  private readonly order: GroupedOrder;

  constructor(
    private readonly planner: Planner,
    readonly name: string,
    private readonly column: Column,
    descending: boolean,
  ) {
    const { context, rows } = planner;
    const keys = [...planner.keys.values()];
    this.stores = [context.createColumn(LONG)];
    this.groups = new Groups(
      context.stateMemory,
      keys.map(({ type }) => type.storage),
    );
    this.grouping = new Grouping(context, this.groups, rows, keys);
    this.order = new GroupedOrder(context, rows, { keys: [column], descending, filter: whereNotNull(column) });
  }

  follow(update: TableUpdate, write: (ids: Batch, values: Vector) => void): void {
    const { order, column, planner } = this;
    const grouped = this.grouping.follow(update);
    order.follow(grouped);
    const rank = (ids: Batch, groups: Batch): void => {
      const values = column.read(ids, false);
      const ahead = minus(order.tree.countBelow([groups, values], false), order.tree.countBelow([groups], false));
      write(ids, keepOnly(isPresent(values), plus(ahead, 1).cast(Storage.Int64)));
    };
    for (const rows of grouped.incoming([column])) rows.forEachBatch(rank);
    if (!planner.context.isInitial) {
      this.displaced(grouped).forEachBatch((positions) => {
        const ids = order.idsAt(positions);
        rank(ids, this.grouping.find(ids));
      });
    }
    this.groups.endCycle(!planner.context.isTicking);
  }

  /**
   * The positions whose rank has changed. A value that comes adds one from its place to its group's end, and one that goes
   * takes one off. With the steps up and down each in order, the sum is not zero just between a step and its partner.
   */
  private displaced(update: GroupedUpdate): IdList {
    const { column, order } = this;
    const { context } = this.planner;
    const [ups, downs] = [context.createList(), context.createList()];
    const note = (lists: readonly GroupedRows[], previous: boolean, places: IdList, ends: IdList): void => {
      for (const rows of lists) {
        rows.forEachBatch((ids, all) => {
          const values = column.read(ids, previous);
          const groups = all.filter(isPresent(values));
          places.push(order.tree.countBelow([groups, values.filter(isPresent(values))], true));
          ends.push(order.tree.countBelow([groups], true));
        });
      }
    };
    note(update.incoming([column]), false, ups, downs);
    note(update.outgoing([column]), true, downs, ups);
    const [starts, ends] = [context.createList(), context.createList()];
    downs.sortedBy(downs);
    ups.sortedBy(ups).forEachBatch((up, position) => {
      const down = downs.read(position, up.count);
      starts.push(least(up, down));
      ends.push(greatest(up, down));
    });
    return unionOfRanges(starts, ends);
  }
}

export function rank(pairs: readonly string[], descending: boolean): UpdateByOperation {
  return new UpdateByOperation((planner) =>
    pairs
      .map(parsePair)
      .map(
        ({ name, source }) =>
          new Rank(planner, checkColumnName(name), orderedColumn(planner.columns, source), descending),
      ),
  );
}
