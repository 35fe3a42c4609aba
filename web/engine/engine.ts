import type { Clock } from "../time/clock.ts";
import { MILLI } from "../time/duration.ts";
import type { KernelSource } from "../wasm/kernels.ts";
import { IdRange } from "../wasm/rows/rows.ts";
import { Wasm } from "../wasm/wasm.ts";
import { type CallSite, nestedSite, withCallSite } from "./errors/call-site.ts";
import { type WarningListener, Warnings } from "./errors/warnings.ts";
import { Meter } from "./graph/meter.ts";
import { Stalls } from "./graph/stalls.ts";
import type { TableUpdate } from "./graph/table-update.ts";
import { type GraphNode, UpdateGraph } from "./graph/update-graph.ts";
import type { Host } from "./host.ts";
import { Ambient } from "./scopes/ambient.ts";
import { HandleRegistry } from "./scopes/handle-registry.ts";
import type { Holding, LivenessScope } from "./scopes/liveness-scope.ts";
import { QueryScope } from "./scopes/query-scope.ts";

export const CYCLE_NANOS: bigint = 100n * MILLI;

export interface EngineOptions {
  readonly wasm: KernelSource;
  readonly clock: Clock;
  readonly host: Host;
  /** Fixes the random functions of formulas, and the delays of feeds. */
  readonly seed?: number | undefined;
  /** The script's variables, which formulas read. */
  readonly variables: ReadonlyMap<string, unknown>;
  /** Hears of each table or callback that fails, once any cycle is over. A table's dependents are not reported. */
  readonly onFailure: (error: Error) => void;
  readonly onWarning: WarningListener;
}

export interface EngineStats {
  /** Live ticking tables and listeners. */
  readonly nodes: number;
  /** WASM bytes in use. */
  readonly usedBytes: number;
  /** Cycles of the main graph. */
  readonly cycles: number;
}

export interface Outside {
  /** Whether it can bring rows at any time, and so keeps a run going. */
  readonly isConnection?: boolean;
  readonly hasUnsaved?: boolean;
  close(): void | Promise<void>;
}

/** All the state of one runtime's tables. Engines share nothing. */
export class Engine {
  /** The main graph. */
  readonly graph = new UpdateGraph("main");
  readonly clock: Clock;
  readonly host: Host;
  readonly variables: ReadonlyMap<string, unknown>;
  /** Those of each imported script. */
  readonly importedVariables: ReadonlyMap<string, unknown>[] = [];
  /** Set once a script is imported: what the formulas of a call see in the systemic context. */
  scopeAt: ((site: CallSite) => QueryScope) | undefined;
  readonly warnings: Warnings;
  readonly noUpdate: TableUpdate;
  /** What every random sequence of the runtime starts from. */
  readonly seed: bigint;
  /** The systemic context with no scope open, in which scripts, timers and cycles start. */
  readonly root: Ambient;
  ambient: Ambient;
  /** The cycles begun, in all graphs together. */
  cycle = 0;
  /** Where the API call that is under way was made. */
  callSite: CallSite | undefined;
  /** That call as a script might write it, which names the tables that it makes. */
  operation: string | undefined;
  readonly meter = new Meter();
  readonly stalls = new Stalls();
  /** While set, the clock runs no cycle. Timers go on. */
  isPaused = false;
  /** How many pieces of script are half-way through a call that blocks. The clock runs no cycle until there are none. */
  holds = 0;

  /** The same for every call that is under way, outermost first. */
  private readonly callSites: CallSite[] = [];
  private readonly handles = new HandleRegistry();
  private readonly onFailure: (error: Error) => void;
  private readonly failures: Error[] = [];
  private readonly cycleEndListeners = new Set<() => void>();
  /** Each graph that is ticking, with the function that stops it. */
  private readonly ticking = new Map<UpdateGraph, () => void>();
  private isInCycle = false;
  isClosed = false;
  /** Fires "change" when the engine is paused, resumed or closed, and "held" in place of a cycle that is held. */
  readonly events = new EventTarget();
  /** What is open beyond the engine, such as a connection or a save. Each is ended as the engine closes. */
  readonly outside = new Set<Outside>();
  private isResetDue = false;

  private constructor(
    readonly wasm: Wasm,
    options: EngineOptions,
  ) {
    this.clock = options.clock;
    this.host = options.host;
    this.variables = options.variables;
    this.root = new Ambient({ name: "systemic", scope: new QueryScope(options.variables), graph: this.graph });
    this.ambient = this.root;
    this.onFailure = options.onFailure;
    this.warnings = new Warnings(options.onWarning, this.callSites);
    const none = new IdRange(wasm, 0, 0);
    this.noUpdate = { added: none, removed: none, modified: none, modifiedColumns: new Set() };
    this.seed = seedBits(options.seed ?? Math.random());
    wasm.seedRandom(this.seed);
    this.startTicking(this.graph, CYCLE_NANOS);
  }

  static async create(options: EngineOptions): Promise<Engine> {
    return new Engine(await Wasm.load(options.wasm), options);
  }

  /** The variables that a formula compiled now would see. */
  get scope(): QueryScope {
    const { context } = this.ambient;
    return (context === this.root.context && this.scopeAt?.(this.callSite ?? new Error())) || context.scope;
  }

  /** Another graph. It takes a timer only while it has tables. */
  createGraph(name: string, periodNanos: bigint): UpdateGraph {
    const graph: UpdateGraph = new UpdateGraph(name, (isInUse) => {
      if (isInUse) this.startTicking(graph, periodNanos);
      else this.stopTicking(graph);
    });
    return graph;
  }

  /** Runs the body of an API function, so that its errors and its tables know the script's line. */
  call<Result>(body: () => Result, callSite: CallSite = new Error()): Result {
    const outer = this.callSite;
    // A script may make and release many tables without ever letting a cycle run.
    if (outer === undefined && !this.isInCycle) this.wasm.pool.collectIfDue();
    this.callSite = callSite;
    this.callSites.push(callSite);
    try {
      return body();
    } catch (thrown) {
      throw withCallSite(thrown, outer === undefined ? callSite : nestedSite(callSite, outer));
    } finally {
      this.callSite = outer;
      this.callSites.pop();
    }
  }

  /** The same for an API function that awaits, after which the stack no longer leads to the script. */
  async callAsync<Result>(body: () => Promise<Result>): Promise<Result> {
    const callSite = new Error();
    try {
      return await body();
    } catch (thrown) {
      throw withCallSite(thrown, callSite);
    }
  }

  within<Result>(ambient: Ambient, body: () => Result): Result {
    const outer = this.ambient;
    this.ambient = ambient;
    try {
      return body();
    } finally {
      this.ambient = outer;
    }
  }

  /** Makes `ambient` the current one until the returned function is called. */
  enter(ambient: Ambient): () => void {
    const outer = this.ambient;
    this.ambient = ambient;
    this.resetAmbientSoon();
    return () => {
      if (this.ambient.isInside(ambient)) this.ambient = outer;
    };
  }

  /** Gives a count to the innermost open scope, or with none open to its handle. */
  keep(holding: Holding, scope: LivenessScope | null | undefined = this.ambient.openScope()): void {
    (scope ?? this.handles).adopt(holding);
  }

  /** For a language that knows when a handle is lost: takes the handle's count, with no wait for the collector. */
  drop(handle: object): void {
    this.handles.drop(handle);
  }

  /** The script's handle of a table that the engine holds, such as a constituent. The API replaces this. */
  expose(_node: GraphNode): object | null {
    return null;
  }

  /** Calls `listener` after each whole cycle of any graph. What it throws is reported. Returns the function that stops it. */
  onCycleEnd(listener: () => void): () => void {
    this.cycleEndListeners.add(listener);
    return () => this.cycleEndListeners.delete(listener);
  }

  reportFailure(error: Error): void {
    if (this.isInCycle) this.failures.push(error);
    else if (!this.isClosed) this.onFailure(error);
  }

  stats(): EngineStats {
    // Letting objects go here would give a run that is watched a smaller heap than one that is not.
    if (!this.isInCycle) this.wasm.pool.collect(true);
    const nodes = [...this.ticking.keys()].reduce((total, graph) => total + graph.nodeCount, 0);
    return { nodes, usedBytes: this.wasm.usedBytes, cycles: this.graph.cycle };
  }

  /** The live tables and listeners that tick, in all graphs. */
  tickingNodes(): GraphNode[] {
    return [...this.ticking.keys()].flatMap((graph) => [...graph.nodes]);
  }

  setPaused(isPaused: boolean): void {
    this.isPaused = isPaused;
    this.events.dispatchEvent(new Event("change"));
  }

  /** Runs one cycle of each graph, even while paused. */
  step(): void {
    for (const graph of [...this.ticking.keys()]) this.runCycle(graph);
  }

  checkOpen(): void {
    if (this.isClosed) throw new Error("The runtime is closed.");
  }

  /** Stops at once, and resolves when what was still being saved is. */
  close(): Promise<unknown> {
    this.isClosed = true;
    for (const stop of this.ticking.values()) stop();
    this.events.dispatchEvent(new Event("change"));
    return Promise.all(Array.from([...this.outside], (each) => each.close()));
  }

  /** A plain callback, such as a timer's, has no frame to put aside what it leaves open. */
  private resetAmbientSoon(): void {
    if (this.isResetDue) return;
    this.isResetDue = true;
    void Promise.resolve().then(() => {
      this.isResetDue = false;
      this.ambient = this.root;
    });
  }

  private startTicking(graph: UpdateGraph, periodNanos: bigint): void {
    this.ticking.set(
      graph,
      this.clock.startCycles(periodNanos, () => {
        if (this.holds > 0) this.events.dispatchEvent(new Event("held"));
        else if (!this.isPaused) this.runCycle(graph, periodNanos);
      }),
    );
  }

  private stopTicking(graph: UpdateGraph): void {
    this.ticking.get(graph)?.();
    this.ticking.delete(graph);
  }

  private runCycle(graph: UpdateGraph, periodNanos?: bigint): void {
    const start = performance.now();
    // A script's last call may have left memory full of garbage, which would fail every table that grows.
    this.wasm.pool.collectIfDue();
    this.cycle++;
    this.isInCycle = true;
    this.within(this.root, () => graph.runCycle());
    this.isInCycle = false;
    this.wasm.pool.collectIfDue();
    this.stalls.sweep();
    this.meter.cycles++;
    this.meter.cycleMillis += performance.now() - start;
    for (const error of this.failures.splice(0)) this.onFailure(error);
    for (const listener of this.cycleEndListeners) {
      try {
        listener();
      } catch (thrown) {
        this.reportFailure(thrown instanceof Error ? thrown : new Error(String(thrown)));
      }
    }
    // Rendering and publishing hold up the next cycle just as the tables do.
    const millis = performance.now() - start;
    if (periodNanos !== undefined && millis * 1e6 > periodNanos) this.meter.lateMillis += millis;
  }
}

/** Every number, whole or not, gives a sequence of its own. */
function seedBits(seed: number): bigint {
  return new BigInt64Array(Float64Array.of(seed).buffer)[0] as bigint;
}
