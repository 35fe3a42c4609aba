import type { LogLevel } from "../../engine/host.ts";
import type { PostToCaller, ThreadLogEntry, ThreadMessage } from "./protocol.ts";

/** The console entries that may leave one by one before the thread next pauses. */
const BURST_ENTRIES = 200;
const BATCH_MILLIS = 20;

/**
 * Sends a thread's messages, in order. A console entry normally leaves at once, because the function may never pause
 * again. A flood leaves in batches: a message for each entry would leave the caller no time for its cycles.
 */
export class Outbox {
  readonly #post: PostToCaller;
  #held: ThreadLogEntry[] = [];
  #burstEntries: number = 0;
  #lastBatchAt: number = 0;

  constructor(post: PostToCaller) {
    this.#post = post;
  }

  send(message: ThreadMessage, transfer?: ArrayBuffer[]): void {
    this.#flush();
    this.#post(message, transfer);
  }

  log(level: LogLevel, text: string): void {
    this.#held.push([level, text]);
    if (this.#burstEntries++ === 0) setTimeout(() => this.#endBurst(), BATCH_MILLIS);
    // No timer fires inside an endless loop.
    if (this.#burstEntries <= BURST_ENTRIES || performance.now() - this.#lastBatchAt >= BATCH_MILLIS) this.#flush();
  }

  #endBurst(): void {
    this.#burstEntries = 0;
    this.#flush();
  }

  #flush(): void {
    if (this.#held.length === 0) return;
    this.#post({ type: "log", entries: this.#held });
    this.#held = [];
    this.#lastBatchAt = performance.now();
  }
}
