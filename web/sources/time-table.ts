import type { Column, Columns } from "../engine/column.ts";
import { INSTANT } from "../engine/data-type.ts";
import type { Engine } from "../engine/engine.ts";
import { checkRowCount, type Operator, type OperatorContext } from "../engine/operator.ts";
import { TableNode } from "../engine/table-node.ts";
import type { TableUpdate } from "../engine/table-update.ts";
import type { Batch } from "../wasm/batch.ts";
import { IdSet } from "../wasm/id-set.ts";
import { IdRange } from "../wasm/rows.ts";
import { Arithmetic, Storage } from "../wasm/storage.ts";
import { Vector } from "../wasm/vector.ts";
import { arithmetic } from "../wasm/vector-math.ts";

/** One row for each period that has begun. A timestamp follows from the row's id, so none is stored. */
class TimeTable implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  readonly polls = true;

  constructor(
    private readonly context: OperatorContext,
    private readonly period: bigint,
    private start: bigint | undefined,
  ) {
    const timestamps: Column = { type: INSTANT, readCost: 3, read: (ids: Batch): Vector => this.timestampsOf(ids) };
    this.rows = new IdSet(context.memory);
    this.columns = new Map([["Timestamp", timestamps]]);
  }

  apply(): Partial<TableUpdate> {
    const { period } = this;
    const now = this.context.engine.clock.now();
    if (!this.context.isInitial) this.start ??= now - (((now % period) + period) % period);
    if (this.start === undefined || now < this.start) return {};
    const due = checkRowCount((now - this.start) / period + 1n);
    const added = new IdRange(this.context.wasm, this.rows.size, due - this.rows.size);
    this.rows.append(added);
    return { added };
  }

  private timestampsOf(ids: Batch): Vector {
    const constant = (nanos: bigint): Vector => Vector.filled(ids.wasm, Storage.Int64, ids.count, nanos);
    const elapsed = arithmetic(Arithmetic.Multiply, ids.as(Storage.Int32).cast(Storage.Int64), constant(this.period));
    return arithmetic(Arithmetic.Add, elapsed, constant(this.start ?? 0n));
  }
}

export function timeTable(engine: Engine, period: bigint, start: bigint | undefined): TableNode {
  if (period <= 0n) throw new RangeError(`A time table's period must be positive, but is ${period} ns.`);
  return new TableNode(engine, { isTicking: true }, (context) => new TimeTable(context, period, start));
}
