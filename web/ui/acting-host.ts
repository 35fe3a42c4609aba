// Which panel the running code belongs to, for a call such as `ui.toast` that is no hook.

import type { Engine } from "../engine/engine.ts";
import type { HookHost } from "./hooks/rendering.ts";

let acting: HookHost | undefined;

/** Nothing tells whose code goes on after an `await`, so it is taken for that of the latest handler that has not ended. */
const awaiting = new WeakMap<Engine, HookHost[]>();

export function actingHost(): HookHost | undefined {
  return acting;
}

export function actingAs<Result>(host: HookHost | undefined, body: () => Result): Result {
  const outer = acting;
  acting = host;
  try {
    return body();
  } finally {
    acting = outer;
  }
}

export function awaitingHost(engine: Engine): HookHost | undefined {
  return awaiting.get(engine)?.at(-1);
}

/** Notes that a handler has given a promise, until the returned function is called. */
export function noteAwaiting(host: HookHost): () => void {
  const hosts = awaiting.get(host.engine) ?? [];
  awaiting.set(host.engine, hosts);
  hosts.push(host);
  return () => void hosts.splice(hosts.indexOf(host), 1);
}
