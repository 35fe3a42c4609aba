import { warnOfUnshown } from "../api/figure/figure-registry.ts";
import { createGlobals } from "../api/globals.ts";
import { Engine } from "../engine/engine.ts";
import type { Host } from "../engine/host.ts";
import { loadPartsNamedIn } from "../engine/lazy-part.ts";
import { createFetch } from "../io/source/script-fetch.ts";
import type { Clock } from "../time/clock.ts";
import { Temporal } from "../time/temporal.ts";
import { lazyUi } from "../ui/part.ts";
import { Widgets } from "../ui/widgets.ts";
import { createConsole } from "./console.ts";
import type { Language, Runner, ScriptFunction } from "./language.ts";
import type { LanguageName } from "./language-name.ts";
import { LazyPython } from "./python/part.ts";
import type { ScriptError } from "./script-error.ts";
import type { ScriptGlobals } from "./script-globals.ts";
import type { PortableFunction } from "./thread/portable-function.ts";
import { Threads } from "./thread/threads.ts";
import { createTimers } from "./timers.ts";
import { createWarningLog } from "./warning-log.ts";

export interface SessionOptions {
  language: Language;
  wasm: BufferSource;
  host: Host;
  /** The session closes it. */
  clock: Clock;
  seed?: number;
  /** Hears of each error that is reported to the console because no run was there to reject with it. */
  onError?: (error: ScriptError) => void;
  /** Takes those errors in place of the console. */
  divertError?: (error: ScriptError) => void;
  divertWarning?: (warning: ScriptError) => void;
}

/** An engine, and the variables that the scripts run on it share. */
export interface Session {
  readonly engine: Engine;

  /** The variables that hold elements and figures, rendered. They follow the variables after each run and cycle. */
  readonly widgets: Widgets;

  /** A live view, in order of first assignment. */
  readonly variables: ReadonlyMap<string, unknown>;

  /** Starts the script as soon as the parts that it needs are loaded, and resolves at its end. Rejects with a `ScriptError`. */
  run(source: string, language?: LanguageName): Promise<void>;

  /** Runs a selection that starts on `firstLine`, or with null a console line. It prints a last expression's value. */
  evaluate(source: string, firstLine: number | null, language?: LanguageName): Promise<void>;

  /** Another session's function as one of this session. */
  revive(portable: PortableFunction): ScriptFunction;

  /** Anything thrown, as an error with the line that caused it. */
  explain(error: unknown): ScriptError;

  /** The message to show for anything thrown, starting with "Line N: " when the line is known. */
  describeError(error: unknown): string;

  /** Shows an error that no code of the script was there to catch. */
  report(error: unknown): void;

  /** Stops everything at once, and resolves when the threads are gone and stored tables saved. */
  close(): Promise<void>;
}

/** The part of a session that a screen needs. */
export type Shown = Pick<Session, "engine" | "widgets" | "variables" | "describeError" | "report">;

export async function createSession(options: SessionOptions): Promise<Session> {
  const { language, wasm, host, clock, seed, onError } = options;
  const { divertError = ({ message }: ScriptError): void => host.log("error", message) } = options;
  const { divertWarning = ({ message }: ScriptError): void => host.log("warn", message) } = options;
  const { variables } = language;
  const describeError = (error: unknown): string => language.explain(error).message;
  const report = (error: unknown): void => {
    const explained = language.explain(error);
    divertError(explained);
    onError?.(explained);
  };
  const onWarning = createWarningLog(divertWarning, (warning) => language.explain(warning));
  const engine = await Engine.create({ wasm, clock, host, seed, variables, onFailure: report, onWarning });
  const widgets = new Widgets(engine);
  engine.onCycleEnd(() => widgets.refresh());
  engine.events.addEventListener("held", () => widgets.refresh());
  const console = createConsole(host);
  const threads = new Threads(engine, language, { wasm, seed });
  const uiOf = lazyUi(engine);
  const globals: ScriptGlobals = {
    ...createGlobals(engine),
    ...createTimers(clock, report),
    ...createFetch(engine),
    ...threads.functions,
    console,
    print: console.log,
    println: console.log,
    Temporal,
    get ui(): ScriptGlobals["ui"] {
      return uiOf();
    },
  };
  language.provide(engine, globals);

  let closed = false;
  let closing: Promise<unknown> | undefined;
  const whileOpen = (run: () => Promise<void>): Promise<void> =>
    closed
      ? Promise.reject(language.explain(new Error("The runtime is closed.")))
      : run()
          .finally(() => closed || widgets.refresh())
          .then(() => warnOfUnshown(variables));
  /** Set while a text waits for code, so that later ones wait behind it. */
  let loading: Promise<unknown> | undefined;
  const python = new LazyPython({ engine, globals, commons: language, report });
  const whenLoaded = async (
    source: string,
    name: LanguageName | undefined,
    run: (runner: Runner) => Promise<void>,
  ): Promise<void> => {
    const isPython = name === "python" && !closed;
    const needs = isPython ? [loading, python.load()] : [loading, language.prepare?.(source), loadPartsNamedIn(source)];
    if (needs.some((need) => need !== undefined)) {
      const own = Promise.allSettled(needs);
      loading = own;
      await own;
      if (loading === own) loading = undefined;
      await Promise.all(needs).catch((error: unknown) => Promise.reject(language.explain(error)));
    }
    return whileOpen(() => run(isPython ? python.loaded : language));
  };
  const show = (value: unknown): void => (value === undefined ? undefined : console.log(value));
  return {
    engine,
    widgets,
    variables,
    revive: (portable) => language.revive(portable),
    explain: (error) => language.explain(error),
    describeError,
    report,
    run: (source, name) => whenLoaded(source, name, (runner) => runner.run(source)),
    evaluate: (source, firstLine, name) =>
      whenLoaded(source, name, (runner) => runner.evaluate(source, firstLine, show)),
    close: async (): Promise<void> => {
      if (!closed) {
        closed = true;
        clock.close();
        closing = engine.close();
      }
      await Promise.all([closing, threads.close()]);
    },
  };
}
