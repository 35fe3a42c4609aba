// The last rows that an add-only table has now, and every row that it gains. Cost: a step for each row that is kept.

import type { Column, Columns } from "../engine/columns/column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { isAddOnly, type TableKind } from "../engine/graph/table-kind.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import { timeColumnNamed } from "../sources/time-column.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { countSelected, hasNull } from "../wasm/vector/mask.ts";
import { Comparison } from "../wasm/vector/storage.ts";
import type { Vector } from "../wasm/vector/vector.ts";
import { compare } from "../wasm/vector/vector-math.ts";

class TailStart implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = true;
  private readonly source: RowSet;

  constructor(
    private readonly context: OperatorContext,
    parent: TableNode,
    private readonly start: number,
  ) {
    this.source = parent.rows;
    this.rows = parent.rows.createSubset(context.memory, context.isTicking);
    this.columns = parent.columns;
    this.kind = parent.kind;
  }

  apply([{ added }]: readonly [TableUpdate]): Partial<TableUpdate> {
    if (this.context.isInitial) this.rows.append(added.slice(this.start, added.size));
    else this.rows.insertFrom(this.source, added);
    return { added };
  }
}

function startingAt(parent: TableNode, findStart: () => number): TableNode {
  if (!isAddOnly(parent.kind)) {
    throw new Error(
      "TailInitializationFilter needs a static or add-only table, but this one's rows can change or leave.",
    );
  }
  return new TableNode(parent.engine, { parents: [parent] }, (context) => new TailStart(context, parent, findStart()));
}

/** Only the times that it passes on the way, and those of the rows that it keeps, are checked. */
function firstRecent(rows: RowSet, column: Column, name: string, period: bigint): number {
  const timesAt = (position: number, count: number): Vector => {
    const times = column.read(rows.read(position, count), false);
    if (hasNull(times)) throw new Error(`The time column "${name}" has a null.`);
    return times;
  };
  const timeAt = (position: number): bigint => rows.wasm.scratch.scoped(() => timesAt(position, 1).at(0) as bigint);
  const refuse = (): never => {
    throw new Error(`The time column "${name}" must ascend, but a time is earlier than one before it.`);
  };
  if (rows.size === 0) return 0;
  let [start, end] = [0, rows.size - 1];
  let [least, most] = [timeAt(start), timeAt(end)];
  const limit = most - period;
  while (start < end) {
    const middle = Math.floor((start + end) / 2);
    const time = timeAt(middle);
    if (time < least || time > most) refuse();
    if (time < limit) [start, least] = [middle + 1, time];
    else [end, most] = [middle, time];
  }
  rows.slice(start, rows.size - 1).forEachBatch(({ count }, offset) => {
    const [earlier, later] = [timesAt(start + offset, count), timesAt(start + offset + 1, count)];
    if (countSelected(compare(Comparison.Less, later, earlier)) > 0) refuse();
  });
  return start;
}

export function mostRecent(parent: TableNode, timeName: string, period: bigint): TableNode {
  const column = timeColumnNamed(parent.columns, timeName);
  return startingAt(parent, () => firstRecent(parent.rows, column, timeName, period));
}

export function mostRecentRows(parent: TableNode, count: number): TableNode {
  return startingAt(parent, () => Math.max(0, parent.rows.size - count));
}
