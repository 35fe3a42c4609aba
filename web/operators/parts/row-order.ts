// What a formula sees of its table's order. `Col_[i + offset]` is a column redirected to each row's neighbour, and
// when rows come, go or change, the rows whose neighbour that affects count as modified.
// Cost: O(log size) for each changed row, and for each row within the offset of one that came or went.

import type { Column } from "../../engine/columns/column.ts";
import { RedirectedColumn } from "../../engine/columns/redirected-column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import type { FormulaOrder } from "../../formula/formula-table.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { positionsAround, removeNotingGaps } from "../../wasm/rows/positions.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { isPresent } from "../../wasm/vector/mask.ts";

function neighboursOf(rows: RowSet, ids: Batch, offset: number): Batch {
  return rows.idsAt(rows.positions(ids).shifted(offset));
}

interface Neighbours {
  readonly ids: StoredColumn;
  /** The rows that got another neighbour in this cycle. */
  repointed: Rows;
}

export class RowOrder implements FormulaOrder {
  readonly rows: RowSet;
  readonly kind: TableKind;
  private readonly neighbours = new Map<number, Neighbours>();
  private readonly shifts = new Map<Column, { readonly source: Column; readonly offset: number }>();
  /** The rows as they were, which tells where a removed row used to be. */
  private known: RowSet | undefined;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
  ) {
    this.rows = parent.rows;
    this.kind = parent.kind;
  }

  /** The kind of a table that has these rows and the shifted columns. */
  get resultKind(): TableKind {
    const offsets = [...this.neighbours.keys()];
    const keepsKind = this.kind === "blink" || offsets.every((offset) => offset < 0 && this.kind === "appendOnly");
    return keepsKind ? this.kind : "general";
  }

  shifted(source: Column, offset: number): Column {
    if (offset === 0) return source;
    if (this.kind === "static") {
      const read = (ids: Batch): Batch => neighboursOf(this.rows, ids, offset);
      return new RedirectedColumn({ type: ROW_ID, readCost: 2, read }, source);
    }
    const { context } = this;
    this.known ??= this.rows.createSubset(context.stateMemory, true);
    const neighbours = this.neighbours.get(offset) ?? {
      ids: context.createColumn(ROW_ID),
      repointed: context.engine.noUpdate.modified,
    };
    this.neighbours.set(offset, neighbours);
    const column = new RedirectedColumn(neighbours.ids, source);
    this.shifts.set(column, { source, offset });
    return column;
  }

  /** Brings the neighbours up to date. The operator calls it first in each `apply`. */
  follow({ added, removed }: TableUpdate): void {
    const { context, known, rows } = this;
    if (known === undefined) return;
    const gaps = removeNotingGaps(known, removed, context.cycleMemory);
    const arrivals = context.createList();
    added.forEachBatch((batch) => arrivals.push(rows.positions(batch)));

    for (const [offset, neighbours] of this.neighbours) {
      removed.forEachBatch((batch) => neighbours.ids.remove(batch));
      added.forEachBatch((batch) => neighbours.ids.insert(batch, neighboursOf(rows, batch, offset)));
      const [behind, ahead] = [Math.max(offset, 0), Math.max(-offset, 0)];
      const nearby = context.createList();
      positionsAround(gaps, -behind, ahead, known.size).forEachBatch((batch) => nearby.push(known.idsAt(batch)));
      positionsAround(arrivals, -behind, ahead + 1, rows.size).forEachBatch((batch) => nearby.push(rows.idsAt(batch)));
      neighbours.repointed = context
        .createList()
        .pushAll(nearby, (batch) => neighbours.ids.refresh(batch, neighboursOf(rows, batch, offset)));
    }
    known.insertFrom(rows, added);
  }

  /** The update as a formula with these inputs sees it: with the rows whose shifted inputs changed as modified too. */
  widen(update: TableUpdate, inputs: Iterable<Column>): TableUpdate {
    const shifted = [...inputs].filter((column) => this.shifts.has(column));
    if (shifted.length === 0 || this.context.isInitial) return update;

    const modified = new IdSet(this.context.cycleMemory);
    modified.append(update.modified);
    for (const [column, { source, offset }] of this.shifts) {
      if (!shifted.includes(column)) continue;
      modified.append((this.neighbours.get(offset) as Neighbours).repointed);
      if (update.modifiedColumns.has(source)) modified.append(this.readersOf(update.modified, offset));
      // A row that moved may have new values, and still be the same row's neighbour.
      if (update.removed.size > 0) modified.append(this.readersOf(update.added, offset));
    }
    modified.remove(update.added);
    return {
      ...update,
      modified: this.rows.sort(this.context.createList().pushAll(modified)),
      modifiedColumns: new Set([...update.modifiedColumns, ...shifted]),
    };
  }

  /** The rows whose neighbour at `offset` is one of the given rows. */
  private readersOf(rows: Rows, offset: number): IdList {
    const readers = this.context.createList();
    rows.forEachBatch((batch) => {
      const ids = neighboursOf(this.rows, batch, -offset);
      readers.push(ids.filter(isPresent(ids)));
    });
    return readers;
  }
}
