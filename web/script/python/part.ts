import type { Runner } from "../language.ts";
import type { Surroundings } from "./surroundings.ts";

/** A session's Python, which it does without until a text in that language comes. */
export class LazyPython {
  readonly #surroundings: Surroundings;
  #loading: Promise<void> | undefined;
  #runner: Runner | undefined;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  get loaded(): Runner {
    return this.#runner as Runner;
  }

  /** Gives no promise once it is loaded. After a failure, the next call tries again. */
  load(): Promise<void> | undefined {
    if (this.#runner !== undefined) return undefined;
    this.#loading ??= this.#start().finally(() => {
      this.#loading = undefined;
    });
    this.#surroundings.engine.clock.waitFor?.(this.#loading);
    return this.#loading;
  }

  async #start(): Promise<void> {
    const { startPython } = await import("./library.ts");
    this.#runner = await startPython(this.#surroundings);
  }
}
