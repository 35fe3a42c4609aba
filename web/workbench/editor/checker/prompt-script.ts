// The script in which a line at the prompt is completed: what the runtime has run, and then that line.

import { parseScript } from "./compiler.ts";

const MOST_LATER_TEXTS: number = 30;

/** What comes before the line. Each later text opens a block, so that it can declare a name again. */
export function promptPrelude([script = "", ...later]: readonly string[]): string {
  // A text with a syntax error has not run, and might swallow those after it.
  const whole = [script, ...later.slice(-MOST_LATER_TEXTS)].filter(
    (text) => !parseScript(text).parseDiagnostics?.length,
  );
  return whole.map((text) => `${text}\n;{\n`).join("");
}
