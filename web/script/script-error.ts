import type { ScriptFrame } from "./script-frames.ts";

interface Origin extends ErrorOptions {
  readonly run?: number | undefined;
  readonly file?: string | undefined;
  /** For an error in an imported script: the line of a run that led there. */
  readonly caller?: ScriptFrame | undefined;
}

/** A failure of a script, with a message that is complete for display. */
export class ScriptError extends Error {
  override readonly name: string = "ScriptError";
  /** The line of the script, counted from 1, if it is known. */
  readonly line: number | undefined;
  /** The imported script that the line is in. It is undefined for the script that was run. */
  readonly file: string | undefined;
  /** The message without the line. */
  readonly reason: string;
  readonly #origin: Origin;

  /** @internal */
  constructor(reason: string, line: number | undefined, origin: Origin = {}) {
    const { file } = origin;
    const place = file === undefined ? `Line ${line}` : line === undefined ? file : `${file}, line ${line}`;
    super((file ?? line) === undefined ? reason : prefixed(`${place}: `, reason), origin);
    this.line = line;
    this.file = file;
    this.reason = reason;
    this.#origin = origin;
  }

  /** @internal Which of the runtime's runs or imports the line is in, counted from 1. */
  static runOf(error: ScriptError): number | undefined {
    return error.#origin.run;
  }

  /** @internal The line that an editor of the runs should mark. */
  static markOf(error: ScriptError): Partial<ScriptFrame> {
    return error.file === undefined ? { run: error.#origin.run, line: error.line } : { ...error.#origin.caller };
  }

  /** @internal */
  static reachedFrom(error: ScriptError, caller: ScriptFrame): ScriptError {
    return new ScriptError(error.reason, error.line, { ...error.#origin, caller });
  }
}

export function prefixed(prefix: string, reason: string): string {
  // A caret that points into the first line has to move with it.
  return prefix + reason.replace(/^(.*\n)(?= *\^)/, `$1${" ".repeat(prefix.length)}`);
}
