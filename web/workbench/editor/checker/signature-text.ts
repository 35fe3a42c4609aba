import type { Span } from "./protocol.ts";

const SEPARATOR: string = ", ";

/** A signature's text, and where each parameter is in it. */
export function signatureOf(
  prefix: string,
  parameters: readonly string[],
  suffix: string,
): { code: string; parameters: Span[] } {
  let start = prefix.length;
  const spans = parameters.map(({ length }) => {
    const span = { start, end: start + length };
    start = span.end + SEPARATOR.length;
    return span;
  });
  return { code: prefix + parameters.join(SEPARATOR) + suffix, parameters: spans };
}
