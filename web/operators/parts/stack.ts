// Blocks of rows, one for each input table, in the order of a list. The rows are copied to ids of their own, so a read
// costs the same however many inputs there are. Cost: O(log size) for each changed row.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { ColumnStore } from "../../engine/columns/column-store.ts";
import { checkRowCount } from "../../engine/errors/limits.ts";
import { IdAllocator } from "../../engine/graph/id-allocator.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { isAddOnly } from "../../engine/graph/table-kind.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { IdList } from "../../wasm/rows/id-list.ts";
import { IdMap } from "../../wasm/rows/id-map.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { packPairs } from "../../wasm/rows/pair-list.ts";
import { PairSequence } from "../../wasm/rows/pair-sequence.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

/** One input. */
export class Block {
  /** From the input's ids to the stack's, if its rows can change or leave. */
  readonly ids: IdMap | undefined;
  /** The stack's ids, if the whole block can leave. */
  readonly members: IdSet | undefined;

  constructor(
    readonly node: TableNode,
    /** Its id in the list. */
    readonly listId: number,
    readonly memory: MemoryOwner,
    canLeave: boolean,
  ) {
    this.ids = isAddOnly(node.kind) ? undefined : new IdMap(memory, Storage.Id);
    this.members = canLeave ? new IdSet(memory) : undefined;
  }
}

export type BlockUpdate = readonly [Block, TableUpdate];

export class Stack {
  readonly rows: IdSet | PairSequence;
  private readonly store: ColumnStore;
  private readonly allocator: IdAllocator;

  /** Without a `list`, the blocks' list ids ascend. If it `onlyAppends`, blocks must be updated in order. */
  constructor(
    private readonly context: OperatorContext,
    schema: Columns,
    private readonly list: RowSet | undefined,
    onlyAppends: boolean,
  ) {
    this.rows = onlyAppends ? new IdSet(context.memory) : new PairSequence(context.memory, true);
    this.store = new ColumnStore(context, schema);
    this.allocator = new IdAllocator(context);
  }

  get columns(): Columns {
    return this.store.columns;
  }

  apply(updates: readonly BlockUpdate[], leaving: readonly Block[] = []): TableUpdate {
    const { context, rows } = this;
    const removed = context.createList();
    for (const { members } of leaving) removed.pushAll(members as Rows);
    for (const [block, update] of updates) this.forget(block, update.removed, removed);
    rows.remove(rows.sort(removed));
    this.store.remove(removed);

    this.store.checkFits(checkRowCount(updates.reduce((size, [, update]) => size + update.added.size, rows.size)));
    const added = context.createList();
    const modified = context.createList();
    const modifiedColumns = new Set<Column>();
    for (const [block, update] of updates) {
      this.modify(block, update, modified, modifiedColumns);
      this.add(block, update.added, added);
    }
    this.allocator.free(removed);
    return {
      added: context.isInitial ? added : rows.sort(added),
      removed,
      modified: rows.sort(modified),
      modifiedColumns,
    };
  }

  private forget({ ids, members }: Block, rows: Rows, removed: IdList): void {
    if (ids === undefined) return;
    const start = removed.size;
    rows.forEachBatch((batch) => {
      removed.push(ids.read(batch));
      ids.remove(batch);
    });
    members?.remove(removed.slice(start, removed.size));
  }

  private modify({ node, ids }: Block, update: TableUpdate, modified: IdList, modifiedColumns: Set<Column>): void {
    if (ids === undefined || update.modified.size === 0) return;
    update.modified.forEachBatch((batch) => {
      const own = Batch.from(ids.read(batch));
      this.store.overwrite(own, node.columns, batch, update.modifiedColumns);
      modified.push(own);
    });
    for (const column of this.store.copiesOf(node.columns, update.modifiedColumns)) modifiedColumns.add(column);
  }

  private add({ node, listId, ids, members }: Block, incoming: Rows, added: IdList): void {
    const { rows } = this;
    incoming.forEachBatch((batch) => {
      const own = this.allocator.take(batch.count);
      ids?.write(batch, own);
      members?.add(own);
      this.store.insert(own, node.columns, batch);
      if (rows instanceof IdSet) rows.add(own);
      else
        rows.insertPairs(
          [this.list, node.rows],
          own,
          packPairs(Vector.filled(own.wasm, Storage.Id, own.count, listId), batch),
        );
      added.push(own);
    });
  }
}
