import { CYCLE_NANOS, type Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { UpdateGraph as Graph } from "../../engine/graph/update-graph.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { ExecutionContext as Context } from "../../engine/scopes/execution-context.ts";
import { QueryScope } from "../../engine/scopes/query-scope.ts";
import { isRecord } from "../../sources/script-data.ts";
import { type DurationLike, MILLI, toDurationNanos } from "../../time/duration.ts";
import { functionOf, type OneOrMany, optionsOf, stringsOf } from "../arguments/arguments.ts";
import { disposable } from "./disposable.ts";

export interface UpdateGraphOptions {
  /** For messages. */
  readonly name?: string;
  /** The time between cycles, such as `"PT0.5S"`. By default 100 ms. */
  readonly cycle?: DurationLike;
}

/** Tables that tick together, at a rate of their own. */
export class UpdateGraph extends Opaque<"UpdateGraph", Graph> {
  /** @internal */
  constructor(graph: Graph) {
    super("UpdateGraph", graph);
  }

  /** What messages call it. */
  get name(): string {
    return contentOf(this).name;
  }

  override toString(): string {
    return `UpdateGraph "${this.name}"`;
  }
}

type LibraryFunction = (...args: never[]) => unknown;

export interface ExecutionContextOptions {
  /** For messages. */
  readonly name?: string;
  /** The variables of its formulas. */
  readonly scope?: Readonly<Record<string, unknown>>;
  /** The current variables to copy now: some names, or `true` for all. */
  readonly freezeVars?: OneOrMany<string> | boolean;
  /** Functions for its formulas, beside the built-in ones. */
  readonly library?: Readonly<Record<string, LibraryFunction>> | readonly LibraryFunction[];
  /** Where its sources tick. By default, where those of the current context do. */
  readonly updateGraph?: UpdateGraph;
  /** The only table operations that it permits. It guards against mistakes, not against hostile code. */
  readonly allow?: OneOrMany<string>;
}

/** The variables, functions, update graph and permitted operations that table operations run with. */
export class ExecutionContext extends Opaque<"ExecutionContext", Context> {
  readonly #engine: Engine;

  /** @internal */
  constructor(engine: Engine, context: Context) {
    super("ExecutionContext", context);
    this.#engine = engine;
  }

  /** What messages call it. */
  get name(): string {
    return contentOf(this).name;
  }

  /** Where the sources that are made in it tick. */
  get updateGraph(): UpdateGraph {
    return handleOf(graphHandles, contentOf(this).graph, () => new UpdateGraph(contentOf(this).graph));
  }

  /**
   * Calls a function in this context. An async one stays in it across its awaits.
   * @example context.run(() => emptyTable(3).update("X = factor * i"));
   */
  run<Result>(body: () => Result): Result {
    return this.#engine.within(this.#engine.ambient.withContext(contentOf(this)), functionOf(body, "run"));
  }

  /**
   * A function that calls the given one in this context.
   * @example setInterval(context.bind(publishRows), 1000);
   */
  bind<Arguments extends unknown[], Result>(body: (...args: Arguments) => Result): (...args: Arguments) => Result {
    functionOf(body, "bind");
    const run = this.run.bind(this);
    return function (this: unknown, ...args): Result {
      return run(() => body.apply(this, args));
    };
  }

  /**
   * Enters this context for the rest of the block.
   * @example using _ = context.open();
   */
  open(): Disposable {
    return disposable(this.#engine.enter(this.#engine.ambient.withContext(contentOf(this))));
  }

  override toString(): string {
    return `ExecutionContext "${this.name}"`;
  }
}

const contextHandles = new WeakMap<Context, ExecutionContext>();
const graphHandles = new WeakMap<Graph, UpdateGraph>();

function handleOf<Key extends object, Handle>(handles: WeakMap<Key, Handle>, key: Key, create: () => Handle): Handle {
  const handle = handles.get(key) ?? create();
  handles.set(key, handle);
  return handle;
}

/** The context that an option names, or without one the current one. */
export function contextOf(engine: Engine, given: ExecutionContext | null | undefined): Context {
  if (given === undefined || given === null) return engine.ambient.context;
  if (given instanceof ExecutionContext) return contentOf(given);
  throw new TypeError(`Expected an execution context, but got ${describeValue(given)}.`);
}

function frozenVariables({ scope }: Engine, freezeVars: OneOrMany<string> | boolean): [string, unknown][] {
  const names =
    typeof freezeVars === "boolean"
      ? scope.names().filter(() => freezeVars)
      : stringsOf([freezeVars], "a variable's name");
  return names.map((name) => {
    if (scope.has(name)) return [name, scope.held(name)];
    throw new Error(`freezeVars names "${name}", which is no variable.${suggestion(name, scope.names())}`);
  });
}

function entriesOf(record: unknown, option: string): [string, unknown][] {
  if (isRecord(record)) return Object.entries(record);
  throw new TypeError(`The option ${option} must be an object of names and values, but is ${describeValue(record)}.`);
}

function libraryEntries(library: NonNullable<ExecutionContextOptions["library"]>): [string, unknown][] {
  const entries = Array.isArray(library)
    ? library.map((item): [string, unknown] => [item?.name, item])
    : entriesOf(library, "library");
  for (const [, value] of entries) functionOf(value, "Each name in a library");
  return entries;
}

function allowedOperations(allow: OneOrMany<string>, known: readonly string[]): ReadonlySet<string> {
  const names = stringsOf([allow], "an operation's name");
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new Error(`allow names "${unknown}", which is no table operation.${suggestion(unknown, known)}`);
  return new Set(names);
}

function createGraph(engine: Engine, fallbackName: string, options: UpdateGraphOptions | undefined): Graph {
  const { name = fallbackName, cycle = CYCLE_NANOS } = optionsOf(options, ["name", "cycle"]);
  const nanos = toDurationNanos(cycle);
  if (nanos < MILLI)
    throw new RangeError(`A cycle takes 1 ms at least, but this is ${nanos} ns. Write a duration, such as "PT0.5S".`);
  return engine.createGraph(String(name), nanos);
}

export interface ContextFunctions {
  /**
   * The current execution context.
   * @example const context = getExecCtx();
   */
  getExecCtx(): ExecutionContext;

  /** Finds and makes execution contexts, which decide what formulas see. */
  readonly ExecutionContext: {
    /**
     * The current execution context.
     * @example const context = ExecutionContext.getContext();
     */
    getContext(): ExecutionContext;
    /**
     * A separate context, whose formulas see none of the script's variables but those that it is given.
     * @example ExecutionContext.create({ scope: { factor: 2 }, allow: ["update", "where"] });
     */
    create(options?: ExecutionContextOptions): ExecutionContext;
  };

  /**
   * Tables that tick together, at a rate of their own.
   * @example ExecutionContext.create({ updateGraph: new UpdateGraph({ name: "slow", cycle: "PT2S" }) });
   */
  readonly UpdateGraph: new (
    options?: UpdateGraphOptions,
  ) => UpdateGraph;
}

/** `operations` are the names that `allow` may list. */
export function createContextFunctions(engine: Engine, operations: readonly string[]): ContextFunctions {
  const counts = { contexts: 0, graphs: 0 };
  const expose = (context: Context): ExecutionContext =>
    handleOf(contextHandles, context, () => new ExecutionContext(engine, context));
  const getExecCtx = (): ExecutionContext => expose(engine.ambient.context);

  const create = (options?: ExecutionContextOptions): ExecutionContext => {
    const given = optionsOf(options, ["name", "scope", "freezeVars", "library", "updateGraph", "allow"]);
    const {
      name = `context ${++counts.contexts}`,
      scope = {},
      freezeVars = false,
      library = {},
      updateGraph,
      allow,
    } = given;
    if (updateGraph !== undefined && !(updateGraph instanceof UpdateGraph)) {
      throw new TypeError(`The option updateGraph must be an UpdateGraph, but is ${describeValue(updateGraph)}.`);
    }
    const variables = new Map([
      ...libraryEntries(library),
      ...frozenVariables(engine, freezeVars),
      ...entriesOf(scope, "scope"),
    ]);
    return expose({
      name,
      scope: new QueryScope(variables, ` The execution context "${name}" has only the names that it was given.`),
      graph: updateGraph === undefined ? engine.ambient.context.graph : contentOf(updateGraph),
      allowed: allow === undefined ? undefined : allowedOperations(allow, operations),
    });
  };

  return {
    getExecCtx,
    ExecutionContext: { getContext: getExecCtx, create },
    UpdateGraph: class extends UpdateGraph {
      constructor(options?: UpdateGraphOptions) {
        super(createGraph(engine, `graph ${++counts.graphs}`, options));
        graphHandles.set(contentOf(this), this);
      }
    },
  };
}
