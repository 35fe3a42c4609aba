import { createGlobals } from "../api/globals.ts";
import { Engine } from "../engine/engine.ts";
import type { Host } from "../engine/host.ts";
import type { Clock } from "../time/clock.ts";
import { Temporal } from "../time/temporal.ts";
import { ui } from "../ui/ui.ts";
import { Widgets } from "../ui/widgets.ts";
import { createConsole } from "./console.ts";
import { Interpreter } from "./interpreter.ts";
import type { ScriptError } from "./script-error.ts";
import { createTimers } from "./timers.ts";

export interface SessionOptions {
  wasm: BufferSource;
  host: Host;
  /** The session closes it. */
  clock: Clock;
  seed?: number;
  /** Hears of each error that is reported to the console because no run was there to reject with it. */
  onError?: (error: ScriptError) => void;
}

/** An engine, and the variables that the scripts run on it share. */
export interface Session {
  readonly engine: Engine;

  /** The variables that hold elements and figures, rendered. They follow the variables after each run and cycle. */
  readonly widgets: Widgets;

  /** A live view, in order of first assignment. */
  readonly variables: ReadonlyMap<string, unknown>;

  /** Starts the script at once, and resolves at its end. Rejects with a `ScriptError`. */
  run(source: string): Promise<void>;

  /** The message to show for anything thrown, starting with "Line N: " when the line is known. */
  describeError(error: unknown): string;

  /** Shows an error that no code of the script was there to catch. */
  report(error: unknown): void;

  close(): void;
}

export async function createSession({ wasm, host, clock, seed, onError }: SessionOptions): Promise<Session> {
  const interpreter = new Interpreter();
  const { variables } = interpreter;
  const describeError = (error: unknown): string => interpreter.explain(error).message;
  const report = (error: unknown): void => {
    const explained = interpreter.explain(error);
    host.log("error", explained.message);
    onError?.(explained);
  };
  const engine = await Engine.create({ wasm, clock, host, seed, variables, onFailure: report });
  const widgets = new Widgets(engine);
  engine.onCycleEnd(() => widgets.refresh());
  const console = createConsole(host);
  interpreter.provide(engine, {
    ...createGlobals(engine),
    ...createTimers(clock, report),
    console,
    print: console.log,
    println: console.log,
    Temporal,
    ui,
  });

  let closed = false;
  return {
    engine,
    widgets,
    variables,
    describeError,
    report,
    run: (source: string): Promise<void> =>
      closed
        ? Promise.reject(interpreter.explain(new Error("The runtime is closed.")))
        : interpreter.run(source).finally(() => closed || widgets.refresh()),
    close: (): void => {
      if (!closed) {
        closed = true;
        clock.close();
        engine.close();
      }
    },
  };
}
