export interface ScriptFrame {
  /** Which run's script the frame is in. */
  run: number;
  line: number;
}

// V8 writes "at f (name:3:7)" and Firefox "f@name:3:7".
const FRAME = /tickpad-script-(\d+):(\d+):\d+\)?$/gm;

/** The comment that gives a run's code its name in stacks. */
export function sourceUrlComment(run: number): string {
  return `//# sourceURL=tickpad-script-${run}`;
}

/** The frames of an error's stack that are in scripts, innermost first. */
export function scriptFramesOf(error: unknown): ScriptFrame[] {
  const stack = error instanceof Error && typeof error.stack === "string" ? error.stack : "";
  return Array.from(stack.matchAll(FRAME), ([, run, line]) => ({ run: Number(run), line: Number(line) }));
}
