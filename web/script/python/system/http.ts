// One request of Python's, with its whole answer.

import type { Engine } from "../../../engine/engine.ts";
import { describeUrl } from "../../../io/source/file-source.ts";

export interface HttpRequest {
  readonly method: string;
  readonly url: string;
  readonly headers: [string, string][];
  readonly body?: Uint8Array<ArrayBuffer>;
  /** The longest silence of the server, in seconds of real time: a manual clock stands still meanwhile. */
  readonly timeout?: number;
  readonly followsRedirects: boolean;
}

/** A failure is a result too, so that Python can tell its kinds apart. */
export type HttpOutcome =
  | readonly [kind: "invalid" | "timeout" | "connection", message: string]
  | readonly [kind: "answer", status: number, reason: string, url: string, headers: string, body: Uint8Array];

function requestOf({ method, url, headers, body, followsRedirects }: HttpRequest, signal: AbortSignal): Request {
  return new Request(url, { method, headers, body, signal, redirect: followsRedirects ? "follow" : "manual" });
}

async function answerOf(response: Response, onProgress: () => void): Promise<HttpOutcome> {
  const { type, status, statusText, url, headers, body } = response;
  if (type === "opaqueredirect") return ["invalid", "A browser hides a redirect, so allow_redirects must be True."];
  if (headers.get("content-type")?.startsWith("text/event-stream")) {
    return ["invalid", "The answer is a stream of events, which has no end. tickpad.event_source_table follows one."];
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    onProgress();
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  return ["answer", status, statusText, url, JSON.stringify([...headers]), bytes];
}

/** `send` is the `fetch` of scripts. */
export async function sendRequest(engine: Engine, send: typeof fetch, given: HttpRequest): Promise<HttpOutcome> {
  const canceller = new AbortController();
  let request: Request;
  try {
    request = requestOf(given, canceller.signal);
  } catch {
    // The platform's own text quotes the URL or the header, which may hold a secret.
    return ["invalid", "The URL, the method or a header is not valid, or a GET or HEAD request has a body."];
  }
  const name = describeUrl(new URL(request.url));
  const open = { close: (): void => canceller.abort() };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const waitAnew = (): void => {
    clearTimeout(timer);
    if (given.timeout !== undefined) timer = setTimeout(open.close, Math.min(given.timeout * 1000, 2 ** 31 - 1));
  };
  engine.outside.add(open);
  waitAnew();
  try {
    return await answerOf(await send(request), waitAnew);
  } catch (error) {
    if (canceller.signal.aborted) return ["timeout", `${name} gave no answer for ${given.timeout} seconds.`];
    const { message, cause } = error as Error;
    const reason = cause instanceof Error ? cause.message || Reflect.get(cause, "code") : message;
    return ["connection", message.startsWith("Cannot fetch") ? message : `Cannot fetch ${name}: ${reason}`];
  } finally {
    open.close();
    clearTimeout(timer);
    engine.outside.delete(open);
  }
}
