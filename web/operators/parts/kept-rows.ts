// Rows in order of arrival, which stay until there are too many, they are too old, or all are cleared.
// Cost: O(log size) for each row that comes or goes.

import type { Columns } from "../../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../../engine/columns/column-store.ts";
import { IdAllocator } from "../../engine/graph/id-allocator.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { RowSink } from "../../sources/input-table.ts";
import { Staging } from "../../sources/staging.ts";
import { timeColumnNamed } from "../../sources/time-column.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { Comparison, nullCellOf, Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { compare } from "../../wasm/vector/vector-math.ts";
import { ExpiryOrder } from "./expiry-order.ts";

export interface RowLimits {
  readonly maxRows?: number | undefined;
  readonly age?: { readonly column: string; readonly nanos: bigint } | undefined;
}

export const NO_TIME = nullCellOf(Storage.Int64) as bigint;

/** The latest time that is too old. */
export function cutoffOf(now: bigint, age: bigint): bigint {
  // biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigint.
  return now - age > NO_TIME ? now - age : NO_TIME;
}

/** The rows that are not too old at `now`. */
export function recentAmong(
  context: OperatorContext,
  { rows, columns }: TableData,
  { age }: RowLimits,
  now: bigint,
): Rows {
  if (age === undefined) return rows;
  const [times, cutoff] = [timeColumnNamed(columns, age.column), cutoffOf(now, age.nanos)];
  return context
    .createList()
    .pushAll(rows, (ids) =>
      compare(Comparison.Less, Vector.filled(ids.wasm, Storage.Int64, ids.count, cutoff), times.read(ids, false)),
    );
}

export class KeptRows implements RowSink {
  readonly rows: Sequence;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  readonly polls = true;
  private readonly store: ColumnStore;
  private readonly staging: Staging;
  private readonly allocator: IdAllocator;
  private readonly expiry: ExpiryOrder | undefined;
  private isCleared = false;

  constructor(
    private readonly context: OperatorContext,
    schema: Columns,
    private readonly limits: RowLimits,
  ) {
    this.rows = new Sequence(context.memory, true);
    this.store = new ColumnStore(context, schema);
    this.columns = this.store.columns;
    this.staging = new Staging(context, schema);
    this.allocator = new IdAllocator(context);
    this.expiry = limits.age && new ExpiryOrder(context, this.rows, timeColumnNamed(this.columns, limits.age.column));
  }

  add(data: TableData): void {
    this.staging.add(data);
  }

  clear(): void {
    this.staging.clear();
    this.isCleared = true;
  }

  apply(): Partial<TableUpdate> {
    const { context, rows, store, staging, expiry } = this;
    const { maxRows = Infinity } = this.limits;
    const now = context.engine.clock.now();
    const recent = recentAmong(context, staging, this.limits, now);
    const arriving = recent.slice(Math.max(recent.size - maxRows, 0), recent.size);
    const removed = this.leaving(now, this.isCleared ? 0 : maxRows - arriving.size);
    rows.remove(removed);
    store.remove(removed);

    const added = store.insertAnywhere(
      this.allocator,
      { rows: arriving, columns: staging.columns },
      context.createList(),
    );
    rows.append(added);
    expiry?.add(added);
    this.allocator.free(removed);
    if (staging.rows.size > 0) staging.clear();
    this.isCleared = false;
    return { added, removed };
  }

  /** The rows that are too old, and the first of the others until no more than `room` are left. */
  private leaving(now: bigint, room: number): IdList {
    const { context, rows, columns, expiry, limits } = this;
    const leaving = (limits.age && expiry?.takeUpTo(cutoffOf(now, limits.age.nanos))) ?? context.createList();
    const excess = rows.size - leaving.size - room;
    if (excess > 0) {
      const oldest = { rows: rows.slice(0, excess + leaving.size), columns };
      const first = recentAmong(context, oldest, limits, now).slice(0, excess);
      expiry?.remove(first);
      leaving.pushAll(first);
    }
    return expiry === undefined ? leaving : rows.sort(leaving);
  }
}
