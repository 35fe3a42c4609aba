import type { RowSet } from "../wasm/row-set.ts";
import { type CallSite, withCallSite } from "./call-site.ts";
import type { Columns } from "./column.ts";
import type { Engine } from "./engine.ts";
import { LivenessReferent } from "./liveness.ts";
import { type Operator, OperatorContext } from "./operator.ts";
import type { TableKind } from "./table-kind.ts";
import { isEmptyUpdate, modifiesAny, type TableUpdate } from "./table-update.ts";
import type { GraphNode } from "./update-graph.ts";

export interface NodeOptions {
  readonly parents?: readonly TableNode[];
  /** By default a table ticks if any parent does. */
  readonly isTicking?: boolean;
}

/** A table inside the engine: an operator, its place in the graph, and its memory. */
export class TableNode<Op extends Operator = Operator> extends LivenessReferent implements GraphNode {
  readonly operator: Op;
  readonly isTicking: boolean;
  /** What this cycle did to the table, or null. */
  update: TableUpdate | null = null;
  error: Error | null = null;
  /** Goes up whenever the rows, values or error change. */
  version = 0;

  private readonly context: OperatorContext;
  private readonly callSite: CallSite | undefined;
  private retained: readonly TableNode[] = [];

  /** Builds and fills a table. If that throws, nothing of it is left. */
  constructor(
    readonly engine: Engine,
    { parents = [], isTicking }: NodeOptions,
    build: (context: OperatorContext) => Op,
  ) {
    super();
    engine.checkOpen();
    for (const parent of parents) {
      if (parent.engine !== engine) throw new Error("Tables of different runtimes cannot be combined.");
      parent.prepareToRead();
    }
    this.isTicking = isTicking ?? parents.some((parent) => parent.isTicking);
    // Only the text is kept. An Error holds on to the `this` of each frame, which would keep tables from being freed.
    this.callSite = this.isTicking ? { stack: engine.callSite?.stack } : undefined;
    this.context = new OperatorContext(engine, this.isTicking);
    try {
      this.operator = engine.wasm.scratch.scoped(() => build(this.context));
      this.apply(parents.map((parent) => ({ ...engine.noUpdate, added: parent.rows })));
    } catch (error) {
      this.context.dispose();
      throw error;
    }
    this.context.isInitial = false;
    this.context.cycleMemory.clear();
    if (!this.isTicking) this.context.stateMemory.clear();

    if (this.isTicking || this.operator.sharesStorage) this.retained = parents;
    for (const parent of this.retained) parent.retain();
    if (this.isTicking) engine.graph.add(this, parents, this.operator.polls ?? false);
  }

  get rows(): RowSet {
    return this.operator.rows;
  }

  get columns(): Columns {
    return this.operator.columns;
  }

  get kind(): TableKind {
    return this.isTicking ? this.operator.kind : "static";
  }

  /** The WASM memory that this node owns. */
  get bytes(): number {
    return this.context.bytes;
  }

  /** Brings the table up to date if a cycle is under way, and throws if it cannot be read. */
  prepareToRead(): void {
    this.engine.checkOpen();
    if (!this.isLive) throw new Error("This table was released.");
    this.engine.graph.bringUpToDate(this);
    if (this.error !== null) throw new Error(`This table has failed: ${this.error.message}`, { cause: this.error });
  }

  run(): boolean {
    this.error = this.retained.find((parent) => parent.error !== null)?.error ?? null;
    try {
      if (this.error === null) this.update = this.apply(this.retained.map((parent) => parent.updateOrNone));
    } catch (thrown) {
      this.error = withCallSite(thrown, this.callSite);
      this.engine.reportFailure(this.error);
    }
    if (this.update === null && this.error === null) return false;
    this.version++;
    return true;
  }

  endCycle(): void {
    this.update = null;
    if (!this.isLive) return;
    // By now every dependent has failed too, so nothing can read a failed table's memory.
    if (this.error === null) this.context.cycleMemory.clear();
    else this.shutDown();
  }

  protected destroy(): readonly TableNode[] {
    this.shutDown();
    return this.retained;
  }

  private get updateOrNone(): TableUpdate {
    return this.update ?? this.engine.noUpdate;
  }

  private apply(updates: readonly TableUpdate[]): TableUpdate | null {
    const { noUpdate, wasm } = this.engine;
    const update = { ...noUpdate, ...wasm.scratch.scoped(() => this.operator.apply(updates)) };
    // A change to columns that this table does not have is no change.
    if (!modifiesAny(update, this.columns.values())) update.modified = noUpdate.modified;
    return isEmptyUpdate(update) ? null : update;
  }

  private shutDown(): void {
    this.engine.graph.remove(this);
    this.context.dispose();
  }
}
