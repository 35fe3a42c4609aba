export interface ScriptFrame {
  /** Which run's script the frame is in. */
  run: number;
  line: number;
}

/** Imported scripts are numbered from here, apart from the runs that a host starts and counts. */
export const FIRST_IMPORT: number = 1_000_000_000;

export function isImported({ run }: ScriptFrame): boolean {
  return run >= FIRST_IMPORT;
}

// V8 writes "at f (name:3:7)" and Firefox "f@name:3:7".
const FRAME = /tickpad-script-(\d+):(\d+):\d+\)?$/gm;

/** The comment that gives a run's code its name in stacks. */
export function sourceUrlComment(run: number): string {
  return `//# sourceURL=tickpad-script-${run}`;
}

/** A line of a stack that `scriptFramesOf` reads as this frame. */
export function frameText({ run, line }: ScriptFrame): string {
  return `at tickpad-script-${run}:${line}:1`;
}

/** The frames of an error's stack that are in scripts, innermost first. */
export function scriptFramesOf(error: unknown): ScriptFrame[] {
  const found: unknown = typeof error === "object" && error !== null && "stack" in error ? error.stack : "";
  const stack = typeof found === "string" ? found : "";
  return Array.from(stack.matchAll(FRAME), ([, run, line]) => ({ run: Number(run), line: Number(line) }));
}
