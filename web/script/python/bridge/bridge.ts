// The one way into Python. JavaScript holds no proxy of Pyodide's but the two functions here: it knows each Python object
// by a number, under which Python keeps the object until whatever stands for it here has been collected.

import type { PyodideAPI } from "pyodide";
import type { PyCallable } from "pyodide/ffi";
import type { Engine } from "../../../engine/engine.ts";
import { SharedFinalizers } from "../finalizers.ts";
import type { Surroundings } from "../surroundings.ts";
import { BoxedPromise } from "./boxed-promise.ts";

export type PythonFunction = (...args: unknown[]) => unknown;

/** The functions that Python gives as it starts. tickpad/_runtime/start.py has them. */
export type Hooks = Readonly<
  Record<
    "run" | "resume" | "settle" | "current" | "text" | "inFormula" | "planCall" | "planMember" | "callBatch",
    PythonFunction
  >
>;

/** How Python throws, since an exception of its own would be kept by Pyodide, with all its frames. */
export class Thrown {
  constructor(readonly error: Error) {}
}

function opened(result: unknown): unknown {
  if (result instanceof Thrown) throw result.error;
  return result instanceof BoxedPromise ? result.promise : result;
}

export class Bridge {
  readonly engine: Engine;
  hooks!: Hooks;
  #invoke!: PyCallable;
  #release!: PyCallable;
  readonly #standIns: Map<number, WeakRef<object>> = new Map();
  readonly #keys: WeakMap<object, number> = new WeakMap();
  readonly #finalizers: SharedFinalizers<number> = new SharedFinalizers((key) => this.#forget(key));
  #crash: Error | undefined;

  constructor(
    readonly surroundings: Surroundings,
    readonly pyodide: PyodideAPI,
  ) {
    this.engine = surroundings.engine;
  }

  connect(invoke: PyCallable, release: PyCallable, hooks: Hooks): void {
    this.#invoke = invoke.copy() as PyCallable;
    this.#release = release.copy() as PyCallable;
    this.hooks = hooks;
  }

  /** What stands for the Python object of that key. `make` is called if nothing does yet. */
  standInFor(key: number, make: () => object): object {
    const known = this.#standIns.get(key)?.deref();
    if (known !== undefined) return known;
    const made = make();
    this.#standIns.set(key, new WeakRef(made));
    this.#keys.set(made, key);
    this.#finalizers.register(made, key);
    return made;
  }

  keyOf(standIn: unknown): number | undefined {
    return this.#keys.get(standIn as object);
  }

  #forget(key: number): void {
    // Another may have been made for the object since the collection.
    if (this.#standIns.get(key)?.deref() !== undefined || !this.#standIns.delete(key)) return;
    if (this.#crash === undefined) this.#release(key);
  }

  functionFor(key: number): PythonFunction {
    return (...args) => {
      if (this.#crash !== undefined) throw this.#crash;
      let result: unknown;
      try {
        result = this.#invoke(key, ...args);
      } catch (cause) {
        this.#failWith(cause);
      }
      return opened(result);
    };
  }

  /** Python's own errors come back as `Thrown`, so what is thrown is mostly the interpreter's end. */
  #failWith(cause: unknown): never {
    if (!Reflect.get(Object(cause), "pyodide_fatal_error")) throw cause;
    const reason = cause instanceof RangeError ? "its calls or its data nest too deeply for the stack" : String(cause);
    this.#crash ??= new Error(`Python has crashed: ${reason}. It can run no more until the runtime is started again.`);
    // The tasks that held them will never end.
    this.engine.holds = 0;
    throw this.#crash;
  }

  /**
   * Where the host can switch stacks, Python gets one of its own, and can then wait at any depth. That call starts in a
   * later task, which the manual clock would not wait for.
   */
  callWithOwnStack(callee: PythonFunction, ...args: unknown[]): unknown {
    const canSwitch = "Suspending" in WebAssembly && this.engine.clock.reach === undefined;
    if (!canSwitch || this.#crash !== undefined) return callee(...args);
    return this.#invoke.callPromising(this.keyOf(callee), ...args).then(opened, (cause) => this.#failWith(cause));
  }
}
