import { Ambient } from "../engine/ambient.ts";
import { withCallSite } from "../engine/call-site.ts";
import type { Engine } from "../engine/engine.ts";

/**
 * A script's function that the engine calls later, in the context that is current now and outside any scope. Nothing
 * awaits an async one, so its rejection goes to the console.
 */
export function boundCallback<Arguments extends unknown[]>(
  engine: Engine,
  callback: (...args: Arguments) => unknown,
): (...args: Arguments) => void {
  const ambient = new Ambient(engine.ambient.context);
  return (...args) => {
    const result = engine.within(ambient, () => callback(...args));
    if (result instanceof Promise) result.catch((thrown) => engine.reportFailure(withCallSite(thrown, undefined)));
  };
}
