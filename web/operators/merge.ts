// Stacks tables. The result copies its inputs' rows to ids of its own, so reading it costs the same however many
// inputs there are. Cost: O(log size) for each changed row, plus a step for each input.

import { type Column, type Columns, schemaDifference } from "../engine/column.ts";
import { ColumnStore } from "../engine/column-store.ts";
import { IdAllocator } from "../engine/id-allocator.ts";
import type { Operator, OperatorContext } from "../engine/operator.ts";
import { isAddOnly, isAppendOnly, type TableKind } from "../engine/table-kind.ts";
import { TableNode } from "../engine/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/table-update.ts";
import { Batch } from "../wasm/batch.ts";
import type { IdList } from "../wasm/id-list.ts";
import { IdMap } from "../wasm/id-map.ts";
import { IdSet } from "../wasm/id-set.ts";
import { Sequence } from "../wasm/sequence.ts";
import { Storage } from "../wasm/storage.ts";

interface Input {
  readonly node: TableNode;
  /** From the input's ids to the result's, for an input whose rows can change or leave. */
  readonly ids: IdMap | undefined;
}

interface Changes {
  readonly added: IdList;
  readonly removed: IdList;
  readonly modified: IdList;
  readonly modifiedColumns: Set<Column>;
}

function mergedKind(kinds: readonly TableKind[]): TableKind {
  if (kinds.every((kind) => kind === "blink")) return "blink";
  if (!kinds.every(isAddOnly)) return "general";
  return kinds.slice(0, -1).every((kind) => kind === "static") ? (kinds.at(-1) as TableKind) : "addOnly";
}

class Merge implements Operator {
  readonly rows: IdSet | Sequence;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = false;
  private readonly inputs: readonly Input[];
  private readonly store: ColumnStore;
  private readonly allocator: IdAllocator;

  constructor(
    private readonly context: OperatorContext,
    parents: readonly [TableNode, ...TableNode[]],
  ) {
    for (const [index, parent] of parents.entries()) {
      const difference = schemaDifference(parents[0].columns, parent.columns);
      if (difference !== null)
        throw new Error(`Merged tables need the same columns, but in table ${index + 1} ${difference}.`);
    }
    this.kind = mergedKind(parents.map((parent) => parent.kind));
    this.rows = isAppendOnly(this.kind) ? new IdSet(context.memory) : new Sequence(context.memory, true);
    this.store = new ColumnStore(context, parents[0].columns);
    this.columns = this.store.columns;
    this.allocator = new IdAllocator(context);
    this.inputs = parents.map((node) => ({
      node,
      ids: isAddOnly(node.kind) ? undefined : new IdMap(context.stateMemory, Storage.Id),
    }));
  }

  apply(updates: readonly TableUpdate[]): TableUpdate {
    const { context } = this;
    const changes: Changes = {
      added: context.createList(),
      removed: context.createList(),
      modified: context.createList(),
      modifiedColumns: new Set(),
    };
    let offset = 0;
    for (const [index, input] of this.inputs.entries()) {
      const update = updates[index] as TableUpdate;
      if (!isEmptyUpdate(update)) {
        this.removeAndModify(input, update, changes);
        this.add(input, update, offset, changes);
      }
      offset += input.node.rows.size;
    }
    this.allocator.free(changes.removed);
    return changes;
  }

  private removeAndModify({ node, ids }: Input, update: TableUpdate, changes: Changes): void {
    if (ids === undefined) return;
    const removed = this.context.createList();
    update.removed.forEachBatch((batch) => {
      removed.push(ids.read(batch));
      ids.remove(batch);
    });
    this.rows.remove(removed);
    this.store.remove(removed);
    changes.removed.pushAll(removed);

    if (update.modified.size === 0) return;
    update.modified.forEachBatch((batch) => {
      const own = Batch.from(ids.read(batch));
      this.store.overwrite(own, node.columns, batch, update.modifiedColumns);
      changes.modified.push(own);
    });
    for (const column of this.store.copiesOf(node.columns, update.modifiedColumns)) changes.modifiedColumns.add(column);
  }

  /** The input's block of rows starts at position `offset`. */
  private add({ node, ids }: Input, update: TableUpdate, offset: number, changes: Changes): void {
    const { rows } = this;
    update.added.forEachBatch((batch) => {
      const own = this.allocator.take(batch.count);
      ids?.write(batch, own);
      this.store.insert(own, node.columns, batch);
      if (rows instanceof Sequence) rows.insertAt(own, node.rows.positions(batch).shifted(offset));
      else rows.add(own);
      changes.added.push(own);
    });
  }
}

export function merge(parents: readonly [TableNode, ...TableNode[]]): TableNode {
  return new TableNode(parents[0].engine, { parents }, (context) => new Merge(context, parents));
}
