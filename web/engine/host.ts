export type LogLevel = "info" | "warn" | "error";

/** What a runtime needs from its surroundings. Node and the sandboxed worker each implement it. */
export interface Host {
  /** Shows one console entry, which may span lines. */
  log(level: LogLevel, text: string): void;

  /** The file of that name. Rejects with a message for the user if there is none. */
  readFile(name: string): Promise<Blob>;
}
