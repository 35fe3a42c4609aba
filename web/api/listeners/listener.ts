import type { Engine } from "../../engine/engine.ts";
import { type CallSite, withCallSite } from "../../engine/errors/call-site.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import type { TableUpdate as Update } from "../../engine/graph/table-update.ts";
import { Ambient } from "../../engine/scopes/ambient.ts";
import { LivenessReferent } from "../../engine/scopes/liveness.ts";
import { observe } from "../../operators/observer.ts";
import { callReporting } from "../../sources/callback.ts";
import { functionOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";
import { declareReferent } from "../scopes/referents.ts";
import type { Table } from "../table/table.ts";
import { nodeOf } from "../table/table-handle.ts";
import { TableUpdate } from "./table-changes.ts";

export type Listener<Updates> =
  | ((update: Updates, isReplay: boolean) => unknown)
  | { onUpdate(update: Updates, isReplay: boolean): unknown; onError?(error: Error): unknown };

/** Each table's update, or null if it did not change in this cycle. */
export type MergedUpdates = Map<Table, TableUpdate | null>;

export interface ListenOptions {
  /** Make one call at once, with all the current rows as added. */
  readonly doReplay?: boolean;
  /** Other tables to bring up to date before each call. */
  readonly dependencies?: OneOrMany<Table>;
  /** For messages. */
  readonly description?: string;
  /** Hears why the listener stopped, instead of the console: it threw, or a table failed. */
  readonly onError?: (error: Error) => unknown;
}

interface Registration {
  readonly tables: readonly [Table, ...Table[]];
  readonly dependencies: readonly Table[];
  readonly description: string | undefined;
  readonly deliver: (updates: readonly (TableUpdate | null)[], isReplay: boolean) => unknown;
  readonly onError: ((error: Error) => unknown) | undefined;
}

/** A listener between a start and a stop. The graph holds its node, so it runs even if its handle is dropped. */
interface Run {
  node?: TableNode;
}

class Subscription extends LivenessReferent {
  run: Run | undefined;
  private readonly ambient: Ambient;
  private readonly callSite: CallSite;

  constructor(
    readonly engine: Engine,
    private readonly registration: Registration,
  ) {
    super();
    this.ambient = new Ambient(engine.ambient.context);
    this.callSite = { stack: engine.callSite?.stack };
  }

  start(replays: boolean): void {
    if (!this.isLive) throw new Error("This listener was released with its liveness scope. Use preserve to keep it.");
    if (this.run !== undefined) throw new Error("This listener is already started.");
    const { tables, dependencies } = this.registration;
    const [first, ...others] = tables;
    const run: Run = {};
    this.run = run;
    try {
      run.node = observe({
        tables: [nodeOf(first), ...others.map(nodeOf)],
        dependencies: dependencies.map(nodeOf),
        replays,
        onUpdate: (updates, isReplay) => this.deliver(run, updates, isReplay),
        onFailure: (error) => this.fail(run, error, false),
      });
    } catch (error) {
      this.run = undefined;
      throw error;
    }
    // The replay may have stopped it.
    if (this.run !== run) run.node.release();
  }

  stop(): void {
    const node = this.run?.node;
    this.run = undefined;
    node?.release();
  }

  protected destroy(): LivenessReferent[] {
    this.stop();
    return [];
  }

  private deliver(run: Run, updates: readonly (Update | null)[], isReplay: boolean): void {
    if (this.run !== run) return;
    const { tables, deliver } = this.registration;
    let isCurrent = true;
    const views = updates.map(
      (update, index) => update && new TableUpdate(nodeOf(tables[index]).columns, update, () => isCurrent),
    );
    try {
      const result = this.engine.within(this.ambient, () => deliver(views, isReplay));
      if (result instanceof Promise) result.catch((error) => this.fail(run, error, true));
    } catch (error) {
      this.fail(run, error, true);
    } finally {
      isCurrent = false;
    }
  }

  /** A table's failure is on the console already. */
  private fail(run: Run, thrown: unknown, isOwnFault: boolean): void {
    if (this.run === run) this.stop();
    const { description, onError } = this.registration;
    const error = withCallSite(thrown, undefined);
    if (onError !== undefined) {
      callReporting(this.engine, () => this.engine.within(this.ambient, () => onError(error)));
    } else if (isOwnFault) {
      const name = description === undefined ? "A listener" : `The listener "${description}"`;
      const report = new Error(`${name} threw, and has stopped: ${error.message}`, { cause: error });
      this.engine.reportFailure(withCallSite(report, { stack: `${error.stack}\n${this.callSite.stack}` }));
    }
  }
}

/** Stops and restarts a listener. */
export class ListenerHandle {
  readonly #subscription: Subscription;

  /** @internal */
  constructor(engine: Engine, registration: Registration, doReplay: boolean) {
    this.#subscription = new Subscription(engine, registration);
    this.#subscription.start(doReplay);
    const holding = { referent: this.#subscription };
    declareReferent(this, [holding]);
    engine.keep(holding);
  }

  /** Whether it is listening. */
  get isStarted(): boolean {
    return this.#subscription.run !== undefined;
  }

  /**
   * Starts a stopped listener again. It does not hear of what happened meanwhile, unless it asks for a replay.
   * @example handle.start({ doReplay: true });
   */
  start(options?: { readonly doReplay?: boolean }): void {
    this.#subscription.engine.call(() => this.#subscription.start(optionsOf(options, ["doReplay"]).doReplay ?? false));
  }

  /** @example handle.stop(); */
  stop(): void {
    this.#subscription.stop();
  }
}

export interface ListenerFunctions {
  /**
   * Calls a function, or an object's `onUpdate`, in each cycle in which a table changes.
   * @example listen(trades, (update) => println(update.added("Price").Price));
   */
  listen(table: Table, listener: Listener<TableUpdate>, options?: ListenOptions): ListenerHandle;

  /**
   * Calls a listener once in each cycle in which any of the tables changes.
   * @example mergedListen([trades, quotes], (updates) => println(updates.get(trades)?.added()));
   */
  mergedListen(tables: OneOrMany<Table>, listener: Listener<MergedUpdates>, options?: ListenOptions): ListenerHandle;
}

function register<Updates>(
  engine: Engine,
  tables: readonly Table[],
  listener: Listener<Updates>,
  options: ListenOptions | undefined,
  gather: (updates: readonly (TableUpdate | null)[]) => Updates,
): ListenerHandle {
  const {
    doReplay = false,
    dependencies = [],
    description,
    onError,
  } = optionsOf(options, ["doReplay", "dependencies", "description", "onError"]);
  const [first, ...others] = tables;
  if (tables.length === 0) throw new Error("A listener needs at least one table.");
  const target = typeof listener === "function" ? { onUpdate: listener } : listener;
  if (typeof target?.onUpdate !== "function") {
    throw new TypeError(`A listener is a function or an object with onUpdate, but got ${describeValue(listener)}.`);
  }
  const registration: Registration = {
    tables: [first as Table, ...others],
    dependencies: [dependencies].flat(),
    description,
    deliver: (updates, isReplay) => target.onUpdate(gather(updates), isReplay),
    onError: onError === undefined ? target.onError?.bind(target) : functionOf(onError, "onError"),
  };
  return new ListenerHandle(engine, registration, doReplay);
}

export function createListenerFunctions(engine: Engine): ListenerFunctions {
  return {
    listen: (table, listener, options) =>
      engine.call(() => register(engine, [table], listener, options, ([update]) => update as TableUpdate)),
    mergedListen: (list, listener, options) => {
      const tables = [list].flat();
      const gather = (updates: readonly (TableUpdate | null)[]): MergedUpdates =>
        new Map(tables.map((table, index) => [table, updates[index] ?? null]));
      return engine.call(() => register(engine, tables, listener, options, gather));
    },
  };
}
