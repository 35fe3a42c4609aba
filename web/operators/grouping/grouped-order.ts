import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { Bounds } from "../../wasm/keys/buckets.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { minus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { GroupRuns } from "./group-runs.ts";
import type { GroupedRows, GroupedUpdate } from "./grouped-update.ts";

export interface GroupedOrderOptions {
  /** The columns that order a group's rows, ahead of the source's order. */
  readonly keys?: readonly Column[];
  readonly descending?: boolean;
  /** A mask of the rows to hold. By default, all. */
  readonly filter?: Column | undefined;
  /** The source's columns that the keys and the filter read. By default, the keys. */
  readonly inputs?: readonly Column[];
  /** By default the operator's state memory. */
  readonly memory?: MemoryOwner;
}

/** The runs as one tree, which follows a table that changes, and can sort each group by some columns. */
export class GroupedOrder extends GroupRuns {
  readonly tree: Sequence;
  readonly inputs: readonly Column[];

  /** Without a `source` the rows are never removed, their ids mean nothing, and ties are in no order. */
  constructor(
    private readonly context: OperatorContext,
    private readonly source: RowSet | undefined,
    private readonly options: GroupedOrderOptions = {},
  ) {
    super();
    const { keys = [], descending = false, inputs = keys, memory = context.stateMemory } = options;
    const parts = keys.map(({ type: { storage } }) => ({ storage, descending }));
    const layout = new KeyLayout(memory, [{ storage: Storage.Id }, ...parts]);
    this.tree = new Sequence(memory, context.isTicking && source !== undefined, layout);
    this.inputs = inputs;
  }

  follow(update: GroupedUpdate): void {
    for (const { rows } of update.outgoing(this.inputs)) this.remove(rows);
    for (const rows of update.incoming(this.inputs)) this.add(rows);
  }

  remove(rows: Rows): void {
    this.tree.remove(rows);
  }

  add(incoming: GroupedRows): void {
    if (incoming.rows.size === 0) return;
    const { cycleMemory } = this.context;
    const { keys = [], filter } = this.options;
    const { rows, groups } =
      filter === undefined ? incoming : incoming.filter(cycleMemory, (ids) => filter.read(ids, false));
    const readKeys = (ids: Batch, position: number): Vector[] => [
      groups.read(position, ids.count),
      ...readColumns(keys, ids, false),
    ];
    this.tree.insertSorted(this.source, new KeyedList(cycleMemory, this.tree.layout, rows, readKeys));
  }

  bounds(groups: Vector): Bounds {
    const starts = this.tree.countBelow([groups], false);
    const ends = this.tree.countBelow([groups], true);
    return { starts, ends, lengths: minus(ends, starts) };
  }

  idsAt(positions: Vector): Batch {
    return this.tree.idsAt(positions);
  }

  pushRuns(out: IdList, starts: Vector, lengths: Vector): IdList {
    return this.tree.pushRuns(out, starts, lengths);
  }
}
