// What passes between the command and the thread that runs the script. Only another thread can hear a signal while a
// script is in a loop.

export const STATUS = { done: 0, failed: 1, usage: 2 } as const;

export interface Job {
  /** As the user wrote it. */
  readonly file: string;
  readonly source: string;
  readonly isManual: boolean;
  readonly forNanos: bigint | undefined;
  readonly store: string | undefined;
  readonly pyodideUrl: string | undefined;
  readonly printed: readonly string[];
  readonly saved: readonly { readonly name: string; readonly path: string }[];
}

export type Report =
  | { readonly type: "output"; readonly stream: "stdout" | "stderr"; readonly text: string }
  | { readonly type: "progress"; readonly text: string }
  /** The language is loaded, so the time of --for counts from now. */
  | { readonly type: "started" }
  /** It has stopped the script, and is writing its results. */
  | { readonly type: "stopping" }
  | { readonly type: "end"; readonly status: number };
