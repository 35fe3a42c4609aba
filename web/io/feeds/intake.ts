// The table of a feed, which takes rows between cycles.

import type { Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate } from "../../engine/graph/table-update.ts";
import type { Expression } from "../../formula/expression.ts";
import { blinkToAppendOnly } from "../../operators/blink.ts";
import { compileFilter } from "../../operators/conditions/filter.ts";
import { parseFilters } from "../../operators/conditions/filter-spec.ts";
import { KeptRows } from "../../operators/parts/kept-rows.ts";
import { ringTable } from "../../operators/ring.ts";
import { KeyedInput, type RowSink } from "../../sources/input-table.ts";
import { PublisherNode } from "../../sources/table-publisher.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import type { RowOptions } from "./options.ts";

export interface Intake {
  /** Its maker holds one count. */
  readonly node: TableNode;
  /** The node that the rows enter by. */
  readonly source: TableNode;
  /** If this throws, nothing has changed. */
  add(data: TableData): void;
  /** Null is no rows. If this throws, nothing has changed. */
  replace?(data: TableData | null): void;
  fail(error: Error): void;
}

export interface IntakeEvents {
  /** A cycle is taking the rows that wait. */
  onFlush(): void;
  /** The table has failed, or was released. */
  onShutdown(): void;
}

class KeyedFeedRows extends KeyedInput {
  private readonly deletes: Expression | undefined;

  constructor(context: OperatorContext, columns: Columns, keys: readonly string[], deleteWhen: string | undefined) {
    super(context, { rows: new IdRange(context.wasm, 0, 0), columns }, keys);
    if (deleteWhen !== undefined) this.deletes = compileFilter(context, this, parseFilters([deleteWhen])).expression;
  }

  /** The table now has the last row of each key, so that one decides. */
  protected override onWritten(ids: Batch): void {
    if (this.deletes !== undefined) this.keyed.groups.setRows(ids.filter(this.deletes.read(ids, false)), 0);
  }
}

function stateIntake(engine: Engine, schema: Columns, options: RowOptions, events: IntakeEvents): Intake {
  const keys = [options.keyCols ?? []].flat();
  let failure: Error | undefined;
  let sink!: Required<Pick<RowSink, "clear">> & RowSink;
  const node = new TableNode<Operator>(engine, { isTicking: true }, (context) => {
    sink =
      keys.length > 0
        ? new KeyedFeedRows(context, schema, keys, options.deleteWhen)
        : new KeptRows(context, schema, { maxRows: options.capacity });
    const apply = (): Partial<TableUpdate> => {
      if (failure !== undefined) throw failure;
      if (!context.isInitial) events.onFlush();
      return sink.apply([]);
    };
    return {
      rows: sink.rows,
      columns: sink.columns,
      kind: "general",
      sharesStorage: false,
      polls: true,
      apply,
      dispose: events.onShutdown,
    };
  });
  return {
    node,
    source: node,
    add: (data) => sink.add(data),
    replace(data): void {
      // Only reading the rows shows that they are good.
      if (data !== null) sink.add(data);
      sink.clear();
      if (data !== null) sink.add(data);
    },
    fail(error): void {
      failure = error;
    },
  };
}

function keepRows(source: TableNode, { capacity }: RowOptions): TableNode {
  try {
    return capacity === undefined
      ? blinkToAppendOnly(source, Number.MAX_SAFE_INTEGER)
      : ringTable(source, capacity, true);
  } finally {
    source.release();
  }
}

export function createIntake(
  engine: Engine,
  name: string,
  schema: Columns,
  options: RowOptions,
  events: IntakeEvents,
): Intake {
  if ([options.keyCols ?? []].flat().length > 0 || options.resetWhen !== undefined)
    return stateIntake(engine, schema, options, events);
  const source = new PublisherNode(engine, name, schema, { ...events, isFed: true });
  const node = options.kind === "blink" ? source : keepRows(source, options);
  return { node, source, add: (data) => source.add(data), fail: (error) => source.fail(error) };
}
