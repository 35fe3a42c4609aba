// What a liveness scope can manage, and what can carry a static table out of one.

import type { Engine } from "../../engine/engine.ts";
import { UpdateGraph } from "../../engine/graph/update-graph.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import { Ambient } from "../../engine/scopes/ambient.ts";
import type { ExecutionContext } from "../../engine/scopes/execution-context.ts";
import { type Holding, LivenessScope } from "../../engine/scopes/liveness-scope.ts";
import { holdingOf, isTable } from "../table/table-handle.ts";

/** Arrays, sets, maps and objects are searched for tables, up to this many of them for each release. */
const MOST_COLLECTIONS_SEARCHED = 10_000;
/** A collection with more items is judged by its first, so that a script's data does not slow every release. */
const LONG_COLLECTION = 100;

const parts = new WeakMap<object, readonly Holding[]>();

/** Makes an object other than a table a referent, which stands for the given ones. */
export function declareReferent(value: object, holdings: readonly Holding[]): void {
  parts.set(value, holdings);
}

/** What a value stands for, or undefined if it is no referent. */
export function holdingsOf(value: unknown): readonly Holding[] | undefined {
  return isTable(value) ? [holdingOf(value as object)] : parts.get(value as object);
}

function* itemsOf(value: unknown): Generator<unknown> {
  if (value instanceof Map || value instanceof Set || Array.isArray(value)) {
    yield* value.values();
  } else if (value instanceof Opaque) {
    yield* itemsOf(contentOf(value));
  } else if (typeof value === "object" && value !== null && !ArrayBuffer.isView(value)) {
    // Reading a property through its descriptor runs no getter.
    for (const key of Object.keys(value)) yield Object.getOwnPropertyDescriptor(value, key)?.value;
  }
}

function isReferent(value: unknown): boolean {
  return holdingsOf(value) !== undefined;
}

/** Whether it is a long list of numbers, rows or the like. */
function isBulkData(value: object): boolean {
  const size = Array.isArray(value) ? value.length : value instanceof Map || value instanceof Set ? value.size : 0;
  if (size <= LONG_COLLECTION) return false;
  const [first] = itemsOf(value);
  if (first === undefined || first === null || isReferent(first)) return false;
  for (const item of itemsOf(first)) if (isReferent(item)) return false;
  return true;
}

/** What some values stand for, and the collections among them, nearest first. */
export function holdingsIn(values: Iterable<unknown>): Holding[] {
  const found: Holding[] = [];
  const reached = new Set(values);
  let budget = MOST_COLLECTIONS_SEARCHED;
  for (const value of reached) {
    // A context's handle leads to its graph, and from there to the whole engine.
    if (typeof value !== "object" || value === null || value instanceof UpdateGraph) continue;
    const holdings = holdingsOf(value);
    found.push(...(holdings ?? []));
    if (holdings !== undefined || budget-- <= 0 || isBulkData(value)) continue;
    for (const item of itemsOf(value)) if (typeof item === "object") reached.add(item);
  }
  return found;
}

/** Releases what a scope holds. A static table that is in `result` or in a variable goes to the next scope out. */
export function releaseScope(
  engine: Engine,
  scope: LivenessScope,
  result?: unknown,
  keepsListeners: boolean = false,
): void {
  const holdings = scope.close();
  const statics = new Set(holdings.filter(({ isStatic }) => isStatic).map(({ referent }) => referent));
  // A table can have several handles, and the one that was found is the one that must keep it.
  for (const found of holdingsIn(
    statics.size > 0
      ? [result, ...[engine.variables, ...engine.importedVariables].flatMap((each) => [...each.values()])]
      : [],
  )) {
    if (!statics.has(found.referent)) continue;
    found.referent.retain();
    engine.keep(found);
  }
  for (const holding of holdings) {
    if (keepsListeners && holding.handle === undefined) engine.keep(holding);
    else holding.referent.release();
  }
}

/** For a callback that the engine runs later: the context that it was registered in, and a scope of its own. */
export class CallbackScope {
  private readonly scope = new LivenessScope("callback");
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
