// Keeps the open execution context and liveness scopes with the function that opened them. Each call of an async
// function or a generator has a frame, which puts them aside whenever the function gives up control, and brings them
// back when it continues. So they neither leak into the code that runs meanwhile, nor get lost.

import type { Ambient } from "../../engine/scopes/ambient.ts";

export interface AmbientHolder {
  ambient: Ambient;
}

type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

export class AmbientFrame {
  readonly #holder: AmbientHolder;
  /** What the code that last passed control to this function runs in. */
  #caller: Ambient;
  #own: Ambient | undefined;
  #followsCaller: boolean = false;

  constructor(holder: AmbientHolder) {
    this.#holder = holder;
    this.#caller = holder.ambient;
  }

  /** For a plain generator, whose steps are calls: unless it has something open, each runs in what its caller does. */
  followingCaller(): this {
    this.#followsCaller = true;
    return this;
  }

  /** Call it just before giving up control. It passes its argument through, and a second call does nothing. */
  suspend<Value>(value?: Value): Value | undefined {
    if (this.#own === undefined) {
      this.#own = this.#holder.ambient;
      this.#holder.ambient = this.#caller;
    }
    return value;
  }

  /** Call it wherever control may have come back. It passes its argument through, and a second call does nothing. */
  resume<Value>(value?: Value): Value | undefined {
    if (this.#own !== undefined) {
      const follows = this.#followsCaller && this.#own === this.#caller;
      this.#caller = this.#holder.ambient;
      if (!follows) this.#holder.ambient = this.#own;
      this.#own = undefined;
    }
    return value;
  }

  /** For `for await` and `yield*`, which give up control after each step of an iterator. */
  iterate(source: Partial<Iterable<unknown> & AsyncIterable<unknown>>): unknown {
    const keys = [Symbol.asyncIterator, Symbol.iterator] as const;
    const wrappers = keys
      .filter((key) => typeof source?.[key] === "function")
      .map((key) => [key, (): object => this.#wrap(source[key]?.() as AnyIterator)]);
    return wrappers.length === 0 ? source : Object.fromEntries(wrappers);
  }

  #wrap(iterator: AnyIterator): object {
    const steps = (["next", "return", "throw"] as const)
      .filter((name) => typeof iterator[name] === "function")
      .map((name) => [
        name,
        (value: unknown): unknown => {
          this.resume();
          return this.suspend(iterator[name]?.(value));
        },
      ]);
    // Leaving a `for await` over a plain iterator awaits, even if that has no `return`.
    return { return: (value: unknown): unknown => this.suspend({ done: true, value }), ...Object.fromEntries(steps) };
  }
}
