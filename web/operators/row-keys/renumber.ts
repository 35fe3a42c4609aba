// The parent's rows, with their positions as their ids.
// Cost: a step for each changed row, and for each row after the first that came or went, since its id changes.

import type { Column, Columns } from "../../engine/columns/column.ts";
import { RedirectedColumn } from "../../engine/columns/redirected-column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { checkRowsFit } from "../../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { isBelow } from "../../wasm/rows/position-math.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { widthOf } from "../../wasm/vector/storage.ts";

class Renumber implements Operator {
  readonly rows: IdSet;
  readonly columns: ReadonlyMap<string, RedirectedColumn>;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly source: RowSet;
  /** The parent's id of each row. */
  private readonly origins: StoredColumn;

  constructor(
    private readonly context: OperatorContext,
    { rows, columns, kind }: TableNode,
  ) {
    this.source = rows;
    this.rows = new IdSet(context.memory);
    this.origins = context.createColumn(ROW_ID);
    this.columns = redirected(columns, this.origins);
    this.kind = kind === "addOnly" ? "general" : kind;
  }

  apply([update]: readonly [TableUpdate]): TableUpdate {
    const { context, rows, source, origins } = this;
    checkRowsFit(source.size, widthOf(ROW_ID.storage));
    const steady = this.countSteady(update);
    const removed = new IdRange(context.wasm, steady, rows.size - steady);
    const added = new IdRange(context.wasm, steady, source.size - steady);
    rows.remove(removed);
    removed.forEachBatch((ids) => origins.remove(ids));
    added.forEachBatch((ids, offset) => origins.insert(ids, source.read(steady + offset, ids.count)));
    rows.append(added);

    const modified = context.createList();
    update.modified.forEachBatch((ids) => {
      const positions = Batch.from(source.positions(ids));
      modified.push(positions.filter(isBelow(positions, steady)));
    });
    const changed = [...this.columns.values()].filter(({ target }) => modifiesAny(update, [target]));
    return { added, removed, modified, modifiedColumns: new Set(changed) };
  }

  /** The number of rows before the first that came or went. */
  private countSteady({ added, removed }: TableUpdate): number {
    const { rows, source, origins } = this;
    if (rows.size === 0) return 0;
    let end = Math.min(rows.size, added.size === 0 ? source.size : source.positionOf(added, 0));
    // Before the first arrival, each place from the first departure on has another row than it had.
    for (let start = removed.size === 0 ? end : 0; start < end; ) {
      const middle = Math.floor((start + end) / 2);
      const earlier = rows.wasm.scratch.scoped(() => origins.read(Batch.range(rows.wasm, middle, 1), false).at(0));
      if (earlier === source.idAt(middle)) start = middle + 1;
      else end = middle;
    }
    return end;
  }
}

function redirected(columns: Columns, origins: Column): Map<string, RedirectedColumn> {
  return new Map(Array.from(columns, ([name, column]) => [name, new RedirectedColumn(origins, column)]));
}

export function renumber(parent: TableNode): TableNode {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Renumber(context, parent));
}
