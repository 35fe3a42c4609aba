import type { Engine } from "../engine/engine.ts";
import { withCallSite } from "../engine/errors/call-site.ts";

/** Shows what a script's function threw, or rejected with, which need not be an Error. */
export function reportThrown(engine: Engine, thrown: unknown): void {
  engine.reportFailure(withCallSite(thrown, undefined));
}

/** Calls a script's function from the engine or the garbage collector, which have nobody to throw to. */
export function callReporting(engine: Engine, callback: () => void): void {
  try {
    callback();
  } catch (thrown) {
    reportThrown(engine, thrown);
  }
}
