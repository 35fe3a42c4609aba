import { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import type { Wasm } from "../../wasm/wasm.ts";
import type { Columns } from "../columns/column.ts";
import { StoredColumn } from "../columns/stored-column.ts";
import type { Engine } from "../engine.ts";
import type { DataType } from "../types/data-type.ts";
import { Dependencies, type Dependency } from "./dependencies.ts";
import type { TableKind } from "./table-kind.ts";
import type { TableUpdate } from "./table-update.ts";

/**
 * The contract of every source and operator.
 *
 * The constructor checks its arguments and describes the table. `apply` is then called once with each parent's
 * rows as added, and after that in every cycle in which a parent changed, so a static table is the same code with one
 * update. The engine sees to the rest: the order of calls, failure, liveness, and freeing memory.
 */
export interface Operator {
  readonly rows: RowSet;
  readonly columns: Columns;

  /** Ignored for a static table. */
  readonly kind: TableKind;

  /** Whether the rows or columns read a parent's memory. If not, a static result lets its parents go. */
  readonly sharesStorage: boolean;

  /** Whether `apply` runs in every cycle, as for a source. */
  readonly polls?: boolean;

  /** Whether the passing of time alone will still bring it rows. */
  readonly followsClock?: boolean;

  /** Whether `apply` runs only when a parent wakes it through the graph, instead of at each of their changes. */
  readonly waits?: boolean;

  /** The memory that work which it has put off may yet take. */
  readonly expectedBytes?: number;

  readonly sortableColumns?: ReadonlySet<string> | undefined;

  /**
   * Takes one update for each parent, all of which are already in their new state, and says what changed here.
   * It costs O(changed rows × log size), and loops over batches, never over rows.
   */
  apply(updates: readonly TableUpdate[]): Partial<TableUpdate>;

  /** Hears that the table has failed, by its own fault or a parent's. It must not throw. */
  onFailure?(error: Error): void;

  /** Lets go of what is neither memory nor a dependency, once the table has failed or is released. */
  dispose?(): void;
}

/** What the engine gives an operator to work with. */
export class OperatorContext {
  readonly wasm: Wasm;
  readonly dependencies: Dependencies;
  /** For rows and columns. It lasts as long as the table. */
  readonly memory: MemoryOwner;
  /** For what only `apply` needs. A static table loses it after its one update. */
  readonly stateMemory: MemoryOwner;
  /** For updates and previous values. It is cleared when the cycle ends. */
  readonly cycleMemory: MemoryOwner;
  /** True until the first `apply` has returned. */
  isInitial = true;
  private readonly owners = new Set<MemoryOwner>();

  constructor(
    readonly engine: Engine,
    readonly isTicking: boolean,
    node?: Dependency,
  ) {
    this.wasm = engine.wasm;
    this.dependencies = new Dependencies(node);
    try {
      this.memory = this.createMemory();
      this.stateMemory = this.createMemory();
      this.cycleMemory = this.createMemory();
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  get bytes(): number {
    return [...this.owners].reduce((total, owner) => total + owner.bytes, 0);
  }

  /** Memory that the operator may clear whenever it likes. It goes with the table at the latest. */
  createMemory(): MemoryOwner {
    const owner = new MemoryOwner(this.wasm);
    this.owners.add(owner);
    return owner;
  }

  /** Makes memory that was filled before the table existed last as long as the table. */
  takeOver(other: OperatorContext, owner: MemoryOwner): void {
    other.owners.delete(owner);
    this.owners.add(owner);
  }

  disposeMemory(owner: MemoryOwner): void {
    owner.dispose();
    this.owners.delete(owner);
  }

  /** An empty list that lasts until the cycle ends. */
  createList(): IdList {
    return new IdList(this.cycleMemory);
  }

  createColumn(type: DataType, memory: MemoryOwner = this.memory): StoredColumn {
    return new StoredColumn(type, memory, this.cycleMemory);
  }

  dispose(): void {
    for (const owner of this.owners) owner.dispose();
  }
}
