// Keeps a SeriesTree in step with a table. Cost: O(log size) for each changed row.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import { coordinatesOf, SeriesTree } from "../../wasm/plot/series-tree.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import { TIME_UNITS } from "./time-units.ts";

export function coordinates(column: Column, ids: Batch, previous: boolean = false): Vector {
  return coordinatesOf(column.read(ids, previous), TIME_UNITS.get(column.type) ?? { multiplier: 1, divisor: 1 });
}

function forEachPart(wasm: Wasm, list: readonly number[], visit: (batch: Batch, start: number) => void): void {
  for (let start = 0; start < list.length; start += BATCH_SIZE) {
    wasm.scratch.scoped(() =>
      visit(Batch.from(Vector.of(wasm, Storage.Id, list.slice(start, start + BATCH_SIZE))), start),
    );
  }
}

/** Maps a list of ids or positions to doubles, a batch at a time. */
function mapBatches(wasm: Wasm, list: readonly number[], map: (batch: Batch) => Vector): Float64Array {
  const values = new Float64Array(list.length);
  forEachPart(wasm, list, (batch, start) => values.set(map(batch).cells() as unknown as ArrayLike<number>, start));
  return values;
}

/** A column's coordinates at some positions, with NaN for what cannot be plotted. */
export function readCoordinates(rows: RowSet, column: Column, positions: readonly number[]): Float64Array {
  return mapBatches(rows.wasm, positions, (batch) => coordinates(column, rows.idsAt(batch)));
}

export class SeriesIndex implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns = new Map();
  readonly kind = "general";
  readonly sharesStorage = true;
  /** A cycle may replace it. */
  tree: SeriesTree;
  private readonly treeMemory: MemoryOwner;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly inputs: readonly [x: Column, low: Column, high: Column],
  ) {
    this.rows = parent.rows;
    this.treeMemory = context.createMemory();
    this.tree = this.emptyTree();
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { added, removed } = update;
    const changed = modifiesAny(update, this.inputs) ? update.modified : this.context.engine.noUpdate.modified;
    if (removed.size + added.size + 2 * changed.size >= this.rows.size) {
      this.load();
      return {};
    }
    const [x, low] = this.inputs;
    for (const rows of [removed, changed]) {
      rows.forEachBatch((ids) => this.tree.remove(ids, coordinates(x, ids, true), coordinates(low, ids, true)));
    }
    for (const rows of [changed, added]) rows.forEachBatch((ids) => this.add(ids));
    return {};
  }

  /** A column's coordinates at some of the tree's points. */
  read(column: Column, names: readonly number[]): Float64Array {
    const { rows, context } = this;
    if (!context.isTicking) return readCoordinates(rows, column, names);
    return mapBatches(rows.wasm, names, (ids) => coordinates(column, ids));
  }

  /** The lows of some of the tree's points, and the highs of others. */
  heightsOf(lows: readonly number[], highs: readonly number[]): readonly [Float64Array, Float64Array] {
    return [this.read(this.inputs[1], lows), this.read(this.inputs[2], highs)];
  }

  /** The rows of some of the tree's points, in their order. */
  rowsOf(names: readonly number[]): Pick<RowSet, "wasm" | "forEachBatch"> {
    const { rows, context } = this;
    const forEachBatch: RowSet["forEachBatch"] = (visit) =>
      forEachPart(rows.wasm, names, (batch, start) => visit(context.isTicking ? batch : rows.idsAt(batch), start));
    return { wasm: rows.wasm, forEachBatch };
  }

  /** For some of the tree's points, numbers that are in the order of their rows. */
  labelsOf(names: readonly number[]): ArrayLike<number> {
    const { rows, context } = this;
    return context.isTicking && rows.orderAddress !== 0
      ? mapBatches(rows.wasm, names, (ids) => rows.positions(ids))
      : names;
  }

  private emptyTree(): SeriesTree {
    const { treeMemory, inputs } = this;
    treeMemory.clear();
    return new SeriesTree(treeMemory, inputs[1] !== inputs[2], this.context.isTicking ? this.rows : null);
  }

  private add(ids: Batch, names: Batch = ids): boolean {
    const [x, low, high] = this.inputs;
    const lows = coordinates(low, ids);
    return this.tree.add(names, coordinates(x, ids), lows, high === low ? lows : coordinates(high, ids));
  }

  /** Starts again from all the rows. They are sorted only if they turn out not to be in order. */
  private load(): void {
    const { rows } = this;
    const { wasm, isTicking } = this.context;
    this.tree = this.emptyTree();
    let isInOrder = true;
    rows.forEachBatch((ids, position) => {
      isInOrder &&= this.add(ids, isTicking ? ids : Batch.range(wasm, position, ids.count));
    });
    if (isInOrder) return;

    this.tree = this.emptyTree();
    withTemporaryMemory(wasm, (memory) => {
      // Equal xs go by id. The sort is stable, so ids that ascend need not be in its key.
      const storages = rows.orderAddress === 0 ? [Storage.Float64] : [Storage.Float64, Storage.Id];
      const layout = new KeyLayout(
        memory,
        storages.map((storage) => ({ storage })),
      );
      const keysOf = (ids: Batch): Vector[] => [coordinates(this.inputs[0], ids), ids].slice(0, storages.length);
      new KeyedList(memory, layout, rows, keysOf).ids.forEachBatch((ids) => this.add(ids));
    });
  }
}

export function seriesIndex(parent: TableNode, x: Column, low: Column, high: Column): TableNode<SeriesIndex> {
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new SeriesIndex(context, parent, [x, low, high]),
  );
}
