// A table whose rows come from a function, again and again. A refresh is by position, and reports only the rows that
// differ. Cost: the function, and a pass over the table that it returns.

import { type Column, type Columns, schemaDifference } from "../engine/columns/column.ts";
import { ColumnStore } from "../engine/columns/column-store.ts";
import { visibleColumns } from "../engine/columns/format-column.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import { isEmptyUpdate, type TableUpdate } from "../engine/graph/table-update.ts";
import { IdSet } from "../wasm/rows/id-set.ts";
import { IdRange } from "../wasm/rows/rows.ts";

/** A table that the function returned, to copy and then give back. */
export interface Generated {
  readonly node: TableNode;
  release(): void;
}

export interface Generator {
  /** Calls the function. The promise of an async one settles between cycles. */
  generate(): Generated | Promise<Generated>;
  /** If present, a refresh that goes wrong leaves the table as it is, instead of failing it. */
  readonly onError: ((error: Error) => void) | undefined;
  readonly sources: readonly TableNode[];
  readonly intervalNanos: bigint | undefined;
}

/** An async refresh: under way, or ready for the next cycle, which `take` gives its result or its error. */
interface Flight {
  take?: () => Generated;
  discard?: () => void;
}

class GeneratedTable implements Operator {
  readonly rows: IdSet;
  readonly columns: Columns;
  readonly kind = "general";
  readonly sharesStorage = false;
  readonly polls = true;
  private readonly store: ColumnStore;
  private dueAt: bigint | undefined;
  private isWanted = false;
  private flight: Flight | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly generator: Generator,
    first: TableNode,
  ) {
    this.rows = new IdSet(context.memory);
    this.store = new ColumnStore(context, first.columns);
    this.columns = this.store.columns;
    this.rows.append(this.store.insertAll(0, first));
    if (generator.intervalNanos !== undefined) this.dueAt = context.engine.clock.now() + generator.intervalNanos;
  }

  get followsClock(): boolean {
    return this.dueAt !== undefined;
  }

  apply(updates: readonly TableUpdate[]): Partial<TableUpdate> {
    if (this.context.isInitial) return { added: this.rows };
    // The timetable moves on even while a refresh is already wanted, or one more would follow it.
    if (this.isIntervalOver() || !updates.every(isEmptyUpdate)) this.isWanted = true;
    const generated = this.next();
    try {
      return generated === undefined ? {} : this.copy(generated.node);
    } finally {
      generated?.release();
    }
  }

  dispose(): void {
    this.flight?.discard?.();
    this.flight = undefined;
  }

  private isIntervalOver(): boolean {
    const { intervalNanos = 0n } = this.generator;
    const now = this.context.engine.clock.now();
    if (this.dueAt === undefined || now < this.dueAt) return false;
    this.dueAt += ((now - this.dueAt) / intervalNanos + 1n) * intervalNanos;
    return true;
  }

  /** The table to copy in this cycle, if there is one. */
  private next(): Generated | undefined {
    let generated: Generated | undefined;
    try {
      generated = this.flight === undefined ? this.startIfWanted() : this.land(this.flight);
      if (generated !== undefined) this.checkSchema(generated.node);
      return generated;
    } catch (thrown) {
      generated?.release();
      if (this.generator.onError === undefined) throw thrown;
      this.generator.onError(thrown instanceof Error ? thrown : new Error(String(thrown)));
      return undefined;
    }
  }

  /** The function has been async, so a refresh that was wanted meanwhile can start in the cycle that this one lands. */
  private land({ take }: Flight): Generated | undefined {
    if (take === undefined) return undefined;
    this.flight = undefined;
    if (this.isWanted) this.launch(new Promise((resolve) => resolve(this.generator.generate())));
    return take();
  }

  private startIfWanted(): Generated | undefined {
    if (!this.isWanted) return undefined;
    this.isWanted = false;
    const result = this.generator.generate();
    if (!(result instanceof Promise)) return result;
    this.launch(result);
    return undefined;
  }

  private launch(result: Promise<Generated>): void {
    const flight: Flight = {};
    this.flight = flight;
    this.isWanted = false;
    const succeed = (generated: Generated): void => {
      flight.take = () => generated;
      flight.discard = () => generated.release();
      if (this.flight !== flight) generated.release();
    };
    result.then(succeed, (error: unknown) => {
      flight.take = () => {
        throw error;
      };
    });
  }

  private checkSchema(node: TableNode): void {
    node.prepareToRead();
    const difference = schemaDifference(visibleColumns(this.columns), visibleColumns(node.columns));
    if (difference !== null) throw new Error(`The generated table must keep its columns, but now ${difference}.`);
  }

  private copy(source: TableNode): TableUpdate {
    const { context, rows, store } = this;
    const shared = Math.min(rows.size, source.rows.size);
    const changed = new IdSet(context.cycleMemory);
    const modifiedColumns = new Set<Column>();
    const overlap = new IdRange(context.wasm, 0, shared);
    for (const [name, column] of store.columns) {
      const original = source.columns.get(name);
      if (original === undefined) continue;
      overlap.forEachBatch((ids, position) => {
        const differing = ids.filter(column.refresh(ids, original.read(source.rows.read(position, ids.count), false)));
        changed.add(differing);
        if (differing.count > 0) modifiedColumns.add(column);
      });
    }
    const removed = new IdRange(context.wasm, shared, rows.size - shared);
    const added = store.insertAll(shared, {
      rows: source.rows.slice(shared, source.rows.size),
      columns: source.columns,
    });
    rows.remove(removed);
    store.remove(removed);
    rows.append(added);
    return { added, removed, modified: changed, modifiedColumns };
  }
}

/** `first` is the result of the function's first call, which it releases. */
export function generatedTable(generator: Generator, first: Generated): TableNode {
  const { sources, intervalNanos } = generator;
  const isTicking = intervalNanos !== undefined || sources.some((source) => source.isTicking);
  try {
    first.node.prepareToRead();
    return new TableNode(
      first.node.engine,
      { parents: sources, isTicking },
      (context) => new GeneratedTable(context, generator, first.node),
    );
  } finally {
    first.release();
  }
}
