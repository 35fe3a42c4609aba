// A stable sort: a new order over the parent's rows and columns. New rows are radix sorted and then merged into a
// B-tree that holds every row's key. Cost: O(log size) for each changed row. A static table is sorted when it is read.

import { type Column, type Columns, columnNamed, orderedColumn, readColumns } from "../../engine/columns/column.ts";
import { checkRowsFit } from "../../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { reordered, type TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { KeyLayout, type KeyPart } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { unselected } from "../../wasm/vector/mask.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { DeferredOrder } from "./deferred-order.ts";

/** A radix sort holds two copies of each. */
const SORTING_BYTES_PER_WORD = 16;
const SORTING_BYTES_PER_ID = 8;

export interface SortKey {
  readonly name: string;
  readonly descending: boolean;
}

function sortableColumn({ columns, sortableColumns }: TableNode, name: string): Column {
  const column = orderedColumn(columns, name);
  if (sortableColumns === undefined || sortableColumns.has(name)) return column;
  throw new Error(
    `This table cannot be sorted by "${name}". restrictSortTo allows: ${[...sortableColumns].join(", ")}.`,
  );
}

class Sort implements Operator {
  readonly rows: Sequence;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly source: RowSet;
  private readonly layout: KeyLayout;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly keys: readonly Column[],
    parts: readonly KeyPart[],
  ) {
    this.kind = reordered(parent.kind);
    this.source = parent.rows;
    this.columns = parent.columns;
    this.layout = new KeyLayout(context.memory, parts);
    this.rows = new Sequence(context.memory, true, this.layout);
    this.rows.inAnyOrder = parent.rows.inAnyOrder;
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, rows, source } = this;
    const rekeyed = modifiesAny(update, this.keys) ? update.modified : context.engine.noUpdate.modified;
    // The previous order is known only now, before it is clear which of the rekeyed rows have to move.
    const mayLeave = rows.sort(context.createList().pushAll(update.removed).pushAll(rekeyed));

    rows.remove(update.removed);
    const moved = context.createList().pushAll(rekeyed, (batch) => rows.rekey(source, batch, this.readKeys(batch)));
    rows.remove(moved);
    const removed = context.createList().pushAll(mayLeave, (batch) => unselected(rows.contains(batch)));
    const modified = rows.sort(context.createList().pushAll(update.modified, (batch) => rows.contains(batch)));

    const added = this.insert(moved.size === 0 ? update.added : source.sort(moved.pushAll(update.added)));
    return { added, removed, modified, modifiedColumns: update.modifiedColumns };
  }

  private readKeys(batch: Batch): Vector[] {
    return readColumns(this.keys, batch, false);
  }

  /** Takes rows in the source's order, and returns them in this one. */
  private insert(rows: Rows): Rows {
    const sorted = new KeyedList(this.context.cycleMemory, this.layout, rows, (batch) => this.readKeys(batch));
    this.rows.insertSorted(this.source, sorted);
    return sorted.ids;
  }
}

export function sort(parent: TableNode, keys: readonly SortKey[]): TableNode {
  if (keys.length === 0) return parent;
  return new TableNode(parent.engine, { parents: [parent] }, (context): Operator => {
    const columns = keys.map(({ name }) => sortableColumn(parent, name));
    const parts = keys.map(({ name, descending }) => ({
      storage: columnNamed(parent.columns, name).type.storage,
      descending,
    }));
    if (context.isTicking) return new Sort(context, parent, columns, parts);
    checkRowsFit(parent.rows.size, SORTING_BYTES_PER_WORD * parts.length + SORTING_BYTES_PER_ID);
    const rows = new DeferredOrder(context, parent.rows, columns, parts);
    return { rows, columns: parent.columns, kind: "static", sharesStorage: true, apply: () => ({}) };
  });
}
