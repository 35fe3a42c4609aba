// Stacks the constituents of a partitioned table as they come and go. A cycle looks only at those that changed.

import { type Column, type Columns, columnNamed } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAddOnly, type TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { nodesOf } from "../../engine/types/table-type.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Block, type BlockUpdate, Stack } from "../parts/stack.ts";
import { constituentNameIn, type Partitioned } from "./partitioned.ts";

class MergePartitions implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = false;
  private readonly tables: Column;
  private readonly stack: Stack;
  private readonly blocksById = new Map<number, Block>();
  private readonly blocksByNode = new Map<TableNode, Set<Block>>();

  constructor(
    private readonly context: OperatorContext,
    { listing, prototype }: Partitioned,
  ) {
    this.tables = columnNamed(listing.columns, constituentNameIn(listing.columns));
    this.kind = isAddOnly(listing.kind) && isAddOnly(prototype.kind) ? "addOnly" : "general";
    this.stack = new Stack(context, visibleColumns(prototype.columns), listing.rows, !context.isTicking);
    this.rows = this.stack.rows;
    this.columns = this.stack.columns;
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context } = this;
    const replaced = modifiesAny(update, [this.tables]) ? update.modified : context.engine.noUpdate.modified;
    const leaving = [...this.leave(update.removed), ...this.leave(replaced)];
    const changed = (context.dependencies.changed as TableNode[]).flatMap((node) =>
      Array.from(this.blocksByNode.get(node) ?? [], (block): BlockUpdate => [block, node.update as TableUpdate]),
    );
    const result = this.stack.apply([...changed, ...this.enter(replaced), ...this.enter(update.added)], leaving);
    for (const { memory } of leaving) context.disposeMemory(memory);
    return result;
  }

  private leave(rows: Rows): Block[] {
    const leaving: Block[] = [];
    rows.forEachBatch((ids) =>
      leaving.push(...Array.from(ids.cells(), (id) => this.blocksById.get(id as number) as Block)),
    );
    for (const block of leaving) {
      const siblings = this.blocksByNode.get(block.node) as Set<Block>;
      siblings.delete(block);
      if (siblings.size === 0) this.blocksByNode.delete(block.node);
      this.blocksById.delete(block.listId);
      this.context.dependencies.unwatch(block.node);
    }
    return leaving;
  }

  private enter(rows: Rows): BlockUpdate[] {
    const { context } = this;
    const entering: BlockUpdate[] = [];
    rows.forEachBatch((batch) => {
      const ids = [...batch.cells()] as number[];
      for (const [index, node] of (nodesOf(this.tables.read(batch, false)) as TableNode[]).entries()) {
        if (context.isTicking) context.dependencies.watch(node);
        const memory = context.isTicking ? context.createMemory() : context.stateMemory;
        const block = new Block(node, ids[index] as number, memory, context.isTicking);
        this.blocksById.set(block.listId, block);
        this.blocksByNode.set(node, (this.blocksByNode.get(node) ?? new Set()).add(block));
        entering.push([block, { ...context.engine.noUpdate, added: node.rows }]);
      }
    });
    return entering;
  }
}

export function mergePartitions(source: Partitioned): TableNode {
  const { listing, prototype } = source;
  return new TableNode(
    listing.engine,
    { parents: [listing, prototype] },
    (context) => new MergePartitions(context, source),
  );
}
