import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Columns } from "../columns/column.ts";
import type { Engine } from "../engine.ts";
import { type CallSite, withCallSite } from "../errors/call-site.ts";
import { checkColumnCount, whileGrowing } from "../errors/limits.ts";
import { LivenessReferent } from "../scopes/liveness.ts";
import type { TableActivity } from "./meter.ts";
import { type Operator, OperatorContext } from "./operator.ts";
import { isAddOnly, type TableKind } from "./table-kind.ts";
import { isEmptyUpdate, modifiesAny, type TableUpdate } from "./table-update.ts";
import type { GraphNode, Outcome, UpdateGraph } from "./update-graph.ts";

export interface NodeOptions {
  readonly parents?: readonly TableNode[];
  /** By default a table ticks if any parent does. */
  readonly isTicking?: boolean;
  /** By default that of its ticking parents, or with none that of the current execution context. */
  readonly graph?: UpdateGraph;
}

/** A table inside the engine: an operator, its place in the graph, and its memory. */
export class TableNode<Op extends Operator = Operator> extends LivenessReferent implements GraphNode {
  readonly operator: Op;
  readonly isTicking: boolean;
  readonly graph: UpdateGraph;
  /** The parents that this table keeps live. A static table with storage of its own has none. */
  parents: readonly TableNode[];
  /** The table that this one stands for without keeping it live. Such a table has no parent, and yet is no source. */
  standsFor: TableNode | undefined;
  /** What this cycle did to the table, or null. */
  update: TableUpdate | null = null;
  error: Error | null = null;
  /** Goes up whenever the rows, values or error change. */
  version = 0;
  readonly activity: TableActivity = { rowsChanged: 0, millis: 0 };
  /** The call that made it, if a script did. */
  readonly operation: string | undefined;
  /** Kept only for a ticking table, which can fail later. */
  readonly callSite: CallSite | undefined;

  private readonly context: OperatorContext;

  /** Builds and fills a table. If that throws, nothing of it is left. */
  constructor(
    readonly engine: Engine,
    { parents = [], isTicking, graph }: NodeOptions,
    build: (context: OperatorContext) => Op,
  ) {
    super();
    engine.checkOpen();
    for (const parent of parents) {
      parent.checkRuntime(engine);
      parent.prepareToRead();
    }
    this.isTicking = isTicking ?? parents.some((parent) => parent.isTicking);
    this.graph = graph ?? parents.find((parent) => parent.isTicking)?.graph ?? engine.ambient.context.graph;
    for (const parent of parents) this.checkSameGraph(parent);
    // Only the text is kept. An Error holds on to the `this` of each frame, which would keep tables from being freed.
    this.callSite = this.isTicking ? { stack: engine.callSite?.stack } : undefined;
    this.operation = engine.operation;
    this.context = new OperatorContext(engine, this.isTicking, this);
    // A script's function in a formula could release a parent while this is being filled.
    this.parents = parents;
    for (const parent of parents) parent.retain();
    if (this.isTicking) this.graph.add(this, parents);
    try {
      this.operator = engine.wasm.scratch.scoped(() => build(this.context));
      checkColumnCount(this.operator.columns);
      this.apply(parents.map((parent) => ({ ...engine.noUpdate, added: parent.rows })));
    } catch (error) {
      for (const held of [...this.shutDown(), ...parents]) held.release();
      throw error;
    }
    this.context.isInitial = false;
    this.context.cycleMemory.clear();
    if (!this.isTicking) this.context.stateMemory.clear();

    this.graph.schedule(this, this.operator.polls ? "everyCycle" : this.operator.waits ? "whenWoken" : "onChange");
    if (this.isTicking || this.operator.sharesStorage) return;
    this.parents = [];
    for (const parent of parents) parent.release();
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

  /** The only columns that a sort may use, or undefined if any will do. A table inherits it from its first parent. */
  get sortableColumns(): ReadonlySet<string> | undefined {
    let node: TableNode | undefined = this;
    while (node?.operator.sharesStorage && node.operator.sortableColumns === undefined) node = node.parents[0];
    return node?.operator.sortableColumns;
  }

  /** Its parents, and the tables that it has taken up since. */
  get inputs(): TableNode[] {
    return [...new Set([...this.parents, ...(this.context.dependencies.watchedTables as Iterable<TableNode>)])];
  }

  override get bytes(): number {
    return this.context.bytes + (this.operator.expectedBytes ?? 0);
  }

  /** Brings the table up to date if a cycle is under way, and throws if it cannot be read. */
  prepareToRead(): void {
    this.engine.checkOpen();
    if (!this.isLive)
      throw new Error("This table was released with its liveness scope. Use scope.preserve(table) to keep it.");
    // A table that runs ahead of its turn must not see the reader's context or scope.
    if (this.graph.isInCycle) this.engine.within(this.engine.root, () => this.graph.bringUpToDate(this));
    if (this.error !== null) throw new Error(`This table has failed: ${this.error.message}`, { cause: this.error });
  }

  checkRuntime(engine: Engine): void {
    if (this.engine !== engine) throw new Error("Tables of different runtimes cannot be combined.");
  }

  checkSameGraph(other: TableNode): void {
    if (!this.isTicking || !other.isTicking || other.graph === this.graph) return;
    throw new Error(
      `Ticking tables of the update graphs "${this.graph.name}" and "${other.graph.name}" cannot be combined. A snapshot() of one can.`,
    );
  }

  run(changedParents: readonly GraphNode[]): Outcome {
    // Until the cycle ends, its memory is in use, even if a script's callback releases it.
    this.retain();
    const changed = changedParents as readonly TableNode[];
    this.context.dependencies.changed = changed;
    this.error = changed.find((parent) => parent.error !== null)?.error ?? null;
    const { meter } = this.engine;
    const start = meter.timesTables ? performance.now() : undefined;
    try {
      if (this.error === null) this.update = this.apply(this.parents.map((parent) => parent.updateOrNone));
    } catch (thrown) {
      this.error = withCallSite(thrown, this.callSite);
      this.engine.reportFailure(this.error);
    }
    if (start !== undefined) this.activity.millis += performance.now() - start;
    if (this.update === null && this.error === null) return "unchanged";
    const { added, removed, modified } = this.updateOrNone;
    this.activity.rowsChanged += added.size + removed.size + modified.size;
    if (this.parents.length === 0 && !this.standsFor) meter.sourceRows += added.size + modified.size;
    this.version++;
    if (this.error !== null) this.operator.onFailure?.(this.error);
    return this.error === null ? "changed" : "failed";
  }

  endCycle(): void {
    this.update = null;
    this.context.cycleMemory.clear();
    this.context.dependencies.endCycle();
    // By now every dependent has failed too, so nothing can read a failed table's memory.
    if (this.error !== null) for (const held of this.shutDown()) held.release();
    this.release();
  }

  protected destroy(): readonly LivenessReferent[] {
    this.version++;
    return [...this.shutDown(), ...this.parents];
  }

  private get updateOrNone(): TableUpdate {
    return this.update ?? this.engine.noUpdate;
  }

  private apply(updates: readonly TableUpdate[]): TableUpdate | null {
    const { noUpdate, wasm } = this.engine;
    const step = (): Partial<TableUpdate> => wasm.scratch.scoped(() => this.operator.apply(updates));
    const update = { ...noUpdate, ...(this.isTicking && isAddOnly(this.kind) ? whileGrowing(step) : step()) };
    // Nobody reads the first update, and counting its rows could force work that is meant to wait.
    if (this.context.isInitial) return null;
    // A change to columns that this table does not have is no change.
    if (!modifiesAny(update, this.columns.values())) update.modified = noUpdate.modified;
    return isEmptyUpdate(update) ? null : update;
  }

  /** Returns the tables that the operator held, for the caller to release. */
  private shutDown(): LivenessReferent[] {
    this.graph.remove(this);
    // There is no operator if its constructor threw.
    this.operator?.dispose?.();
    this.context.dispose();
    return this.context.dependencies.takeAll();
  }
}
