// The parent's rows and columns, from last to first. Cost: O(log size) for each changed row.

import type { Columns } from "../engine/columns/column.ts";
import { checkRowsFit } from "../engine/errors/limits.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { reordered, type TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { minus } from "../wasm/rows/position-math.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { Sequence } from "../wasm/rows/sequence.ts";
import { Storage, widthOf } from "../wasm/vector/storage.ts";
import { Vector } from "../wasm/vector/vector.ts";

class Reverse implements Operator {
  readonly rows: Sequence;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly source: RowSet;

  constructor(context: OperatorContext, parent: TableNode) {
    this.source = parent.rows;
    this.rows = new Sequence(context.memory, context.isTicking);
    this.columns = parent.columns;
    this.kind = reordered(parent.kind);
  }

  apply([{ added, removed, modified, modifiedColumns }]: readonly [TableUpdate]): TableUpdate {
    const { rows, source } = this;
    checkRowsFit(source.size, widthOf(Storage.Id));
    rows.remove(removed);
    if (rows.size === 0) rows.append(added.reversed());
    else
      added.reversed().forEachBatch((batch) => {
        const last = Vector.filled(batch.wasm, Storage.Int32, batch.count, source.size - 1);
        rows.insertAt(batch, minus(last, source.positions(batch)));
      });
    return { added: added.reversed(), removed: removed.reversed(), modified: modified.reversed(), modifiedColumns };
  }
}

export function reverse(parent: TableNode): TableNode {
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new Reverse(context, parent));
}
