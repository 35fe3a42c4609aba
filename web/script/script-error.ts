/** A failure of a script, with a message that is complete for display. */
export class ScriptError extends Error {
  override readonly name: string = "ScriptError";

  /** The line of the script, counted from 1, if it is known. */
  readonly line: number | undefined;

  /** The message without the line. */
  readonly reason: string;

  readonly #run: number | undefined;

  /** @internal */
  constructor(reason: string, line: number | undefined, options?: ErrorOptions & { run?: number }) {
    super(line === undefined ? reason : prefixed(`Line ${line}: `, reason), options);
    this.line = line;
    this.reason = reason;
    this.#run = options?.run;
  }

  /** @internal Which of the runtime's runs the line is in, counted from 1. */
  static runOf(error: ScriptError): number | undefined {
    return error.#run;
  }
}

export function prefixed(prefix: string, reason: string): string {
  // A caret that points into the first line has to move with it.
  return prefix + reason.replace(/^(.*\n)(?= *\^)/, `$1${" ".repeat(prefix.length)}`);
}
