import { clip, LIMITS } from "../models/limits.ts";
import { LogTail } from "./log-tail.ts";
import type { LogEntry, PostToPage } from "./protocol.ts";

const BATCH_INTERVAL_MS: number = 250;

/** The entries in a batch while a flood goes on. The next batch replaces them, so more would only cost the page time. */
const FLOOD_ENTRIES: number = 100;

/**
 * Sends console entries to the page without ever flooding it.
 *
 * An entry normally leaves at once, because the script may never yield again. Once a burst has used up
 * its allowance, only the newest entries are kept, and they leave in a few batches a second. The pace
 * follows the wall clock, whichever clock the script runs on, since it is the page that needs the time.
 */
export class LogSender {
  readonly #post: PostToPage;
  #burstEntries: number = 0;
  #burstCharacters: number = 0;
  #held: LogTail<LogEntry> = new LogTail();
  #lastBatchAt: number = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(post: PostToPage) {
    this.#post = post;
  }

  log(level: LogEntry["level"], text: string): void {
    const entry = { level, text: clip(text, LIMITS.logText) };
    this.#timer ??= setTimeout(() => this.#endInterval(), BATCH_INTERVAL_MS);
    this.#burstEntries += 1;
    this.#burstCharacters += entry.text.length;
    if (this.#burstEntries <= LIMITS.logEntries && this.#burstCharacters <= LIMITS.logCharacters) {
      this.#lastBatchAt = performance.now();
      this.#post({ type: "log", entries: [entry], skipped: 0 });
      return;
    }
    this.#held.append([entry]);
    // No timer fires inside an endless loop.
    if (performance.now() - this.#lastBatchAt >= BATCH_INTERVAL_MS) {
      if (this.#held.skipped > 0) this.#held.keepNewest(FLOOD_ENTRIES);
      this.flush();
    }
  }

  /** Sends what is held back. */
  flush(): void {
    if (this.#held.entries.length > 0) {
      this.#post({ type: "log", entries: this.#held.entries, skipped: this.#held.skipped });
      this.#held = new LogTail();
      this.#lastBatchAt = performance.now();
    }
  }

  #endInterval(): void {
    if (this.#held.entries.length > 0) {
      this.flush();
      this.#timer = setTimeout(() => this.#endInterval(), BATCH_INTERVAL_MS);
    } else {
      this.#timer = undefined;
      this.#burstEntries = 0;
      this.#burstCharacters = 0;
    }
  }
}
