export type LogLevel = "info" | "warn" | "error";

export interface ThreadEvents {
  onMessage(message: unknown): void;
  /** The thread ended, or could not start, without being asked to. */
  onDeath(reason: string): void;
}

/** Another thread, which waits to be told what to run. */
export interface Thread {
  post(message: unknown): void;
  /** Ends it, even in the middle of a loop. No event follows. */
  terminate(): Promise<void>;
}

/** What a runtime needs from its surroundings. Node and the sandboxed worker each implement it. */
export interface Host {
  /** Shows one console entry, which may span lines. */
  log(level: LogLevel, text: string): void;

  /** The file of that name. Rejects with a message for the user if there is none. */
  readFile(name: string): Promise<Blob>;

  /** Starts a thread that has the code of a runtime. */
  startThread(events: ThreadEvents): Promise<Thread>;
}
