import type { Engine } from "../../engine/engine.ts";
import { type CallSite, withCallSite } from "../../engine/errors/call-site.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { Ambient } from "../../engine/scopes/ambient.ts";
import type { ExecutionContext as Context } from "../../engine/scopes/execution-context.ts";
import { callReporting } from "../../sources/callback.ts";
import { type Generated, type Generator, generatedTable } from "../../sources/generated-table.ts";
import { functionOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";
import { contextOf, type ExecutionContext } from "../scopes/execution-context.ts";
import { CallbackScope } from "../scopes/referents.ts";
import { Table } from "../table/table.ts";
import { nodeOf, returnedNodeOf } from "../table/table-handle.ts";

export interface GeneratedTableOptions {
  /** Call the function again at this interval. */
  readonly refreshIntervalMs?: number;
  /** Or call it once in each cycle in which one of these ticks. */
  readonly sourceTables?: OneOrMany<Table>;
  /** The function's arguments. */
  readonly args?: unknown;
  /** One more argument, after `args`. */
  readonly kwargs?: Readonly<Record<string, unknown>>;
  /** The context to call it in. By default, the current one. */
  readonly execCtx?: ExecutionContext;
  /** Hears of a refresh that went wrong. The table then keeps its rows, instead of failing. */
  readonly onError?: (error: Error) => unknown;
}

type TableFunction<Result> = (...args: never[]) => Result;

export interface GeneratedTableFunctions {
  /**
   * A ticking table of whatever a function returns, now and at each refresh. For an async function, await the call.
   * @example functionGeneratedTable(() => emptyTable(5).update("X = random()"), { refreshIntervalMs: 500 });
   * @example await functionGeneratedTable(fetchForecast, { refreshIntervalMs: 60_000, onError: console.warn });
   */
  functionGeneratedTable(generate: TableFunction<Table>, options: GeneratedTableOptions): Table;
  functionGeneratedTable(generate: TableFunction<Promise<Table>>, options: GeneratedTableOptions): Promise<Table>;
}

function intervalOf(millis: unknown): bigint {
  if (typeof millis === "number" && millis > 0 && Number.isFinite(millis)) return BigInt(Math.ceil(millis * 1e6));
  throw new RangeError(`refreshIntervalMs must be a positive number, but is ${describeValue(millis)}.`);
}

/** Calls the function in a scope of its own, which lasts until its table has been copied. */
function generate(
  engine: Engine,
  context: Context,
  origin: CallSite,
  call: () => unknown,
): Generated | Promise<Generated> {
  const scope = new CallbackScope(engine, context);
  const fail = (thrown: unknown): never => {
    scope.release();
    // The line inside the function says more than the one that made the table.
    const error = withCallSite(thrown, undefined);
    throw withCallSite(error, { stack: `${error.stack}\n${origin.stack}` });
  };
  const accept = (result: unknown): Generated => {
    const node = returnedNodeOf(result);
    node.retain();
    scope.release();
    return { node, release: (): void => node.release() };
  };
  try {
    const result = scope.run(call);
    return result instanceof Promise ? result.then(accept).catch(fail) : accept(result);
  } catch (error) {
    return fail(error);
  }
}

function generatorOf(
  engine: Engine,
  body: TableFunction<unknown>,
  options: GeneratedTableOptions | undefined,
): Generator {
  const given = optionsOf(options, ["refreshIntervalMs", "sourceTables", "args", "kwargs", "execCtx", "onError"]);
  const { refreshIntervalMs, sourceTables = [], args = [], kwargs, onError } = given;
  const sources = [sourceTables].flat().map(nodeOf);
  if ((refreshIntervalMs === undefined) === (sources.length === 0)) {
    throw new Error("functionGeneratedTable needs either refreshIntervalMs or sourceTables, and not both.");
  }
  functionOf(body, "functionGeneratedTable");
  const context = contextOf(engine, given.execCtx);
  const values = [...(Array.isArray(args) ? args : [args]), ...(kwargs === undefined ? [] : [kwargs])];
  const report = onError && functionOf(onError, "onError");
  const origin = { stack: engine.callSite?.stack };
  return {
    generate: () => generate(engine, context, origin, () => Reflect.apply(body, undefined, values)),
    onError:
      report && ((error) => callReporting(engine, () => engine.within(new Ambient(context), () => report(error)))),
    sources,
    intervalNanos: refreshIntervalMs === undefined ? undefined : intervalOf(refreshIntervalMs),
  };
}

function createGeneratedTable(engine: Engine, generator: Generator): Table | Promise<Table> {
  const { ambient, callSite } = engine;
  const finish = (first: Generated): Table =>
    engine.within(ambient, () => engine.call(() => new Table(generatedTable(generator, first)), callSite));
  const first = generator.generate();
  if (!(first instanceof Promise)) return finish(first);
  return first.then(finish, (error: unknown) => Promise.reject(withCallSite(error, callSite)));
}

export function createGeneratedTableFunctions(engine: Engine): GeneratedTableFunctions {
  const functionGeneratedTable = (
    body: TableFunction<unknown>,
    options?: GeneratedTableOptions,
  ): Table | Promise<Table> => engine.call(() => createGeneratedTable(engine, generatorOf(engine, body, options)));
  return { functionGeneratedTable } as GeneratedTableFunctions;
}
