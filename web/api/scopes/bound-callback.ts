import type { Engine } from "../../engine/engine.ts";
import { Ambient } from "../../engine/scopes/ambient.ts";
import { reportThrown } from "../../sources/callback.ts";

/** A script's function that the engine calls later, in the context that is current now and outside any scope. */
export function boundFunction<Arguments extends unknown[]>(
  engine: Engine,
  body: (...args: Arguments) => unknown,
): (...args: Arguments) => unknown {
  const ambient = new Ambient(engine.ambient.context);
  return (...args) => engine.within(ambient, () => body(...args));
}

/** A `boundFunction` whose result nothing uses or awaits, so an async one's rejection goes to the console. */
export function boundCallback<Arguments extends unknown[]>(
  engine: Engine,
  callback: (...args: Arguments) => unknown,
): (...args: Arguments) => void {
  const bound = boundFunction(engine, callback);
  return (...args) => {
    const result = bound(...args);
    if (result instanceof Promise) result.catch((thrown) => reportThrown(engine, thrown));
  };
}
