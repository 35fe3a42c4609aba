// Tells a runtime's open tables when their store has changed. Those of one name share one question to the host.

import type { Engine } from "../../engine/engine.ts";
import { startIdleTimer } from "../../store/table-store.ts";

export interface Watcher {
  notice(stamp: string): void;
  saved(): Promise<void>;
}

const RETRY_MS: number = 2_000;

const watches = new WeakMap<Engine, Map<string, Set<Watcher>>>();

/** So that a table which is opened again has every edit that this runtime has made. */
export async function settleWatchers(engine: Engine, name: string): Promise<void> {
  await Promise.allSettled(Array.from(watches.get(engine)?.get(name) ?? [], (watcher) => watcher.saved()));
}

async function listen(engine: Engine, name: string, known: string, byName: Map<string, Set<Watcher>>): Promise<void> {
  const watchers = byName.get(name) as Set<Watcher>;
  for (let stamp = known; watchers.size > 0; ) {
    try {
      stamp = (await engine.host.store(name, { verb: "wait", stamp })).stamp ?? "";
      for (const watcher of watchers) watcher.notice(stamp);
    } catch {
      // A write reports the trouble, if it lasts until one.
      await new Promise<void>((resolve) => startIdleTimer(RETRY_MS, resolve));
    }
  }
  byName.delete(name);
}

/** Returns the function that stops it. */
export function watchStore(engine: Engine, name: string, stamp: string, watcher: Watcher): () => void {
  const byName = watches.get(engine) ?? new Map<string, Set<Watcher>>();
  const isHeard = byName.has(name);
  const watchers = (byName.get(name) ?? new Set<Watcher>()).add(watcher);
  watches.set(engine, byName.set(name, watchers));
  // What was last heard may be newer than what this one has read.
  if (isHeard) watcher.notice(`after ${stamp}`);
  else void listen(engine, name, stamp, byName);
  return () => watchers.delete(watcher);
}
