// Where stored tables are kept. A store knows a table only as numbered segments of bytes, which never change, and lets
// a writer add one only if it has seen the latest. So all writers agree on one order, and need no lock.

export interface KeptSegment {
  readonly number: number;
  /** What an error calls it. */
  readonly place: string;
  readonly content: Blob | Uint8Array;
}

export interface SegmentWrite {
  /** The state that the writer has seen. */
  readonly stamp: string;
  /** One more than that of the newest segment. */
  readonly number: number;
  readonly content: Blob;
  /** The segments that are no longer needed once this one is durable. */
  readonly dropped: readonly number[];
}

export type StoreCall =
  | { readonly verb: "read"; readonly after: number }
  | ({ readonly verb: "write" } & SegmentWrite)
  /** Answered when the table has another stamp, or after a while. */
  | { readonly verb: "wait"; readonly stamp: string };

export interface StoreAnswer {
  /** Names the table's state, and is empty while it has no segment. Null if a write came second, and so was not made. */
  readonly stamp: string | null;
  /** For a read: those numbered above `after`, ascending. A write that was cut short may have left dropped ones. */
  readonly segments?: readonly KeptSegment[];
}

/** Nobody says when a waiter has gone, so each has to ask again. */
const LONGEST_WAIT_MS: number = 20_000;

/** A timer that does not keep Node alive. It returns the function that cancels it. */
export function startIdleTimer(millis: number, callback: () => void): () => void {
  const timer = setTimeout(callback, millis);
  (timer as { unref?(): void }).unref?.();
  return () => clearTimeout(timer);
}

export abstract class TableStore {
  /** How often to look for changes that nobody announces. */
  protected readonly pollMillis: number = LONGEST_WAIT_MS;
  readonly #waiters: Set<(name: string) => void> = new Set();

  /** It rejects with a sentence for the user. */
  async serve(name: string, call: StoreCall): Promise<StoreAnswer> {
    if (call.verb === "read") return this.read(name, call.after);
    if (call.verb === "wait") return { stamp: await this.#wait(name, call.stamp) };
    const stamp = await this.write(name, call);
    if (stamp !== null) this.announce(name);
    return { stamp };
  }

  protected abstract stampOf(name: string): Promise<string>;

  protected abstract read(name: string, after: number): Promise<StoreAnswer>;

  /** Resolves once the segment is durable. If it rejects, nothing has changed. */
  protected abstract write(name: string, write: SegmentWrite): Promise<string | null>;

  protected announce(name: string): void {
    this.wake(name);
  }

  protected wake(name: string): void {
    for (const waiter of this.#waiters) waiter(name);
  }

  async #wait(name: string, known: string): Promise<string> {
    for (let looks = LONGEST_WAIT_MS / this.pollMillis; ; looks--) {
      let wake = (): void => {};
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const waiter = (changed: string): unknown => changed === name && wake();
      const cancel = startIdleTimer(this.pollMillis, wake);
      this.#waiters.add(waiter);
      try {
        const stamp = await this.stampOf(name);
        if (stamp !== known || looks <= 0) return stamp;
        await woken;
      } finally {
        cancel();
        this.#waiters.delete(waiter);
      }
    }
  }
}
