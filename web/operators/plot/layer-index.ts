// Keeps a Curve in step with a table, for one layer of a stack. Of the rows with the same x, the last counts.
// Cost: O(log size) for each changed row.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAppendOnly } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { KeyLayout } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import { arePoints, Curve, type Totals } from "../../wasm/plot/curve.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { differences, unselected } from "../../wasm/vector/mask.ts";
import { BATCH_SIZE, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";
import { coordinates } from "./series-index.ts";

/** Any others are error bounds. */
export type LayerColumns = readonly [x: Column, y: Column, ...others: Column[]];

export class LayerIndex implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns = new Map();
  readonly kind = "general";
  readonly sharesStorage = true;
  /** One for y, and one for each other column. */
  readonly curves: readonly [Curve, ...Curve[]];
  /** The totals that count its y. */
  totals: Totals | null = null;
  /** Whether it has ever lost its first point, as a ring does. */
  isSliding = false;
  /** Hears of a failure, after which the curves are freed and the totals are wrong. */
  onBroken: (() => void) | undefined;
  /** The rows that are points, in order of x and then of the table. Where rows only join at the end, the newest wins. */
  private readonly order: Sequence | null;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly inputs: LayerColumns,
  ) {
    const { memory } = context;
    this.rows = parent.rows;
    this.curves = [Curve.create(memory), ...inputs.slice(2).map(() => Curve.create(memory))];
    this.order = isAppendOnly(parent.kind)
      ? null
      : new Sequence(memory, true, new KeyLayout(memory, [{ storage: Storage.Float64 }]));
  }

  apply([update]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { order, curves } = this;
    const { first } = curves[0];
    if (order === null) update.added.forEachBatch((ids) => this.write(ids.filter(this.selectPoints(ids))));
    else this.follow(order, update);
    this.isSliding ||= curves[0].first > first;
    return {};
  }

  onFailure(): void {
    this.onBroken?.();
  }

  private selectPoints(ids: Batch): Vector {
    return arePoints(coordinates(this.inputs[0], ids), coordinates(this.inputs[1], ids));
  }

  private write(ids: Batch): void {
    const [x, ...values] = this.inputs;
    const xs = coordinates(x, ids);
    for (const [index, curve] of this.curves.entries()) {
      curve.write(xs, coordinates(values[index] as Column, ids), index === 0 ? this.totals : null);
    }
  }

  private follow(order: Sequence, update: TableUpdate): void {
    const { context, rows } = this;
    const changed = modifiesAny(update, this.inputs) ? update.modified : context.engine.noUpdate.modified;
    const touched = new VectorList(context.cycleMemory, Storage.Float64);
    const touch = (ids: Batch): void => touched.push(order.keysAt(0, order.positions(ids)));

    const isHeld = (ids: Batch): Vector => order.contains(ids);
    const leaving = context.createList().pushAll(update.removed, isHeld).pushAll(changed, isHeld);
    leaving.forEachBatch(touch);
    order.remove(leaving);

    const isPoint = (ids: Batch): Vector => this.selectPoints(ids);
    const entering = context.createList().pushAll(update.added, isPoint).pushAll(changed, isPoint);
    if (changed.size > 0) rows.sort(entering);
    const keyed = new KeyedList(context.cycleMemory, order.layout, entering, (ids) => [
      coordinates(this.inputs[0], ids),
    ]);
    order.insertSorted(rows, keyed);
    keyed.ids.forEachBatch(touch);

    for (let start = 0; start < touched.size; start += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, touched.size - start);
      rows.wasm.scratch.scoped(() => this.settle(order, touched.read(start, count)));
    }
  }

  /** Gives each x the values of its last row, or none if it has no row. */
  private settle(order: Sequence, xs: Vector): void {
    const positions = order.countBelow([xs], true).shifted(-1);
    const isGone = differences(order.keysAt(0, positions), xs);
    this.write(order.idsAt(positions).filter(unselected(isGone)));
    const gone = xs.filter(isGone);
    const none = Vector.filled(xs.wasm, Storage.Float64, gone.count, Number.NaN);
    for (const [index, curve] of this.curves.entries()) curve.write(gone, none, index === 0 ? this.totals : null);
  }
}

export function layerIndex(parent: TableNode, inputs: LayerColumns): TableNode<LayerIndex> {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new LayerIndex(context, parent, inputs));
}
