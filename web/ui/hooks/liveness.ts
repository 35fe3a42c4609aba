import { functionOf } from "../../api/arguments/arguments.ts";
import { contextOf, type ExecutionContext } from "../../api/scopes/execution-context.ts";
import { reportThrown } from "../../sources/callback.ts";
import { Holds } from "../holds.ts";
import { currentRendering } from "./rendering.ts";
import { type Dependencies, useCallback } from "./state.ts";

/**
 * Wraps a handler so that the tables it makes last until the next render, in which state can take them up.
 * @example const filter = ui.useLivenessScope((sym) => setTable(trades.where(`Sym == "${sym}"`)), []);
 */
export function useLivenessScope<Arguments extends unknown[]>(
  handler: (...args: Arguments) => unknown,
  dependencies: Dependencies,
): (...args: Arguments) => void {
  const { host } = currentRendering("useLivenessScope");
  functionOf(handler, "useLivenessScope");
  const wrapped = (...args: Arguments): void => {
    const holds = new Holds(host.engine);
    const end = (): void => host.afterRender(() => holds.release());
    let result: unknown;
    try {
      result = holds.run(() => handler(...args));
    } finally {
      if (!(result instanceof Promise)) end();
    }
    if (result instanceof Promise) result.catch((error) => reportThrown(host.engine, error)).finally(end);
  };
  return useCallback(wrapped, dependencies);
}

/**
 * A function that calls its argument at once, in the given execution context or in that of this render.
 * @example const inReport = ui.useExecutionContext(reportContext);
 */
export function useExecutionContext(given?: ExecutionContext | null): (body: () => unknown) => void {
  const { engine } = currentRendering("useExecutionContext").host;
  const context = contextOf(engine, given);
  const run = (body: () => unknown): void => {
    engine.within(engine.ambient.withContext(context), functionOf(body, "The function of useExecutionContext"));
  };
  return useCallback(run, [given ?? null, context.name]);
}
