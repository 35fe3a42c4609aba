import { withCallSite } from "../engine/call-site.ts";
import type { Engine } from "../engine/engine.ts";

/** Calls a script's function from the engine or the garbage collector, which have nobody to throw to. */
export function callReporting(engine: Engine, callback: () => void): void {
  try {
    callback();
  } catch (thrown) {
    engine.reportFailure(withCallSite(thrown, undefined));
  }
}
