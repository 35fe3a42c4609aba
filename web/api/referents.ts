// What a liveness scope can manage, and what can carry a static table out of one.

import { Ambient } from "../engine/ambient.ts";
import type { Engine } from "../engine/engine.ts";
import type { ExecutionContext } from "../engine/execution-context.ts";
import { type Holding, LivenessScope } from "../engine/liveness-scope.ts";
import { isRecord } from "../sources/script-data.ts";
import { holdingOf, isTable } from "./table-handle.ts";

/** Arrays, sets, maps and plain objects are searched for tables, up to this many values for each release. */
const MOST_VALUES_SEARCHED = 10_000;

const parts = new WeakMap<object, readonly Holding[]>();

/** Makes an object other than a table a referent, which stands for the given ones. */
export function declareReferent(value: object, holdings: readonly Holding[]): void {
  parts.set(value, holdings);
}

/** What a value stands for, or undefined if it is no referent. */
export function holdingsOf(value: unknown): readonly Holding[] | undefined {
  return isTable(value) ? [holdingOf(value as object)] : parts.get(value as object);
}

function itemsOf(value: object): Iterable<unknown> {
  if (value instanceof Map || value instanceof Set) return value.values();
  if (Array.isArray(value)) return value;
  if (!isRecord(value)) return [];
  // Reading a property through its descriptor runs no getter.
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((property) => property.value);
}

/** The referents among some values, and in the collections among them, nearest first. */
export function holdingsIn(values: Iterable<unknown>): Holding[] {
  const found: Holding[] = [];
  const reached = new Set(values);
  let budget = MOST_VALUES_SEARCHED;
  for (const value of reached) {
    if (typeof value !== "object" || value === null) continue;
    const holdings = holdingsOf(value);
    found.push(...(holdings ?? []));
    if (holdings !== undefined || budget <= 0 || (Array.isArray(value) && typeof value[0] !== "object")) continue;
    for (const item of itemsOf(value)) {
      if (--budget <= 0) break;
      reached.add(item);
    }
  }
  return found;
}

/** Releases what a scope holds. A static table that is in `result` or in a variable goes to the next scope out. */
export function releaseScope(engine: Engine, scope: LivenessScope, result?: unknown, keepsListeners = false): void {
  const holdings = scope.close();
  const hasStatic = holdings.some((holding) => holding.isStatic);
  const reachable = new Set(
    holdingsIn(hasStatic ? [result, ...engine.variables.values()] : []).map(({ referent }) => referent),
  );
  for (const holding of holdings) {
    const isKept = holding.isStatic ? reachable.has(holding.referent) : keepsListeners && holding.handle === undefined;
    if (isKept) engine.keep(holding);
    else holding.referent.release();
  }
}

/** For a callback that the engine runs later: the context that it was registered in, and a scope of its own. */
export class CallbackScope {
  private readonly scope = new LivenessScope();
  private readonly ambient: Ambient;

  constructor(
    private readonly engine: Engine,
    context: ExecutionContext,
  ) {
    this.ambient = new Ambient(context, this.scope);
  }

  run<Result>(body: () => Result): Result {
    return this.engine.within(this.ambient, body);
  }

  /** Releases the tables that the callback made. Its listeners go on. */
  release(): void {
    this.run(() => releaseScope(this.engine, this.scope, undefined, true));
  }

  /** `run`, and then `release`. */
  once<Result>(body: () => Result): Result {
    try {
      return this.run(body);
    } finally {
      this.release();
    }
  }
}
