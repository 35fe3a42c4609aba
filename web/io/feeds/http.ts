// What the feeds over a long HTTP response share.

import { explainUnreachable } from "../source/file-source.ts";
import type { ConnectionEvents, Ending } from "./connection.ts";
import { LONGEST_MESSAGE } from "./message.ts";

export interface TextParser {
  /** The characters held for a message that is not complete yet. */
  readonly heldLength: number;
  /** Takes the stream's next piece, which may be cut anywhere. */
  feed(text: string): void;
}

export function headersOf(fields: Readonly<Record<string, string>>, accepted: string): Headers {
  const headers = new Headers({ Accept: accepted });
  for (const [name, value] of Object.entries(fields)) {
    try {
      headers.set(name, value);
    } catch {
      // The error's own message quotes the value.
      throw new TypeError(`The header ${JSON.stringify(name)} has a character that HTTP does not allow.`);
    }
  }
  return headers;
}

export function contentTypeOf(headers: Headers): string {
  return headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() ?? "no content type";
}

/** `ownNames` are those of the script's headers. It is "refused" if CORS stands in the way. */
export async function request(
  url: URL,
  headers: Headers,
  ownNames: readonly string[],
  signal: AbortSignal,
): Promise<Response | Ending> {
  // Unlike a Cache-Control header of our own, this mode needs no CORS preflight.
  const response = await fetch(url, { headers, signal, cache: "no-store" }).catch(() => undefined);
  if (response !== undefined) return response;
  const reason = await explainUnreachable(
    url,
    signal,
    ownNames.map((name) => `the header ${name}`),
  );
  return { kind: reason.includes("(CORS)") ? "refused" : "lost", reason };
}

/** Undefined if the body came to its end. */
export async function readBody(
  body: ReadableStream<Uint8Array>,
  parser: TextParser,
  events: ConnectionEvents,
): Promise<Ending | undefined> {
  const decoder = new TextDecoder();
  const reader = body.getReader();
  while (parser.heldLength <= LONGEST_MESSAGE) {
    const piece = await reader.read().catch(() => undefined);
    if (piece === undefined) return { kind: "lost", reason: "The connection broke." };
    if (piece.done) return undefined;
    events.onActivity();
    parser.feed(decoder.decode(piece.value, { stream: true }));
  }
  return { kind: "lost", reason: "The server sent a message that is too long." };
}
