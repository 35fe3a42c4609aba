import type { Clock } from "./clock.ts";
import { MILLI } from "./duration.ts";

/** `setTimeout` fires at once when given more than this. */
const LONGEST_TIMEOUT_MILLIS = 2 ** 31 - 1;

/** The least pause between cycles, in which messages and I/O get their turn however slow the cycles are. */
const REST_MILLIS = 4;

/** The wall clock. Its cycles and timers keep Node alive until it is closed. */
export class RealClock implements Clock {
  readonly #cancels: Set<() => void> = new Set();
  #latestMillis: number = 0;
  #closed: boolean = false;

  /** Unless `cyclesKeepAlive`, only its timers keep Node alive. */
  constructor(private readonly cyclesKeepAlive: boolean = true) {}

  now(): bigint {
    // Unlike performance.now(), Date.now() counts the time that the machine spends asleep.
    this.#latestMillis = Math.max(this.#latestMillis, Date.now());
    return BigInt(this.#latestMillis) * MILLI;
  }

  startCycles(periodNanos: bigint, cycle: () => void): () => void {
    const period = Number(periodNanos) / 1e6;
    let due = performance.now() + period;
    let stopped = false;
    const tick = (): void => {
      try {
        cycle();
      } finally {
        // Missed cycles are not made up for: the next one takes in all that has happened.
        const now = performance.now();
        due = Math.max(due + period, now + Math.min(period, REST_MILLIS));
        if (!stopped) {
          cancel = this.#after(due - now, tick, this.cyclesKeepAlive);
        }
      }
    };
    let cancel = this.#after(period, tick, this.cyclesKeepAlive);
    return () => {
      stopped = true;
      cancel();
    };
  }

  startTimer(delayNanos: bigint, callback: () => void): () => void {
    return this.#after(Number(delayNanos) / 1e6, callback);
  }

  close(): void {
    this.#closed = true;
    for (const cancel of this.#cancels) {
      cancel();
    }
  }

  #after(millis: number, callback: () => void, keepsAlive: boolean = true): () => void {
    let handle: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      clearTimeout(handle);
      this.#cancels.delete(cancel);
    };
    const fire = (): void => {
      this.#cancels.delete(cancel);
      callback();
    };
    const wait = (remaining: number): void => {
      handle =
        remaining > LONGEST_TIMEOUT_MILLIS
          ? setTimeout(() => wait(remaining - LONGEST_TIMEOUT_MILLIS), LONGEST_TIMEOUT_MILLIS)
          : setTimeout(fire, Math.max(0, Math.ceil(remaining)));
      if (!keepsAlive) (handle as unknown as { unref(): void }).unref();
    };
    if (!this.#closed) {
      this.#cancels.add(cancel);
      wait(millis);
    }
    return cancel;
  }
}
