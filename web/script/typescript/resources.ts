import { DISPOSE } from "../../api/scopes/disposable.ts";
import type { AmbientFrame } from "./ambient-frame.ts";

// Where the platform has no such symbol, compilers agree on this one.
const ASYNC_DISPOSE: symbol = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");

interface Disposal {
  readonly dispose: () => unknown;
  readonly isAsync: boolean;
}

/** What the `using` declarations of one block hold. Node 20 has neither the syntax nor `DisposableStack`. */
export class Resources {
  readonly #disposals: Disposal[] = [];
  #failure: { error: unknown } | undefined;

  add<Resource>(resource: Resource): Resource {
    return this.#add(resource, false);
  }

  addAsync<Resource>(resource: Resource): Resource {
    return this.#add(resource, true);
  }

  /** Records an error, which is thrown once every resource is disposed of. */
  fail(error: unknown): void {
    this.#failure = { error: this.#failure ? suppressing(error, this.#failure.error) : error };
  }

  dispose(): void {
    for (const { dispose } of this.#disposals.reverse()) {
      try {
        dispose();
      } catch (error) {
        this.fail(error);
      }
    }
    this.#throwFailure();
  }

  /** Each disposal runs in the block's frame, which is suspended again whenever this awaits or ends. */
  async disposeAsync(frame: AmbientFrame): Promise<void> {
    for (const { dispose, isAsync } of this.#disposals.reverse()) {
      try {
        frame.resume();
        const result = dispose();
        if (isAsync) {
          await frame.suspend(result);
        }
      } catch (error) {
        this.fail(error);
      }
    }
    frame.suspend();
    this.#throwFailure();
  }

  #add<Resource>(resource: Resource, isAsync: boolean): Resource {
    if (resource === null || resource === undefined) {
      return resource;
    }
    const methods = resource as Record<symbol, unknown>;
    const method = (isAsync ? methods[ASYNC_DISPOSE] : undefined) ?? methods[DISPOSE];
    if (typeof method !== "function") {
      const wanted = isAsync ? "[Symbol.asyncDispose] or [Symbol.dispose]" : "[Symbol.dispose]";
      throw new TypeError(`The value of a using declaration needs a ${wanted} method.`);
    }
    this.#disposals.push({ dispose: () => method.call(resource), isAsync });
    return resource;
  }

  #throwFailure(): void {
    if (this.#failure) {
      throw this.#failure.error;
    }
  }
}

/** Shaped like the language's `SuppressedError`, with a message that hides neither error. */
function suppressing(error: unknown, suppressed: unknown): Error {
  const message = `${String(error)} (while disposing of a resource after ${String(suppressed)})`;
  return Object.assign(new Error(message), { name: "SuppressedError", error, suppressed });
}
