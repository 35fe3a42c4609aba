const CONTEXT_CHARACTERS = 60;
const LONGEST_PROBLEM = 2_000;

/** A problem may quote a name or a literal of any length, with its own words at either end. */
function shortened(problem: string): string {
  const half = LONGEST_PROBLEM / 2;
  return problem.length > LONGEST_PROBLEM ? `${problem.slice(0, half)}…${problem.slice(-half)}` : problem;
}

/** The problem, and then the query string with a caret under a place. */
export function pointingAt(problem: string, text: string, offset: number): string {
  const start = Math.max(0, offset - CONTEXT_CHARACTERS);
  const end = offset + CONTEXT_CHARACTERS;
  const before = (start > 0 ? "…" : "") + text.slice(start, offset);
  const after = text.slice(offset, end) + (end < text.length ? "…" : "");
  const line = (before + after).replace(/\s/g, " ");
  return `${shortened(problem)}\n  ${line}\n  ${" ".repeat(before.length)}^`;
}

/** The part of a query string that a message from `pointingAt` quotes, and the caret's place in it. */
export function quotedIn(message: string): { text: string; offset: number } | undefined {
  const [, text, indent = ""] = /\n {2}(.*)\n {2}( *)\^/.exec(message) ?? [];
  return text === undefined ? undefined : { text, offset: indent.length };
}

/** A fault at a place in a query string. */
export class FormulaError extends Error {
  constructor(problem: string, text: string, offset: number, options?: ErrorOptions) {
    super(pointingAt(problem, text, offset), options);
  }
}
