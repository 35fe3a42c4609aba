// Keeps a SeriesTree in step with a table. Rows that join at the end or leave from the front cost O(1) each, amortized.
// An insertion or a modification costs the rows from there to the end, and any other removal costs them all.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAddOnly } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { coordinatesOf, SeriesTree } from "../../wasm/plot/series-tree.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { TIME_UNITS } from "./time-units.ts";

export function coordinates(column: Column, ids: Batch): Vector {
  return coordinatesOf(column.read(ids, false), TIME_UNITS.get(column.type) ?? { multiplier: 1, divisor: 1 });
}

/** A column's coordinates at some positions, with NaN for what cannot be plotted. */
export function readCoordinates(rows: RowSet, column: Column, positions: readonly number[]): Float64Array {
  const values = new Float64Array(positions.length);
  for (let start = 0; start < positions.length; start += BATCH_SIZE) {
    rows.wasm.scratch.scoped(() => {
      const ids = rows.idsAt(Vector.of(rows.wasm, Storage.Id, positions.slice(start, start + BATCH_SIZE)));
      values.set(coordinates(column, ids).cells() as unknown as Float64Array, start);
    });
  }
  return values;
}

export class SeriesIndex implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns = new Map();
  readonly kind = "general";
  readonly sharesStorage = true;
  readonly tree: SeriesTree;
  /** The id of each point, dropped ones too. It tells where removed rows were, so only a table that loses rows has it. */
  private readonly ids: IdList | null;

  constructor(
    context: OperatorContext,
    parent: TableNode,
    private readonly inputs: readonly [x: Column, low: Column, high: Column],
  ) {
    this.rows = parent.rows;
    this.tree = new SeriesTree(context.memory, inputs[1] !== inputs[2]);
    this.ids = isAddOnly(parent.kind) ? null : new IdList(context.memory);
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { rows, tree } = this;
    if (update.removed.size > 0) this.remove(update.removed);
    if (update.added.size > 0) tree.truncate(rows.positionOf(update.added, 0));
    if (modifiesAny(update, this.inputs)) tree.truncate(rows.positionOf(update.modified, 0));
    if (this.ids !== null) this.ids.size = tree.dropped + tree.size;

    const [x, low, high] = this.inputs;
    tree.reserve(rows.size);
    rows.slice(tree.size, rows.size).forEachBatch((ids) => {
      const lows = coordinates(low, ids);
      tree.append(coordinates(x, ids), lows, high === low ? lows : coordinates(high, ids));
      this.ids?.push(ids);
    });
    return {};
  }

  private remove(removed: Rows): void {
    const { tree } = this;
    const last = removed.size - 1;
    const isFront = this.ids?.idAt(tree.dropped + last) === removed.idAt(last);
    if (isFront) tree.dropFirst(removed.size);
    // Starting again once half the room is dead keeps the memory of a sliding window flat.
    if (!isFront || tree.dropped > tree.size) tree.truncate(0);
  }
}

export function seriesIndex(parent: TableNode, x: Column, low: Column, high: Column): TableNode<SeriesIndex> {
  return new TableNode(
    parent.engine,
    { parents: [parent] },
    (context) => new SeriesIndex(context, parent, [x, low, high]),
  );
}
