import type { Completion, Place } from "./protocol.ts";

const MOST_MATCHES: number = 100;

const WORD_BEFORE: RegExp = /[\p{L}\p{N}_$]*$/u;

/** Types mean nothing at the prompt, and a warning is the compiler's word for any name that the text has. */
const LEFT_OUT: ReadonlySet<string> = new Set(["interface", "type", "warning"]);

/**
 * Those that start with what is typed, in any case. Each replaces that, and nothing after the cursor. `shift` is where
 * the prompt's text starts in the script that the completions are for.
 */
export function matchingCompletions(
  all: readonly Completion[],
  { source, offset }: Place,
  shift: number,
): Completion[] {
  const wordStart = offset - (WORD_BEFORE.exec(source.slice(0, offset))?.[0].length ?? 0);
  const matches = all.flatMap(({ name, kind, sortText, note, span }) => {
    const start = span === undefined ? wordStart : span.start - shift;
    const typed = source.slice(start, offset);
    const fits = !LEFT_OUT.has(kind) && name.toLowerCase().startsWith(typed.toLowerCase());
    const rank = `${name.startsWith(typed) ? 0 : 1} ${sortText} ${name}`;
    return fits ? { name, kind, note, sortText: rank, span: { start, end: offset } } : [];
  });
  const seen = new Set<string>();
  return matches
    .sort((first, second) => (first.sortText < second.sortText ? -1 : 1))
    .filter(({ name }) => !seen.has(name) && seen.add(name))
    .slice(0, MOST_MATCHES);
}
