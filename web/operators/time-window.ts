// Flags the rows whose time is recent. Cost: O(log size) for each row that changes or expires.

import type { Column, Columns } from "../engine/columns/column.ts";
import { checkColumnName } from "../engine/columns/column-name.ts";
import type { StoredColumn } from "../engine/columns/stored-column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/graph/table-update.ts";
import { BOOLEAN } from "../engine/types/data-type.ts";
import { timeColumnNamed } from "../sources/time-column.ts";
import type { Batch } from "../wasm/rows/batch.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import type { Rows } from "../wasm/rows/rows.ts";
import { blend, isPresent } from "../wasm/vector/mask.ts";
import { Comparison, Storage } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { compare } from "../wasm/vector/vector-math.ts";
import { ExpiryOrder } from "./parts/expiry-order.ts";
import { pipe } from "./parts/pipe.ts";
import { recentRows } from "./parts/recent-rows.ts";

export interface WindowOptions {
  readonly timeName: string;
  /** In nanoseconds, and not negative. */
  readonly length: bigint;
  readonly flagName: string;
}

class TimeWindow implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = true;
  readonly polls = true;
  private readonly times: Column;
  private readonly flags: StoredColumn;
  private readonly flagged: ExpiryOrder;
  private readonly length: bigint;
  /** The latest time that is outside the window. */
  private cutoff = 0n;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    { timeName, length, flagName }: WindowOptions,
  ) {
    if (parent.columns.has(checkColumnName(flagName))) throw new Error(`The table already has a column "${flagName}".`);
    this.length = length;
    this.times = timeColumnNamed(parent.columns, timeName);
    this.flags = context.createColumn(BOOLEAN);
    this.rows = parent.rows;
    this.columns = new Map(parent.columns).set(flagName, this.flags);
    this.flagged = new ExpiryOrder(context, this.rows, this.times);
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, flagged, flags } = this;
    this.cutoff = context.engine.clock.now() - this.length;
    const retimed = modifiesAny(update, [this.times]) ? update.modified : context.engine.noUpdate.modified;
    flagged.remove(update.removed);
    flagged.remove(retimed);
    update.removed.forEachBatch((batch) => flags.remove(batch));

    const expired = flagged.takeUpTo(this.cutoff);
    expired.forEachBatch((batch) => flags.overwrite(batch, this.flagsOf(batch)));
    retimed.forEachBatch((batch) => flags.overwrite(batch, this.flagsOf(batch)));
    update.added.forEachBatch((batch) => flags.insert(batch, this.flagsOf(batch)));
    this.watch(retimed);
    this.watch(update.added);
    if (expired.size === 0 && retimed.size === 0) return update;

    const modified = new IdSet(context.cycleMemory);
    modified.append(update.modified);
    modified.append(expired);
    return {
      ...update,
      modified: this.rows.sort(context.createList().pushAll(modified)),
      modifiedColumns: new Set(update.modifiedColumns).add(flags),
    };
  }

  private flagsOf(ids: Batch): Vector {
    const { wasm, count } = ids;
    const times = this.times.read(ids, false);
    const isRecent = compare(Comparison.Less, Vector.filled(wasm, Storage.Int64, count, this.cutoff), times);
    return blend(isPresent(times), isRecent, Vector.nulls(wasm, Storage.Int8, count));
  }

  /** Takes rows in the table's order, and keeps those that can still expire. */
  private watch(rows: Rows): void {
    this.flagged.add(this.context.createList().pushAll(rows, (batch) => this.flags.read(batch, false)));
  }
}

export function timeWindow(parent: TableNode, options: WindowOptions): TableNode {
  if (options.length < 0n) throw new RangeError(`A time window cannot be negative, but is ${options.length} ns.`);
  return pipe(
    parent,
    // A blink table's rows would be gone before their time, and an aggregation would never let go of them.
    (node) => (node.kind === "blink" ? recentRows(node, options.timeName, options.length) : node),
    (node) =>
      new TableNode(
        node.engine,
        { parents: [node], isTicking: true },
        (context) => new TimeWindow(context, node, options),
      ),
  );
}
