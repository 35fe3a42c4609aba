// The `fetch` that scripts call. A browser's own says "Failed to fetch" whatever the cause.

import type { Engine } from "../../engine/engine.ts";
import { describeUrl, explainUnreachable } from "./file-source.ts";

const PLAIN_METHODS: readonly string[] = ["GET", "HEAD", "POST"];

/** What a server must allow besides the origin. */
function extrasOf({ method, headers, credentials }: Request, url: URL): string[] {
  // A request without CORS keeps only the headers that need no leave.
  const plain = new Request(url, { mode: "no-cors", headers }).headers;
  return [
    ...(PLAIN_METHODS.includes(method) ? [] : [`the method ${method}`]),
    ...[...headers.keys()].filter((name) => !plain.has(name)).map((name) => `the header ${name}`),
    ...(credentials === "include" ? ["credentials, which rules out *"] : []),
  ];
}

async function explainedFetch(request: Request): Promise<Response> {
  const { signal, mode, redirect, integrity } = request;
  try {
    return await fetch(request);
  } catch (cause) {
    // These options make a request fail in the same way, for reasons of their own.
    if (signal.aborted || mode !== "cors" || redirect === "error" || integrity !== "") throw cause;
    const url = new URL(request.url);
    if (!url.protocol.startsWith("http")) throw cause;
    const reason = await explainUnreachable(url, signal, extrasOf(request, url));
    signal.throwIfAborted();
    throw new TypeError(`Cannot fetch ${describeUrl(url)}. ${reason}`, { cause });
  }
}

/** Node has no origin and so no CORS, and its errors have their causes. */
export function createFetch(engine: Engine): { fetch?: typeof fetch } {
  if (typeof origin !== "string") return {};
  return { fetch: (input, init) => engine.callAsync(() => explainedFetch(new Request(input, init))) };
}
