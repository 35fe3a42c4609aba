import { LogTail } from "./log-tail.ts";
import { isSmallEnough } from "./message-size.ts";
import type { LogEntry, RelayMessage, WorkerMessage } from "./protocol.ts";
import { isWorkerMessage, subjectOf } from "./protocol.ts";

/** Messages that may wait for the page, not counting those that a later one has replaced. */
export const MOST_WAITING: number = 5_000;

/** Messages that the page gets before it has to say that it is ready for more. */
export const BATCH_MESSAGES: number = 100;

/** After a batch, the page is left alone for as long as the batch took, up to this. */
const LONGEST_REST_MS: number = 250;

function logMessage({ entries, skipped }: LogTail<LogEntry>): WorkerMessage {
  return { type: "log", entries, skipped };
}

/**
 * Stands between the sandbox and the page, on the relay's thread, so that whatever a script sends costs the page
 * little. Only checked messages pass, a batch at a time, and the next batch waits until the page has dealt with the last.
 */
export class MessageGate {
  readonly #post: (message: RelayMessage) => void;
  /** In order of arrival, by subject or else by a serial number. A replacement keeps the place of what it replaces. */
  readonly #waiting: Map<string | number, WorkerMessage | LogTail<LogEntry>> = new Map();
  #serial: number = 0;
  /** When the batch that the page is busy with, or resting from, was sent. */
  #sentAt: number | null = null;
  #isClosed: boolean = false;

  constructor(post: (message: RelayMessage) => void) {
    this.#post = post;
  }

  /** Takes whatever came out of the sandbox. */
  receive(data: unknown): void {
    if (this.#isClosed) return;
    if (!isSmallEnough(data)) {
      this.close("The script was stopped because it sent the page too much at once. Show less in each panel.");
    } else if (!isWorkerMessage(data)) {
      this.close("The script was stopped because it sent the page a malformed message.");
    } else {
      this.#hold(data);
      if (this.#waiting.size > MOST_WAITING) {
        this.close(
          `The script was stopped because it flooded the page: ${MOST_WAITING.toLocaleString("en-US")} of its messages were waiting. Does a loop read, download or navigate without an await?`,
        );
      } else if (this.#sentAt === null) {
        this.#sendBatch();
      }
    }
  }

  /** The page has dealt with the last batch. */
  acknowledge(): void {
    const now = performance.now();
    setTimeout(() => this.#sendBatch(), Math.min(now - (this.#sentAt ?? now), LONGEST_REST_MS));
  }

  /** Ends the run. Of what is waiting, the page still gets the script's last words. */
  close(reason: string): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    const lastWords = new LogTail<LogEntry>();
    for (const held of this.#waiting.values()) {
      if (held instanceof LogTail) lastWords.append(held.entries, held.skipped);
    }
    this.#waiting.clear();
    this.#post(logMessage(lastWords));
    this.#post({ type: "crashed", reason });
  }

  #hold(message: WorkerMessage): void {
    if (message.type !== "log") {
      this.#waiting.set(subjectOf(message) ?? ++this.#serial, message);
      return;
    }
    const last = this.#waiting.get(this.#serial);
    const run = last instanceof LogTail ? last : new LogTail<LogEntry>();
    run.append(message.entries, message.skipped);
    if (run !== last) this.#waiting.set(++this.#serial, run);
  }

  #sendBatch(): void {
    this.#sentAt = null;
    if (this.#waiting.size === 0) return;
    this.#sentAt = performance.now();
    let count = 0;
    for (const [key, held] of this.#waiting) {
      if (count++ === BATCH_MESSAGES) break;
      this.#waiting.delete(key);
      this.#post(held instanceof LogTail ? logMessage(held) : held);
    }
    this.#post({ type: "batchEnded" });
  }
}
