import { LIMITS } from "../models/limits.ts";

/** The newest console entries, bounded in number and in length. They are an unbroken run, with no silent gap in it. */
export class LogTail<Entry extends { readonly level: string; readonly text: string }> {
  readonly #entries: Entry[] = [];
  #characters: number = 0;
  #skipped: number = 0;

  get entries(): readonly Entry[] {
    return this.#entries;
  }

  /** How many entries came before those that are kept. */
  get skipped(): number {
    return this.#skipped;
  }

  /** `skipped` counts entries that came just before these, and are lost. */
  append(entries: readonly Entry[], skipped: number = 0): void {
    if (skipped > 0) this.keepNewest(0);
    this.#skipped += skipped;
    for (const { level, text } of entries) {
      // A copy, since a forged entry may carry other fields, of any size.
      this.#entries.push({ level, text } as Entry);
      this.#characters += text.length;
    }
    while (this.#entries.length > LIMITS.logEntries || this.#characters > LIMITS.logCharacters) this.#dropOldest();
  }

  keepNewest(count: number): void {
    while (this.#entries.length > count) this.#dropOldest();
  }

  #dropOldest(): void {
    this.#characters -= this.#entries.shift()?.text.length ?? 0;
    this.#skipped += 1;
  }
}
