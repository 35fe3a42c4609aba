import type { Column } from "../../engine/columns/column.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import type { Vector } from "../../wasm/vector/vector.ts";

/** Rows of a table, each with its group. */
export class GroupedRows {
  constructor(
    readonly rows: Rows,
    readonly groups: Rows,
  ) {}

  forEachBatch(visit: (ids: Batch, groups: Batch, position: number) => void): void {
    this.rows.forEachBatch((ids, position) => visit(ids, this.groups.read(position, ids.count), position));
  }

  last(count: number): GroupedRows {
    const { size } = this.rows;
    return new GroupedRows(this.rows.slice(size - count, size), this.groups.slice(size - count, size));
  }

  filter(owner: MemoryOwner, select: (ids: Batch, groups: Batch, position: number) => Vector): GroupedRows {
    const kept = { rows: new IdList(owner), groups: new IdList(owner) };
    this.forEachBatch((ids, groups, position) => {
      const mask = select(ids, groups, position);
      kept.rows.push(ids.filter(mask));
      kept.groups.push(groups.filter(mask));
    });
    return new GroupedRows(kept.rows, kept.groups);
  }

  concat(owner: MemoryOwner, other: GroupedRows): GroupedRows {
    if (other.rows.size === 0) return this;
    if (this.rows.size === 0) return other;
    const join = (first: Rows, second: Rows): IdList => new IdList(owner).pushAll(first).pushAll(second);
    return new GroupedRows(join(this.rows, other.rows), join(this.groups, other.groups));
  }

  /** Sorts stably by a number for each row. */
  sortedBy(owner: MemoryOwner, numbers: (ids: Batch, groups: Batch) => Vector): GroupedRows {
    const keys = new IdList(owner);
    this.forEachBatch((ids, groups) => keys.push(numbers(ids, groups)));
    const sorted = (rows: Rows): IdList => new IdList(owner).pushAll(rows).sortedBy(keys);
    return new GroupedRows(sorted(this.rows), sorted(this.groups));
  }
}

/** The groups that some rows are in, each once. */
export function distinctGroups(owner: MemoryOwner, ...lists: readonly GroupedRows[]): IdSet {
  const distinct = new IdSet(owner);
  for (const { groups } of lists) groups.forEachBatch((batch) => distinct.add(batch));
  return distinct;
}

/** A table's update as its groups see it. A row whose key changed has departed from one and arrived in another. */
export class GroupedUpdate {
  constructor(
    readonly update: TableUpdate,
    /** With their previous groups, in no order. */
    readonly departed: GroupedRows,
    /** In the table's order. */
    readonly arrived: GroupedRows,
    /** The modified rows that stayed in their groups, in the table's order. */
    readonly modified: GroupedRows,
  ) {}

  /** The rows to take out of a state that depends on these columns, by their previous values. */
  outgoing(inputs: Iterable<Column>): GroupedRows[] {
    return modifiesAny(this.update, inputs) ? [this.departed, this.modified] : [this.departed];
  }

  /** The rows to put into such a state, after the outgoing ones have left it. */
  incoming(inputs: Iterable<Column>): GroupedRows[] {
    return modifiesAny(this.update, inputs) ? [this.modified, this.arrived] : [this.arrived];
  }
}
