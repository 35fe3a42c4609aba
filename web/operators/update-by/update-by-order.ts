// A table's rows, group by group, and within a group in the table's order. The rows that it starts with are put in
// that order by a counting sort. A ticking table then keeps them in one tree. Cost: O(log size) for each changed row.

import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { decodeCell } from "../../engine/types/data-type.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { isBelow } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { both, countSelected, isPresent, unselected } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { VectorList } from "../../wasm/vector/vector-list.ts";
import { neighboursInGroup, Segments } from "../../wasm/window/segments.ts";
import { rowsChangedIn } from "./changed-rows.ts";
import { FlatRows } from "./flat-rows.ts";

export interface NamedColumn {
  readonly name: string;
  readonly column: Column;
}

/** All the rows that an order starts with. */
export interface WholeOrder {
  readonly rows: FlatRows;
  readonly segments: Segments;
  /** By position, for an order with a time column. */
  readonly times: VectorList | undefined;
  /** The rows that it leaves out, because their time is null. */
  readonly timeless: Rows;
}

/** What a cycle did to an order. */
export interface OrderChange {
  /** The rows that got a place, and those that were next to one that lost its own. Some may be absent by now. */
  readonly disturbed: Rows;
  /** The rows that came, or got another key or time, and are left out because their time is null. */
  readonly timeless: Rows;
}

export class UpdateByOrder {
  readonly groups: Groups;
  /** Empty for a static table. */
  readonly sorted: Sequence;

  /** With `time`, the order has only the rows that have one, can be searched by it, and checks that it ascends. */
  constructor(
    private readonly context: OperatorContext,
    private readonly source: RowSet,
    private readonly keys: readonly Column[],
    readonly time?: NamedColumn,
  ) {
    const { stateMemory } = context;
    const parts = time === undefined ? [Storage.Id] : [Storage.Id, Storage.Int64];
    const layout = new KeyLayout(
      stateMemory,
      parts.map((storage) => ({ storage })),
    );
    this.sorted = new Sequence(stateMemory, true, layout);
    this.groups = new Groups(
      stateMemory,
      keys.map((key) => key.type.storage),
    );
  }

  start(): WholeOrder {
    const { context, time } = this;
    const { timed, timeless } = this.splitByTime(this.source);
    const groups = this.findGroups(timed);
    if (context.isTicking) this.insert(timed, groups);
    const segments = Segments.ofGroups(groups, this.groups.capacity);
    const rows = new FlatRows(timed, groups);
    const times = time && rows.gather(context.cycleMemory, time.column);
    const decrease = times === undefined ? -1 : segments.firstDecrease(times);
    if (times !== undefined && decrease >= 0) this.refuseTimes(times.read(decrease - 1, 1), times.read(decrease, 1));
    return { rows, segments, times, timeless };
  }

  follow(update: TableUpdate): OrderChange {
    const { context, groups, sorted, time } = this;
    const moved = rowsChangedIn(context, update, time === undefined ? this.keys : [...this.keys, time.column]);
    const isMember = (ids: Batch): Vector => sorted.contains(ids);
    const leaving = context.createList().pushAll(update.removed, isMember).pushAll(moved, isMember);
    const disturbed = context.createList();
    leaving.forEachBatch((ids) => {
      groups.addRows(groups.find(readColumns(this.keys, ids, true), ids.count), -1);
      if (leaving.size === sorted.size) return;
      disturbed.push(neighboursInGroup(sorted, ids, -1));
      disturbed.push(neighboursInGroup(sorted, ids, 1));
    });
    sorted.remove(leaving);

    const arriving = moved.size === 0 ? update.added : this.source.sort(moved.pushAll(update.added));
    const { timed, timeless } = this.splitByTime(arriving);
    this.insert(timed, this.findGroups(timed));
    if (time !== undefined) timed.forEachBatch((ids) => this.checkPlaces(ids, time.column));
    return { disturbed: disturbed.pushAll(timed), timeless };
  }

  /** The positions, ascending, of those rows that are in this order. */
  positionsOf(...lists: readonly Rows[]): IdList {
    const positions = this.context.createList();
    for (const rows of lists) {
      rows.forEachBatch((ids) => {
        const found = this.sorted.positions(ids);
        positions.push(found.filter(isPresent(found)));
      });
    }
    return positions.sortedBy(positions);
  }

  private splitByTime(rows: Rows): { readonly timed: Rows; readonly timeless: Rows } {
    const { context, time } = this;
    const timeless = context.createList();
    if (time === undefined) return { timed: rows, timeless };
    const hasTime = (ids: Batch): Vector => isPresent(time.column.read(ids, false));
    timeless.pushAll(rows, (ids) => unselected(hasTime(ids)));
    return { timed: timeless.size === 0 ? rows : context.createList().pushAll(rows, hasTime), timeless };
  }

  private findGroups(rows: Rows): IdList {
    const groups = this.context.createList();
    groups.reserve(rows.size);
    rows.forEachBatch((ids) => groups.push(this.groups.findOrInsert(readColumns(this.keys, ids, false), ids.count)));
    return groups;
  }

  /** Adds the rows of a cycle, after its removals. */
  private insert(rows: Rows, groups: IdList): void {
    const { context, sorted, time } = this;
    groups.forEachBatch((batch) => this.groups.addRows(batch, 1));
    this.groups.endCycle(!this.context.isTicking);
    const list = new KeyedList(context.cycleMemory, sorted.layout, rows, (ids, position) => {
      const numbers = groups.read(position, ids.count);
      return time === undefined ? [numbers] : [numbers, time.column.read(ids, false)];
    });
    sorted.insertSorted(this.source, list);
  }

  /** The tree goes by time, so times ascend in the source exactly if neighbours here are in the source's order. */
  private checkPlaces(ids: Batch, times: Column): void {
    const { sorted, source } = this;
    const pairs = [
      [neighboursInGroup(sorted, ids, -1), ids],
      [ids, neighboursInGroup(sorted, ids, 1)],
    ] as const;
    for (const [lower, higher] of pairs) {
      const isSwapped = both(isPresent(higher), isBelow(source.positions(higher), source.positions(lower)));
      if (countSelected(isSwapped) === 0) continue;
      this.refuseTimes(times.read(higher.filter(isSwapped), false), times.read(lower.filter(isSwapped), false));
    }
  }

  private refuseTimes(before: Vector, after: Vector): never {
    const { name, column } = this.time as NamedColumn;
    const timeText = (times: Vector): string => String(decodeCell(column.type, times.at(0), times.wasm.pool));
    const scope = this.keys.length === 0 ? "" : " within a key";
    throw new Error(
      `The times in "${name}" must not decrease${scope}, but ${timeText(after)} comes after ${timeText(before)}. ` +
        `Sort by "${name}" first.`,
    );
  }
}
