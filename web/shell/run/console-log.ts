import { LogTail } from "../../worker/log-tail.ts";
import type { LogEntry } from "../../worker/protocol.ts";

/** What the user ran is shown too, which no message of the worker can imitate. */
export type ConsoleEntry = LogEntry | { readonly level: "input"; readonly text: string };

/** The console's entries. It fires "change". */
export class ConsoleLog extends EventTarget {
  #tail: LogTail<ConsoleEntry> = new LogTail();

  get entries(): readonly ConsoleEntry[] {
    return this.#tail.entries;
  }

  /** How many entries came before those that are kept. */
  get dropped(): number {
    return this.#tail.skipped;
  }

  /** `skipped` counts entries that came before these and never left the worker. */
  append(entries: readonly ConsoleEntry[], skipped: number = 0): void {
    this.#tail.append(entries, skipped);
    this.dispatchEvent(new Event("change"));
  }

  clear(): void {
    this.#tail = new LogTail();
    this.dispatchEvent(new Event("change"));
  }
}
