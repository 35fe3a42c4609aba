import type { Engine } from "../../engine/engine.ts";
import { withCallSite } from "../../engine/errors/call-site.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import type { Language, ScriptFunction } from "../language.ts";
import { frameText, scriptFramesOf } from "../script-frames.ts";
import { packArguments } from "./crossing.ts";
import { outsideVariableAdvice } from "./portable-function.ts";
import type { ThreadFailure } from "./protocol.ts";
import { type PendingResult, ThreadCall } from "./thread-call.ts";

export interface ThreadFunctions {
  /**
   * Runs a self-contained function in a runtime of its own, on another thread. The tables that it returns are
   * mirrored here and go on ticking, and other values are copied. Releasing the mirrors ends the thread.
   * @example const sums = await runInWorker((period) => timeTable(period).view("X = ii").sumBy(), "PT0.001S");
   */
  runInWorker<Arguments extends unknown[], Result>(
    body: (...args: Arguments) => Result,
    ...args: Arguments
  ): Promise<Awaited<Result>>;
}

/** What each thread's engine is made from. */
export interface ThreadSettings {
  readonly wasm: BufferSource;
  readonly seed: number | undefined;
}

const MISSING_NAME = /^([\w$]+) is not defined\.|Unknown (?:column or variable|variable|function) "([\w$]+)"/;

const ERROR_CLASSES: readonly ErrorConstructor[] = [TypeError, RangeError, ReferenceError, SyntaxError];

/** Multiplying by large odd numbers keeps the threads of nearby seeds apart. */
function seedOfThread(seed: number, serial: number): number {
  return Number(BigInt.asUintN(53, BigInt(seed) * 0x9e3779b97f4a7c15n + BigInt(serial) * 0xbf58476d1ce4e5b9n));
}

/** The threads of one session. */
export class Threads {
  readonly #engine: Engine;
  readonly #language: Language;
  readonly #settings: ThreadSettings;
  readonly #calls: Map<number, ThreadCall> = new Map();
  readonly #endings: Set<Promise<void>> = new Set();
  #started: number = 0;
  #isClosed: boolean = false;

  readonly functions: ThreadFunctions = {
    runInWorker: ((body: unknown, ...args: unknown[]) => this.#run(body, args)) as ThreadFunctions["runInWorker"],
  };

  constructor(engine: Engine, language: Language, settings: ThreadSettings) {
    this.#engine = engine;
    this.#language = language;
    this.#settings = settings;
  }

  /** Resolves when every thread has ended. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const call of this.#calls.values()) call.abort("The runtime is closed.");
    await Promise.all(this.#endings);
  }

  #run(body: unknown, args: readonly unknown[]): Promise<unknown> {
    const { ambient } = this.#engine;
    const callSite = new Error();
    const result = new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        // A call that nobody awaits must not bring Node down just because the runtime was closed.
        if (this.#isClosed) result.catch(() => undefined);
        reject(error);
      };
      this.#engine.call(() => this.#start(body, args, { ambient, callSite, resolve, reject: fail }), callSite);
    });
    return result;
  }

  #start(body: unknown, args: readonly unknown[], pending: PendingResult): void {
    this.#engine.checkOpen();
    if (typeof body !== "function") {
      throw new TypeError(`runInWorker takes a function, then its arguments, but got ${describeValue(body)}.`);
    }
    const { stack = "" } = pending.callSite;
    const { portable, origin } = this.#language.pack(body as ScriptFunction, scriptFramesOf({ stack })[0]);
    const parcel = packArguments(args);
    const serial = ++this.#started;
    const { wasm, seed } = this.#settings;
    const options = {
      start: { wasm, seed: seed === undefined ? seed : seedOfThread(seed, serial), function: portable, args: parcel },
      errorOf: (failure: ThreadFailure): Error => this.#errorOf(failure, origin?.run, stack),
      onEnd: (ended: Promise<void>): void => this.#forget(serial, ended),
    };
    this.#calls.set(serial, new ThreadCall(this.#engine, options, pending));
  }

  #forget(serial: number, ended: Promise<void>): void {
    this.#calls.delete(serial);
    this.#endings.add(ended);
    void ended.then(() => this.#endings.delete(ended));
  }

  /** An error whose stack leads to the failure's line in the run that the function came from, and then to the call. */
  #errorOf({ name, reason, line }: ThreadFailure, run: number | undefined, callStack: string): Error {
    const [, variable, inFormula] = MISSING_NAME.exec(reason) ?? [];
    const missing = variable ?? inFormula;
    const isOutside = missing !== undefined && this.#engine.scope.has(missing);
    const ErrorClass = ERROR_CLASSES.find((candidate) => candidate.name === name) ?? Error;
    const error = new ErrorClass(isOutside ? `${reason}\n${outsideVariableAdvice(missing)}` : reason);
    if (error.name !== name) error.name = name;
    const frame = run === undefined || line === undefined ? "" : frameText({ run, line });
    return withCallSite(error, { stack: `${frame}\n${callStack}` });
  }
}
