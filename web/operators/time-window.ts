// Flags the rows whose time is recent. The flagged rows are also kept in order of time, so those that expire are at
// the front. Cost: O(log size) for each row that changes or expires.

import type { Column, Columns } from "../engine/column.ts";
import { checkColumnName } from "../engine/column-name.ts";
import { BOOLEAN } from "../engine/data-type.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import type { StoredColumn } from "../engine/stored-column.ts";
import type { TableKind } from "../engine/table-kind.ts";
import { TableNode } from "../engine/table-node.ts";
import { modifiesAny, type TableUpdate } from "../engine/table-update.ts";
import { timeColumnNamed } from "../sources/time-column.ts";
import type { Batch } from "../wasm/batch.ts";
import { IdSet } from "../wasm/id-set.ts";
import { KeyLayout } from "../wasm/key-layout.ts";
import { KeyedList } from "../wasm/keyed-list.ts";
import { blend, isPresent } from "../wasm/mask.ts";
import type { RowSet } from "../wasm/row-set.ts";
import type { Rows } from "../wasm/rows.ts";
import { Sequence } from "../wasm/sequence.ts";
import { Comparison, Storage } from "../wasm/storage.ts";
import { Vector } from "../wasm/vector.ts";
import { compare } from "../wasm/vector-math.ts";

export interface WindowOptions {
  readonly timeName: string;
  /** In nanoseconds, and not negative. */
  readonly length: bigint;
  readonly flagName: string;
}

class TimeWindow implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  readonly polls = true;
  private readonly times: Column;
  private readonly flags: StoredColumn;
  private readonly flagged: Sequence;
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
    this.kind = parent.kind === "blink" ? "blink" : "general";
    const layout = new KeyLayout(context.stateMemory, [{ storage: Storage.Int64 }]);
    this.flagged = new Sequence(context.stateMemory, true, layout);
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, flagged, flags } = this;
    this.cutoff = context.engine.clock.now() - this.length;
    const retimed = modifiesAny(update, [this.times]) ? update.modified : context.engine.noUpdate.modified;
    flagged.remove(update.removed);
    flagged.remove(retimed);
    update.removed.forEachBatch((batch) => flags.remove(batch));

    const expiredCount = flagged.countBelow([Vector.of(context.wasm, Storage.Int64, [this.cutoff])], true).at(0);
    const expired = context.createList().pushAll(flagged.slice(0, expiredCount as number));
    flagged.remove(expired);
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
    const { context, flagged } = this;
    const recent = context.createList().pushAll(rows, (batch) => this.flags.read(batch, false));
    if (recent.size === 0) return;
    const sorted = new KeyedList(context.cycleMemory, flagged.layout, recent, (batch) => [
      this.times.read(batch, false),
    ]);
    flagged.insertSorted(this.rows, sorted);
  }
}

export function timeWindow(parent: TableNode, options: WindowOptions): TableNode {
  if (options.length < 0n) throw new RangeError(`A time window cannot be negative, but is ${options.length} ns.`);
  return new TableNode(
    parent.engine,
    { parents: [parent], isTicking: true },
    (context) => new TimeWindow(context, parent, options),
  );
}
