// Recorded rows, shown again as their time comes. They are all copied at the start, and a cycle only searches the
// times for the rows that are due. Cost: O(log size) a cycle, and a bit for each row that it adds.

import type { Column, Columns } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import type { Engine } from "../engine/engine.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import type { Clock } from "../time/clock.ts";
import { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { isPresent, unselected } from "../wasm/vector/mask.ts";
import { Comparison } from "../wasm/vector/storage.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import { compare } from "../wasm/vector/vector-math.ts";
import { timeColumnNamed } from "./time-column.ts";

/** A time that stands at `first` until it is started, and then runs at `speed` times the real clock's up to `last`. */
export class ReplayClock {
  private startedAt: bigint | undefined;

  constructor(
    private readonly real: Clock,
    private readonly first: bigint,
    private last: bigint,
    private readonly speed: number,
  ) {
    if (last < first) throw new RangeError("A replay cannot end before it starts.");
  }

  get isRunning(): boolean {
    return this.startedAt !== undefined && this.now() < this.last;
  }

  now(): bigint {
    const elapsed = this.startedAt === undefined ? 0n : this.real.now() - this.startedAt;
    const time = this.first + (this.speed === 1 ? elapsed : BigInt(Math.round(Number(elapsed) * this.speed)));
    if (time > this.last) return this.last;
    return time;
  }

  start(): void {
    this.startedAt ??= this.real.now();
  }

  stop(): void {
    this.last = this.now();
  }
}

class Replay implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "appendOnly";
  readonly sharesStorage = false;
  readonly polls = true;
  private readonly recorded: IdRange;
  private readonly times: Column;

  constructor(
    context: OperatorContext,
    data: TableData,
    timeName: string,
    private readonly clock: ReplayClock,
  ) {
    const store = new ColumnStore(context, data.columns);
    this.rows = new IdSet(context.memory);
    this.columns = store.columns;
    this.times = timeColumnNamed(this.columns, timeName);
    this.recorded = store.insertAll(0, data);
    this.checkTimes(timeName);
  }

  get followsClock(): boolean {
    return this.clock.isRunning && this.rows.size < this.recorded.size;
  }

  apply(): Partial<TableUpdate> {
    const { wasm, size } = this.rows;
    const now = this.clock.now();
    let low = size;
    let high = this.recorded.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const time = wasm.scratch.scoped(() => this.times.read(this.recorded.read(middle, 1), false).at(0));
      if (time <= now) low = middle + 1;
      else high = middle;
    }
    const added = new IdRange(wasm, size, low - size);
    this.rows.append(added);
    return { added };
  }

  private checkTimes(name: string): void {
    const { recorded, times } = this;
    const refuse = (ids: Batch, isBad: Vector, problem: string): void => {
      const bad = ids.filter(isBad);
      if (bad.count > 0) throw new Error(`The rows cannot be replayed: "${name}" ${problem} in row ${bad.at(0)}.`);
    };
    recorded.forEachBatch((ids) => refuse(ids, unselected(isPresent(times.read(ids, false))), "is null"));
    recorded.slice(1, recorded.size).forEachBatch((ids) => {
      const earlier = times.read(Batch.from(ids.shifted(-1)), false);
      refuse(ids, compare(Comparison.Less, times.read(ids, false), earlier), "decreases");
    });
  }
}

export function replay(engine: Engine, data: TableData, timeName: string, clock: ReplayClock): TableNode {
  return new TableNode(engine, { isTicking: true }, (context) => new Replay(context, data, timeName, clock));
}
