const LONGEST_CHAIN: number = 20;

/** An error of a guest language. Its stack has the script's frames alone. */
export class TracedError extends Error {
  /** What follows the message, from a new line, or nothing. */
  readonly traceback: string;

  constructor(message: string, stack: string, traceback: string) {
    super(message);
    this.stack = stack;
    this.traceback = traceback;
  }
}

/** The error itself, or the one that caused it. */
export function tracedErrorIn(error: unknown): TracedError | undefined {
  let link = error;
  for (let count = 0; count < LONGEST_CHAIN && link instanceof Error; count++) {
    if (link instanceof TracedError) return link;
    link = link.cause;
  }
  return undefined;
}
