// The rows that a table has added, in this run and in those before. Cost: a copy of each for the table, and one for the log.

import type { Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import type { TableKind } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import { recentAmong } from "../../operators/parts/kept-rows.ts";
import type { RowSink } from "../../sources/input-table.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { type Edit, editOf } from "./edit.ts";
import type { Keeper } from "./keeper.ts";
import { sinkAfter } from "./replay.ts";
import type { Shape } from "./shape.ts";

/** A row that comes too old takes no room in the table, so in the log it must not count towards `maxRows`. */
function recordOf(context: OperatorContext, data: TableData, { types, limits }: Shape): Edit {
  const rows = recentAmong(context, data, limits, context.engine.clock.now());
  return editOf({ rows, columns: data.columns }, types);
}

/** Collects what a table adds, from its present rows on, for as long as the log takes to open. */
export function collectAdditions(source: TableNode, shape: Shape, edits: Edit[]): TableNode {
  const { rows, columns } = source;
  return new TableNode<Operator>(source.engine, { parents: [source] }, (context) => ({
    rows,
    columns: new Map(),
    kind: "general",
    sharesStorage: true,
    apply([{ added }]: readonly [TableUpdate]): Partial<TableUpdate> {
      if (added.size > 0) edits.push(recordOf(context, { rows: added, columns }, shape));
      return {};
    },
  }));
}

export class Recording implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind: TableKind;
  readonly sharesStorage = false;
  readonly polls = true;
  private hasWarned = false;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: Columns,
    readonly keeper: Keeper,
    readonly sink: RowSink,
  ) {
    this.rows = sink.rows;
    this.columns = sink.columns;
    this.kind = sink.kind;
  }

  apply([{ added, modified }]: readonly [TableUpdate]): Partial<TableUpdate> {
    const { keeper, sink } = this;
    if (keeper.failure !== undefined) throw keeper.failure;
    if (!this.context.isInitial && added.size > 0) this.record({ rows: added, columns: this.source });
    if (modified.size > 0 && !this.hasWarned) {
      this.hasWarned = true;
      const text = `recordTable ${JSON.stringify(keeper.name)} keeps rows as they were added, and not their later changes.`;
      keeper.engine.host.log("warn", `${text} To keep each state, record the table that brings the changes.`);
    }
    return sink.apply([]);
  }

  dispose(): void {
    void this.keeper.close();
  }

  private record(data: TableData): void {
    const edit = recordOf(this.context, data, this.keeper.shape);
    this.sink.add(data);
    this.keeper.append(edit);
  }
}

/** `fresh` is what `collectAdditions` has collected. */
export function recording(
  source: TableNode,
  keeper: Keeper,
  stored: readonly Edit[],
  fresh: readonly Edit[],
): TableNode<Recording> {
  const node = new TableNode(source.engine, { parents: [source], isTicking: true }, (context) => {
    const sink = sinkAfter(context, keeper.shape, [...stored, ...fresh]);
    return new Recording(context, visibleColumns(source.columns), keeper, sink);
  });
  keeper.start(node, node.operator.sink);
  for (const edit of fresh) keeper.append(edit);
  return node;
}
