import type { Column, Columns } from "../engine/columns/column.ts";
import type { Engine } from "../engine/engine.ts";
import { checkRowCount } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { INSTANT } from "../engine/types/data-type.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { Arithmetic, Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { arithmetic } from "../wasm/vector/vector-math.ts";
import { BlinkRows } from "./blink-rows.ts";

export interface Schedule {
  readonly period: bigint;
  /** By default, the period that the first cycle falls in. */
  readonly start: bigint | undefined;
  readonly isBlink: boolean;
}

/** One row for each period that has begun. A timestamp follows from the row's id, so none is stored. */
class TimeTable implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind: "blink" | "appendOnly";
  readonly sharesStorage = false;
  readonly polls = true;
  readonly followsClock = true;
  private readonly blink: BlinkRows | undefined;
  private readonly period: bigint;
  /** The time of the next row to come. */
  private next: bigint | undefined;
  /** The time that id 0 stands for. In a blink table it moves with each cycle. */
  private origin = 0n;
  private previousOrigin = 0n;

  constructor(
    private readonly context: OperatorContext,
    { period, start, isBlink }: Schedule,
  ) {
    const timestamps: Column = {
      type: INSTANT,
      readCost: 3,
      read: (ids: Batch, previous: boolean): Vector =>
        this.timestampsOf(ids, previous ? this.previousOrigin : this.origin),
    };
    this.period = period;
    this.next = start;
    this.kind = isBlink ? "blink" : "appendOnly";
    this.blink = isBlink ? new BlinkRows(context) : undefined;
    this.rows = this.blink?.rows ?? new IdSet(context.memory);
    this.columns = new Map([["Timestamp", timestamps]]);
  }

  apply(): Partial<TableUpdate> {
    const { period } = this;
    const now = this.context.engine.clock.now();
    if (!this.context.isInitial) this.next ??= now - (((now % period) + period) % period);
    if (this.next === undefined) return {};
    const due = now < this.next ? 0n : (now - this.next) / period + 1n;
    const update = this.blink?.replace(checkRowCount(due)) ?? this.append(due);
    const origin = this.next - BigInt(update.added.first) * period;
    this.previousOrigin = this.blink === undefined ? origin : this.origin;
    this.origin = origin;
    this.next += due * period;
    return update;
  }

  private append(count: bigint): { readonly added: IdRange } {
    const { size } = this.rows;
    const added = new IdRange(this.context.wasm, size, checkRowCount(BigInt(size) + count) - size);
    this.rows.append(added);
    return { added };
  }

  private timestampsOf(ids: Batch, origin: bigint): Vector {
    const constant = (nanos: bigint): Vector => Vector.filled(ids.wasm, Storage.Int64, ids.count, nanos);
    const elapsed = arithmetic(Arithmetic.Multiply, ids.as(Storage.Int32).cast(Storage.Int64), constant(this.period));
    return arithmetic(Arithmetic.Add, elapsed, constant(origin));
  }
}

export function timeTable(engine: Engine, schedule: Schedule): TableNode {
  if (schedule.period <= 0n) {
    throw new RangeError(`A time table's period must be positive, but is ${schedule.period} ns.`);
  }
  return new TableNode(engine, { isTicking: true }, (context) => new TimeTable(context, schedule));
}
