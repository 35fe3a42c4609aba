// The values of each group's last row. Where rows only arrive at the end, that is the row last seen. Otherwise all the
// rows are kept in one tree, sorted by group and then as in the source, so that a removed row's predecessor is found
// in O(log size).

import { type Column, type Columns, readColumns } from "../../engine/column.ts";
import { isAppendOnly } from "../../engine/table-kind.ts";
import type { TableNode } from "../../engine/table-node.ts";
import { Batch } from "../../wasm/batch.ts";
import { GroupIds } from "../../wasm/group-state.ts";
import { KeyLayout } from "../../wasm/key-layout.ts";
import { KeyedList } from "../../wasm/keyed-list.ts";
import { Sequence } from "../../wasm/sequence.ts";
import { Storage } from "../../wasm/storage.ts";
import type { Vector } from "../../wasm/vector.ts";
import { aggregateAll } from "./aggregate.ts";
import type { Aggregation, Aggregator, GroupedRows } from "./aggregator.ts";

abstract class Last implements Aggregator {
  readonly outputs: Aggregator["outputs"];
  /** Which row is last does not depend on values, and they are read afresh for each touched group. */
  readonly inputs: readonly Column[] = [];

  constructor(private readonly columns: Columns) {
    this.outputs = Array.from(columns, ([name, { type }]) => ({ name, type }));
  }

  abstract remove(rows: GroupedRows): void;
  abstract add(rows: GroupedRows): void;
  protected abstract lastIds(groups: Batch): Batch;

  read(groups: Batch): Vector[] {
    return readColumns(this.columns.values(), this.lastIds(groups), false);
  }
}

class LastSeen extends Last {
  private readonly ids: GroupIds;

  constructor({ context, groups }: Aggregation, columns: Columns) {
    super(columns);
    this.ids = new GroupIds(context.stateMemory, groups);
  }

  remove(): void {}

  add(rows: GroupedRows): void {
    rows.forEachBatch((ids, groups) => this.ids.write(groups, ids));
  }

  protected lastIds(groups: Batch): Batch {
    return Batch.from(this.ids.read(groups));
  }
}

class LastInOrder extends Last {
  private readonly sorted: Sequence;

  constructor(
    private readonly aggregation: Aggregation,
    columns: Columns,
  ) {
    super(columns);
    const { stateMemory } = aggregation.context;
    this.sorted = new Sequence(stateMemory, true, new KeyLayout(stateMemory, [{ storage: Storage.Id }]));
  }

  remove({ rows }: GroupedRows): void {
    this.sorted.remove(rows);
  }

  add({ rows, groups }: GroupedRows): void {
    const { context, source } = this.aggregation;
    const list = new KeyedList(context.cycleMemory, this.sorted.layout, rows, (ids, position) => [
      groups.read(position, ids.count),
    ]);
    this.sorted.insertSorted(source.rows, list);
  }

  protected lastIds(groups: Batch): Batch {
    return this.sorted.idsAt(this.sorted.countBelow([groups], true).shifted(-1));
  }
}

export function lastBy(source: TableNode, keyNames: readonly string[]): TableNode {
  return aggregateAll(source, keyNames, (aggregation, columns) => [
    isAppendOnly(source.kind) ? new LastSeen(aggregation, columns) : new LastInOrder(aggregation, columns),
  ]);
}
