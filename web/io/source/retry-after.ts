import type { Clock } from "../../time/clock.ts";
import { MILLI } from "../../time/duration.ts";

/** Of an answer from either `fetch` or Node. */
export interface HttpAnswer {
  readonly status: number;
  readonly headers: Pick<Headers, "get">;
}

/** NaN for other text, in much of which `Date.parse` would find a date. The oldest of HTTP's forms names no zone. */
function parseHttpDate(text: string | null): number {
  return text !== null && /\d\d:\d\d:\d\d/.test(text) ? Date.parse(`${text.replace(" GMT", "")} GMT`) : Number.NaN;
}

/** How long a busy server asks to be left alone, or undefined if it does not say. */
export function retryAfterMillis({ status, headers }: HttpAnswer, clock: Clock): number | undefined {
  const text = headers.get("retry-after");
  if (text === null || (status !== 429 && status !== 503)) return undefined;
  // The server's own time comes first, as the two clocks may differ.
  const now = parseHttpDate(headers.get("date")) || Number(clock.now() / MILLI);
  const millis = /^\d+$/.test(text) ? Number(text) * 1000 : parseHttpDate(text) - now;
  return Number.isFinite(millis) ? Math.max(millis, 0) : undefined;
}
