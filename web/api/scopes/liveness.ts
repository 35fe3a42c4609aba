import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { type Holding, LivenessScope as Scope } from "../../engine/scopes/liveness-scope.ts";
import { functionOf } from "../arguments/arguments.ts";
import { checkNoSurplusOptions } from "../arguments/surplus-options.ts";
import { DISPOSE, disposable } from "./disposable.ts";
import { holdingsOf, releaseScope } from "./referents.ts";

function referentOf(value: unknown): readonly Holding[] {
  const holdings = holdingsOf(value);
  if (holdings !== undefined) return holdings;
  throw new TypeError(
    `A scope manages liveness referents, such as tables and listeners, but got ${describeValue(value)}.`,
  );
}

/** Takes a new count of each part of a referent. */
function retained(value: unknown): readonly Holding[] {
  const holdings = referentOf(value);
  if (holdings.some(({ referent }) => !referent.isLive)) {
    throw new Error("This is no longer live: it was released. Use preserve before its scope ends.");
  }
  for (const { referent } of holdings) referent.retain();
  return holdings;
}

/** Keeps live whatever is made while it is open, and releases all of it at once. */
export abstract class BaseLivenessScope {
  readonly #engine: Engine;
  readonly #scope: Scope;

  /** @internal */
  constructor(engine: Engine, scope: Scope) {
    this.#engine = engine;
    this.#scope = scope;
  }

  /**
   * Keeps something live until this scope is released.
   * @example scope.manage(trades);
   */
  manage(referent: unknown): void {
    checkUnreleased(this.#scope);
    for (const holding of retained(referent)) this.#scope.adopt(holding);
  }

  /**
   * Lets go of something now. Unless something else keeps it live, that releases it.
   * @example scope.unmanage(trades);
   */
  unmanage(referent: unknown): void {
    checkUnreleased(this.#scope);
    for (const holding of referentOf(referent)) this.#scope.drop(holding.referent);
  }

  /**
   * Hands something to the next scope out, so that it outlives this one, which must be the innermost that is open.
   * @example livenessScope((scope) => scope.preserve(trades.where("Size > 100").lastBy("Sym")));
   */
  preserve<Referent>(referent: Referent): Referent {
    const { ambient } = this.#engine;
    checkUnreleased(this.#scope);
    if (ambient.openScope() !== this.#scope)
      throw new Error("preserve works only on the innermost scope that is open.");
    for (const holding of retained(referent)) {
      this.#engine.keep(holding, ambient.openScope(this.#scope) ?? null);
      this.#scope.drop(holding.referent);
    }
    return referent;
  }
}

function checkUnreleased(scope: Scope): void {
  if (scope.isReleased) throw new Error("This liveness scope has already been released.");
}

/** A scope for one block or function, which is open from the start. */
export class SimpleLivenessScope extends BaseLivenessScope {
  readonly #end: () => void;

  /** @internal */
  constructor(engine: Engine, scope: Scope, end: () => void) {
    super(engine, scope);
    this.#end = end;
  }

  [DISPOSE](): void {
    this.#end();
  }
}

/** A scope that can be opened many times, and that holds its contents until `release`. */
export class LivenessScope extends BaseLivenessScope {
  readonly #engine: Engine;
  readonly #scope: Scope;

  /** @internal */
  constructor(engine: Engine, scope: Scope = new Scope()) {
    super(engine, scope);
    this.#engine = engine;
    this.#scope = scope;
  }

  /**
   * Opens the scope for a function, or for the rest of the block of a `using` declaration.
   * @example const latest = scope.open(() => trades.lastBy("Sym"));
   * @example using _ = scope.open();
   */
  open(): Disposable;
  open<Result>(body: () => Result): Result;
  open(body?: () => unknown): unknown {
    checkUnreleased(this.#scope);
    const ambient = this.#engine.ambient.withScope(this.#scope);
    return body === undefined
      ? disposable(this.#engine.enter(ambient))
      : this.#engine.within(ambient, functionOf(body, "open"));
  }

  /**
   * Releases all that the scope holds.
   * @example scope.release();
   */
  release(): void {
    checkUnreleased(this.#scope);
    releaseScope(this.#engine, this.#scope);
  }

  [DISPOSE](): void {
    if (!this.#scope.isReleased) this.release();
  }
}

export interface LivenessFunctions {
  /**
   * Releases everything that is made inside a function or a block once that ends, also by a throw. A static table
   * survives if the function returns it or a variable holds it, and anything does through `preserve`.
   * @example const total = livenessScope(() => trades.view("Size").sumBy().toRows()[0]);
   * @example using scope = livenessScope();
   */
  livenessScope(): SimpleLivenessScope;
  livenessScope<Result>(body: (scope: SimpleLivenessScope) => Result): Result;

  /**
   * A function that runs the given one in a new scope at each call.
   * @example const latestOf = withLivenessScope((sym) => trades.where(`Sym == "${sym}"`).tail(1).toRows());
   */
  withLivenessScope<Arguments extends unknown[], Result>(
    body: (...args: Arguments) => Result,
  ): (...args: Arguments) => Result;

  /**
   * Whether a scope can manage the value: a table, a partitioned table, a proxy, a `multiJoin`, a figure or a
   * listener's handle.
   * @example isLivenessReferent(trades); // true
   */
  isLivenessReferent(value: unknown): boolean;

  /**
   * A scope that can be opened many times, and that holds its contents until `release`.
   * @example const scope = new LivenessScope();
   */
  readonly LivenessScope: new () => LivenessScope;
}

function openForBlock(engine: Engine): SimpleLivenessScope {
  const scope = new Scope();
  const leave = engine.enter(engine.ambient.withScope(scope));
  return new SimpleLivenessScope(engine, scope, () => {
    checkUnreleased(scope);
    leave();
    releaseScope(engine, scope);
  });
}

/** An async function keeps its scope until its promise settles. */
function runInScope(engine: Engine, body: (scope: SimpleLivenessScope) => unknown): unknown {
  const scope = new Scope();
  const outer = engine.ambient;
  const end = <Result>(result?: Result): Result | undefined => {
    engine.within(outer, () => releaseScope(engine, scope, result));
    return result;
  };
  const fail = (error: unknown): never => {
    end();
    throw error;
  };
  try {
    const result = engine.within(outer.withScope(scope), () => body(new SimpleLivenessScope(engine, scope, end)));
    return result instanceof Promise ? result.then(end, fail) : end(result);
  } catch (error) {
    return fail(error);
  }
}

export function createLivenessFunctions(engine: Engine): LivenessFunctions {
  const livenessScope = (body?: (scope: SimpleLivenessScope) => unknown): unknown =>
    body === undefined ? openForBlock(engine) : runInScope(engine, functionOf(body, "livenessScope"));
  return {
    livenessScope: livenessScope as LivenessFunctions["livenessScope"],
    withLivenessScope: <Arguments extends unknown[], Result>(body: (...args: Arguments) => Result) => {
      functionOf(body, "withLivenessScope");
      return function (this: unknown, ...args: Arguments): Result {
        return runInScope(engine, () => body.apply(this, args)) as Result;
      };
    },
    isLivenessReferent: (value) => holdingsOf(value) !== undefined,
    LivenessScope: class extends LivenessScope {
      constructor(...args: unknown[]) {
        checkNoSurplusOptions("LivenessScope", () => {}, args);
        super(engine);
      }
    },
  };
}
