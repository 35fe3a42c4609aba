import { LIMITS, type LogEntry } from "../../worker/protocol.ts";

/** What the user ran is shown too, which no message of the worker can imitate. */
export type ConsoleEntry = LogEntry | { readonly level: "input"; readonly text: string };

/** The newest console entries, bounded in number and in length. It fires "change". */
export class ConsoleLog extends EventTarget {
  #entries: ConsoleEntry[] = [];
  #characters: number = 0;
  #dropped: number = 0;

  get entries(): readonly ConsoleEntry[] {
    return this.#entries;
  }

  /** How many entries came before those that are kept. */
  get dropped(): number {
    return this.#dropped;
  }

  /** `skipped` counts entries that came before these and never left the worker. */
  append(entries: readonly ConsoleEntry[], skipped: number = 0): void {
    if (skipped > 0) {
      // What is kept stays an unbroken run, with no silent gap in it.
      this.#dropOldest(this.#entries.length);
      this.#dropped += skipped;
    }
    for (const { level, text } of entries) {
      this.#entries.push({ level, text });
      this.#characters += text.length;
    }
    while (this.#entries.length > LIMITS.logEntries || this.#characters > LIMITS.logCharacters) {
      this.#dropOldest(1);
    }
    this.dispatchEvent(new Event("change"));
  }

  clear(): void {
    this.#dropOldest(this.#entries.length);
    this.#dropped = 0;
    this.dispatchEvent(new Event("change"));
  }

  #dropOldest(count: number): void {
    for (const { text } of this.#entries.splice(0, count)) {
      this.#characters -= text.length;
      this.#dropped += 1;
    }
  }
}
