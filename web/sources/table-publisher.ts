// A blink table that a script feeds. All that is added between two cycles shows for one cycle.

import { type Columns, omitColumns, schemaDifference } from "../engine/columns/column.ts";
import { ColumnStore, type TableData } from "../engine/columns/column-store.ts";
import type { Engine } from "../engine/engine.ts";
import type { Operator, OperatorContext } from "../engine/graph/operator.ts";
import { TableNode } from "../engine/graph/table-node.ts";
import type { TableUpdate } from "../engine/graph/table-update.ts";
import type { LivenessReferent } from "../engine/scopes/liveness.ts";
import type { RowSet } from "../wasm/rows/row-set.ts";
import { BlinkRows } from "./blink-rows.ts";
import { callReporting } from "./callback.ts";
import { Staging } from "./staging.ts";

export interface PublisherCallbacks {
  /** Runs at the start of each cycle, in time to add rows to it. */
  readonly onFlush: (() => void) | undefined;
  /** Whether `onFlush` only hands over rows that came by themselves, as a feed's does. */
  readonly isFed?: boolean;
  /** Runs once, when the table fails or is released. */
  readonly onShutdown: (() => void) | undefined;
}

class Publisher implements Operator {
  readonly rows: RowSet;
  readonly columns: Columns;
  readonly kind = "blink";
  readonly sharesStorage = false;
  readonly polls = true;
  readonly staging: Staging;
  /** Fails the table in the next cycle. */
  failure: Error | undefined;
  private readonly blink: BlinkRows;
  private readonly store: ColumnStore;

  constructor(
    private readonly context: OperatorContext,
    schema: Columns,
    private readonly onFlush: (() => void) | undefined,
    readonly followsClock: boolean,
  ) {
    this.blink = new BlinkRows(context);
    this.rows = this.blink.rows;
    this.store = new ColumnStore(context, schema);
    this.columns = this.store.columns;
    this.staging = new Staging(context, this.columns);
  }

  apply(): Partial<TableUpdate> {
    const { staging, store } = this;
    if (!this.context.isInitial && this.failure === undefined) this.onFlush?.();
    if (this.failure !== undefined) throw this.failure;
    const { added, removed } = this.blink.replace(staging.rows.size);
    store.remove(removed);
    if (added.size === 0) return { removed };
    store.insertAll(added.first, staging);
    staging.clear();
    return { added, removed };
  }
}

export class PublisherNode extends TableNode<Publisher> {
  /** Whether rows are still taken. */
  isOpen = true;
  private readonly onShutdown: (() => void) | undefined;

  constructor(
    engine: Engine,
    private readonly name: string,
    schema: Columns,
    { onFlush, isFed, onShutdown }: PublisherCallbacks,
  ) {
    super(
      engine,
      { isTicking: true },
      (context) => new Publisher(context, schema, onFlush, onFlush !== undefined && !isFed),
    );
    this.onShutdown = onShutdown;
  }

  /** Takes the table's columns from `data` by name, and ignores its others. */
  add(data: TableData): void {
    const wanted = omitColumns(data.columns, { has: (name) => !this.columns.has(name) });
    const difference = schemaDifference(this.columns, wanted);
    if (difference !== null) throw new Error(`The publisher "${this.name}" cannot take these rows: ${difference}.`);
    this.operator.staging.add(data);
  }

  fail(error: Error): void {
    if (!this.isOpen) return;
    this.operator.failure = error;
    this.close();
  }

  override endCycle(): void {
    super.endCycle();
    if (this.error !== null) this.close();
  }

  protected override destroy(): readonly LivenessReferent[] {
    this.close();
    return super.destroy();
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    callReporting(this.engine, () => this.onShutdown?.());
  }
}
