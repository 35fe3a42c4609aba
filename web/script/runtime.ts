import type { Table } from "../api/table/table.ts";
import { loadAllParts } from "../engine/lazy-part.ts";
import { Opaque } from "../engine/opaque.ts";
import { currentOf } from "../engine/scopes/guest-value.ts";
import { locatePackagesFrom } from "../io/feeds/node-web-socket.ts";
import type { DurationLike } from "../time/duration.ts";
import { toInstantNanos } from "../time/instant.ts";
import { loadTemporal } from "../time/loaded-temporal.ts";
import { DEFAULT_START, ManualClock } from "../time/manual-clock.ts";
import { RealClock } from "../time/real-clock.ts";
import { embeddedKernels } from "./embedded-kernels.ts";
import { LibraryHost } from "./library-host.ts";
import { checkOptions, languageOf, type RunOptions, type RuntimeOptions } from "./runtime-options.ts";
import { createSession } from "./session.ts";
import { Interpreter } from "./typescript/interpreter.ts";
import { OWNERS } from "./value-owners.ts";

export interface RuntimeStats {
  /** Live ticking nodes. */
  nodes: number;
  /** Bytes of WASM memory in use. */
  usedBytes: number;
  /** Cycles run so far. */
  cycles: number;
}

/** Runs scripts that share variables and one update graph. */
export interface Runtime {
  /**
   * Runs TypeScript, or Python if the options say so. Rejects with an error whose message starts with the line, which is also its `line`.
   *
   * @example
   * await runtime.run(`t = timeTable("PT1S").update("X = i")`);
   */
  run(source: string, options?: RunOptions): Promise<void>;

  /**
   * Moves the manual clock, running timers and cycles on the way. `advance(0)` runs one cycle.
   *
   * @example
   * await runtime.advance("PT5S");
   */
  advance(duration: DurationLike): Promise<void>;

  /**
   * The value of a variable, or undefined. It is typed as a table unless you name another type.
   *
   * @example
   * runtime.get("t").toRows();
   * runtime.get<number>("total");
   */
  get<Value = Table>(name: string): Value;

  /**
   * What the runtime holds and has done.
   *
   * @example
   * const { nodes, usedBytes, cycles } = runtime.stats();
   */
  stats(): RuntimeStats;

  /**
   * Stops every cycle, timer and thread, so that nothing keeps Node alive, and waits for the saves of stored tables.
   *
   * @example
   * await runtime.close();
   */
  close(): Promise<void>;
}

/**
 * Makes a runtime, which shares nothing with any other.
 *
 * @example
 * const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z" });
 * await runtime.run(`t = timeTable("PT1S").update("X = i")`);
 * await runtime.advance("PT5S");
 * console.log(runtime.get("t").toRows());
 * await runtime.close();
 */
export async function createRuntime(options: RuntimeOptions = {}): Promise<Runtime> {
  checkOptions(options);
  locatePackagesFrom(import.meta.url);
  await loadTemporal();
  await loadAllParts();
  const manualClock = options.clock === "manual" ? new ManualClock(toInstantNanos(options.now ?? DEFAULT_START)) : null;
  const session = await createSession({
    language: new Interpreter(),
    wasm: embeddedKernels(),
    host: new LibraryHost(options),
    clock: manualClock ?? new RealClock(),
    seed: options.seed,
  });

  OWNERS.set(session.engine, session);
  let closed = false;
  return {
    run: async (source, given) => session.run(source, languageOf(given)),
    advance: async (duration) => {
      if (closed) {
        throw new Error("The runtime is closed.");
      }
      if (!manualClock) {
        throw new Error('Only the manual clock can be advanced. Use createRuntime({ clock: "manual" }).');
      }
      await manualClock.advance(duration);
    },
    get: <Value>(name: string): Value => {
      const value = currentOf(session.variables.get(name));
      if (value instanceof Opaque) OWNERS.set(value, session);
      return value as Value;
    },
    stats: () => session.engine.stats(),
    close: async () => {
      closed = true;
      await session.close();
    },
  };
}
