import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { IdRuns } from "../../wasm/rows/id-runs.ts";
import { isAbove, minus } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { keepOnly } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { GroupedRows, GroupedUpdate } from "./grouped-update.ts";

export interface GroupedOrderOptions {
  /** The columns that order a group's rows, ahead of the source's order. */
  readonly keys?: readonly Column[];
  /** A mask of the rows to hold. By default, all. */
  readonly filter?: Column | undefined;
  /** The source's columns that the keys and the filter read. By default, the keys. */
  readonly inputs?: readonly Column[];
  /** By default the operator's state memory. */
  readonly memory?: MemoryOwner;
}

/** Where each of some groups lies in the tree. */
export interface Bounds {
  readonly starts: Vector;
  readonly ends: Vector;
  readonly lengths: Vector;
}

/** Every group's rows in order, as one tree in which a group is a run of positions. */
export class GroupedOrder {
  readonly tree: Sequence;
  readonly inputs: readonly Column[];

  /** Without a `source` the rows are never removed, their ids mean nothing, and ties are in no order. */
  constructor(
    private readonly context: OperatorContext,
    private readonly source: RowSet | undefined,
    private readonly options: GroupedOrderOptions = {},
  ) {
    const { keys = [], inputs = keys, memory = context.stateMemory } = options;
    const layout = new KeyLayout(memory, [{ storage: Storage.Id }, ...keys.map((key) => key.type)]);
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

  /** Takes rows in the source's order. */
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

  /** A null group is empty. */
  bounds(groups: Vector): Bounds {
    const starts = this.tree.countBelow([groups], false);
    const ends = this.tree.countBelow([groups], true);
    return { starts, ends, lengths: minus(ends, starts) };
  }

  /** The position of each group's first or last row, or null if it has none. */
  edge(groups: Batch, isLast: boolean): Vector {
    const { starts, ends, lengths } = this.bounds(groups);
    return keepOnly(isAbove(lengths, 0), isLast ? ends.shifted(-1) : starts);
  }

  members(owner: MemoryOwner, groups: Batch): IdRuns {
    const { starts, lengths } = this.bounds(groups);
    return { ids: this.tree.pushRuns(new IdList(owner), starts, lengths), lengths };
  }
}
