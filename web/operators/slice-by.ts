// headBy and tailBy: the first or last rows of each group, gathered by group. A group's window moves by no more rows
// than changed in it, so only that many on each side of its edge need a look. Cost: O(log size) for each changed row.

import { type Columns, pickColumns } from "../engine/columns/column.ts";
import { MOST_ROWS } from "../engine/errors/limits.ts";
import { KeyedRows } from "../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { isAddOnly, refuseBlink } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { Groups } from "../wasm/aggregate/groups.ts";
import type { Bounds } from "../wasm/keys/buckets.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { pushRepeated, runsOf } from "../wasm/rows/id-runs.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { PairList, unpackPairs } from "../wasm/rows/pair-list.ts";
import { PairSequence } from "../wasm/rows/pair-sequence.ts";
import { greatest, isBelow, least, minus, plus } from "../wasm/rows/position-math.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { Sequence } from "../wasm/rows/sequence.ts";
import { unselected } from "../wasm/vector/mask.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import { GroupedOrder } from "./grouping/grouped-order.ts";
import { GroupedRows, type GroupedUpdate } from "./grouping/grouped-update.ts";
import { Grouping } from "./grouping/grouping.ts";
import { StaticRuns } from "./grouping/static-runs.ts";
import { DeferredOrder } from "./sort/deferred-order.ts";

class SliceBy implements Operator {
  readonly rows: PairSequence;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = true;
  private readonly source: RowSet;
  private readonly keyed: KeyedRows;
  private readonly grouping: Grouping;
  private readonly order: GroupedOrder;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    keys: Columns,
    private readonly count: number,
    private readonly isTail: boolean,
  ) {
    this.source = parent.rows;
    this.columns = new Map([...keys, ...parent.columns]);
    this.rows = new PairSequence(context.memory, context.isTicking);
    this.keyed = new KeyedRows(context, keys, !isAddOnly(parent.kind));
    this.grouping = new Grouping(context, this.keyed.groups, parent.rows, [...keys.values()]);
    this.order = new GroupedOrder(context, parent.rows);
  }

  apply([sourceUpdate]: readonly [TableUpdate]): TableUpdate {
    const { context, rows } = this;
    const { cycleMemory } = context;
    const update = this.grouping.follow(sourceUpdate);
    this.order.follow(update);
    const bystanders = this.bystanders(update);
    const leaving = bystanders.filter(cycleMemory, (ids, groups) => unselected(this.isInside(ids, groups)));
    const removed = context.createList();
    for (const list of [update.departed, leaving]) removed.pushAll(list.rows, (ids) => rows.contains(ids));
    rows.remove(rows.sort(removed));
    const modified = rows.sort(context.createList().pushAll(update.modified.rows, (ids) => rows.contains(ids)));

    this.keyed.commit();
    const entering = bystanders
      .filter(cycleMemory, (ids) => unselected(rows.contains(ids)))
      .concat(cycleMemory, update.arrived)
      .filter(cycleMemory, (ids, groups) => this.isInside(ids, groups));
    const order = [this.keyed.rows, this.source] as const;
    const added = context.createList();
    new PairList(cycleMemory)
      .pushAll(entering.groups, entering.rows)
      .sort(order)
      .forEachBatch((pairs) => {
        const [, ids] = unpackPairs(pairs);
        rows.insertPairs(order, ids, pairs);
        added.push(ids);
      });
    return { added, removed, modified, modifiedColumns: sourceUpdate.modifiedColumns };
  }

  /** The position at which each group's window begins or ends. */
  private edgeOf({ starts, ends, lengths }: Bounds): Vector {
    const kept = least(lengths, this.count);
    return this.isTail ? minus(ends, kept) : plus(starts, kept);
  }

  private isInside(ids: Batch, groups: Batch): Vector {
    const isBefore = isBelow(this.order.tree.positions(ids), this.edgeOf(this.order.bounds(groups)));
    return this.isTail ? unselected(isBefore) : isBefore;
  }

  /** The rows that were there before and that others may have pushed across the edge. */
  private bystanders({ arrived, departed }: GroupedUpdate): GroupedRows {
    const { context, order } = this;
    const nearby = { rows: context.createList(), groups: context.createList() };
    if (context.isInitial) return new GroupedRows(nearby.rows, nearby.groups);
    const changed = context.createList().pushAll(arrived.groups).pushAll(departed.groups);
    const { values, lengths: counts } = runsOf(changed.sortedBy(changed));
    values.forEachBatch((groups, position) => {
      const bounds = order.bounds(groups);
      const edge = this.edgeOf(bounds);
      const reach = counts.read(position, groups.count);
      const starts = greatest(minus(edge, reach), bounds.starts);
      const lengths = minus(least(plus(edge, reach), bounds.ends), starts);
      order.tree.pushRuns(nearby.rows, starts, lengths);
      pushRepeated(nearby.groups, groups, lengths);
    });
    const isNew = new IdSet(context.cycleMemory);
    isNew.append(arrived.rows);
    return new GroupedRows(nearby.rows, nearby.groups).filter(context.cycleMemory, (ids) =>
      unselected(isNew.contains(ids)),
    );
  }
}

function sliceStatic(
  context: OperatorContext,
  parent: TableNode,
  keys: Columns,
  count: number,
  isTail: boolean,
): Operator {
  const { cycleMemory, wasm, engine } = context;
  const [source, keyColumns] = [parent.rows, [...keys.values()]];
  const added = source instanceof DeferredOrder ? source.edgesOfGroups(cycleMemory, keyColumns, count, isTail) : source;
  const groups = new Groups(
    cycleMemory,
    keyColumns.map((key) => key.type.storage),
  );
  const runs = new StaticRuns(cycleMemory, groups);
  runs.follow(new Grouping(context, groups, source, keyColumns).admit({ ...engine.noUpdate, added }));
  const kept = context.createList();
  new IdRange(wasm, 0, groups.inserted).forEachBatch((batch) => {
    const { starts, ends, lengths } = runs.bounds(batch);
    const counts = least(lengths, count);
    runs.pushRuns(kept, isTail ? minus(ends, counts) : starts, counts);
  });
  const rows = new Sequence(context.memory, false);
  rows.append(kept);
  return {
    rows,
    columns: new Map([...keys, ...parent.columns]),
    kind: "static",
    sharesStorage: true,
    apply: () => ({}),
  };
}

export function sliceBy(parent: TableNode, count: number, keyNames: readonly string[], isTail: boolean): TableNode {
  refuseBlink(parent, isTail ? "tailBy" : "headBy");
  if (count <= 0) throw new RangeError(`The number of rows must be 1 or more, but is ${count}.`);
  const keys = pickColumns(parent.columns, keyNames);
  const kept = Math.min(count, MOST_ROWS);
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context): Operator =>
      context.isTicking
        ? new SliceBy(context, parent, keys, kept, isTail)
        : sliceStatic(context, parent, keys, kept, isTail),
  );
}
