import type { Clock } from "../time/clock.ts";
import { MILLI } from "../time/duration.ts";
import type { KernelSource } from "../wasm/kernels.ts";
import { IdRange } from "../wasm/rows.ts";
import { Wasm } from "../wasm/wasm.ts";
import { withCallSite } from "./call-site.ts";
import { HandleRegistry } from "./handle-registry.ts";
import type { Host } from "./host.ts";
import { QueryScope } from "./query-scope.ts";
import type { TableUpdate } from "./table-update.ts";
import { UpdateGraph } from "./update-graph.ts";

const CYCLE_NANOS = 100n * MILLI;

export interface EngineOptions {
  readonly wasm: KernelSource;
  readonly clock: Clock;
  readonly host: Host;
  /** Fixes the random functions of formulas. */
  readonly seed?: number | undefined;
  /** The script's variables, which formulas read. */
  readonly variables: ReadonlyMap<string, unknown>;
  /** Hears, once the cycle is over, of each table that failed in it. Its dependents are not reported. */
  readonly onFailure: (error: Error) => void;
}

export interface EngineStats {
  /** Live ticking tables. */
  readonly nodes: number;
  /** WASM bytes in use. */
  readonly usedBytes: number;
  /** Cycles run. */
  readonly cycles: number;
}

/** All the state of one runtime's tables. Engines share nothing. */
export class Engine {
  readonly graph = new UpdateGraph();
  readonly handles = new HandleRegistry();
  readonly clock: Clock;
  readonly host: Host;
  scope: QueryScope;
  readonly noUpdate: TableUpdate;
  /** Where the API call that is under way was made. */
  callSite: Error | undefined;

  private readonly onFailure: (error: Error) => void;
  private readonly failures: Error[] = [];
  private readonly cycleEndListeners = new Set<() => void>();
  private readonly stopCycles: () => void;
  private isClosed = false;

  private constructor(
    readonly wasm: Wasm,
    options: EngineOptions,
  ) {
    this.clock = options.clock;
    this.host = options.host;
    this.scope = new QueryScope(options.variables);
    this.onFailure = options.onFailure;
    const none = new IdRange(wasm, 0, 0);
    this.noUpdate = { added: none, removed: none, modified: none, modifiedColumns: new Set() };
    wasm.seedRandom(seedBits(options.seed ?? Math.random()));
    this.stopCycles = this.clock.startCycles(CYCLE_NANOS, () => this.runCycle());
  }

  static async create(options: EngineOptions): Promise<Engine> {
    return new Engine(await Wasm.load(options.wasm), options);
  }

  /** Runs the body of an API function, so that its errors and its tables know the script's line. */
  call<Result>(body: () => Result): Result {
    const outer = this.callSite;
    const callSite = new Error();
    this.callSite = callSite;
    try {
      return body();
    } catch (thrown) {
      throw withCallSite(thrown, callSite);
    } finally {
      this.callSite = outer;
    }
  }

  /** Runs `body` with other variables for its formulas. */
  withScope<Result>(scope: QueryScope, body: () => Result): Result {
    const outer = this.scope;
    this.scope = scope;
    try {
      return body();
    } finally {
      this.scope = outer;
    }
  }

  /** Calls `listener` after each whole cycle. Returns the function that stops it. */
  onCycleEnd(listener: () => void): () => void {
    this.cycleEndListeners.add(listener);
    return () => this.cycleEndListeners.delete(listener);
  }

  reportFailure(error: Error): void {
    this.failures.push(error);
  }

  stats(): EngineStats {
    this.wasm.pool.collect();
    return { nodes: this.graph.nodeCount, usedBytes: this.wasm.usedBytes, cycles: this.graph.cycle };
  }

  checkOpen(): void {
    if (this.isClosed) throw new Error("The runtime is closed.");
  }

  close(): void {
    this.isClosed = true;
    this.stopCycles();
  }

  private runCycle(): void {
    this.graph.runCycle();
    this.wasm.pool.collectIfDue();
    for (const error of this.failures.splice(0)) this.onFailure(error);
    for (const listener of this.cycleEndListeners) listener();
  }
}

/** Every number, whole or not, gives a sequence of its own. */
function seedBits(seed: number): bigint {
  return new BigInt64Array(Float64Array.of(seed).buffer)[0] as bigint;
}
