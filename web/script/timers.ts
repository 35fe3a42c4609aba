import type { Clock } from "../time/clock.ts";
import { type DurationLike, MILLI, toDurationNanos } from "../time/duration.ts";

/** Milliseconds, a `Temporal.Duration`, or a duration's text. */
type Delay = DurationLike | undefined;
type Callback = (...args: unknown[]) => unknown;

export interface Timers {
  /**
   * Calls a function once, after milliseconds or a duration. It gives an id for `clearTimeout`.
   * @example setTimeout(() => handle.stop(), "PT10S");
   */
  setTimeout(callback: Callback, delay?: Delay, ...args: unknown[]): number;

  /**
   * Calls a function once in each period. It gives an id for `clearInterval`.
   * @example setInterval(() => println(trades.size), 1000);
   */
  setInterval(callback: Callback, delay?: Delay, ...args: unknown[]): number;

  /**
   * Cancels a `setTimeout`.
   * @example clearTimeout(timer);
   */
  clearTimeout(id?: number): void;

  /**
   * Ends a `setInterval`.
   * @example clearInterval(timer);
   */
  clearInterval(id?: number): void;

  /**
   * Waits for milliseconds or a duration, while tables tick.
   * @example await sleep("PT2S");
   */
  sleep(delay?: Delay): Promise<void>;
}

/** The timer functions of scripts, on the runtime's clock. What a callback throws or rejects with is reported. */
export function createTimers(clock: Clock, report: (error: unknown) => void): Timers {
  const cancels = new Map<number | undefined, () => void>();
  let lastId = 0;

  const guarded = (callback: Callback, args: unknown[]): (() => void) => {
    if (typeof callback !== "function") {
      throw new TypeError("A timer takes a function, then a delay, as in setTimeout(() => println(1), 500).");
    }
    return () => {
      try {
        Promise.resolve(callback(...args)).catch(report);
      } catch (error) {
        report(error);
      }
    };
  };

  const clear = (id?: number): void => {
    cancels.get(id)?.();
    cancels.delete(id);
  };

  return {
    setTimeout: (callback, delay, ...args) => {
      const call = guarded(callback, args);
      const id = ++lastId;
      const fire = (): void => {
        cancels.delete(id);
        call();
      };
      cancels.set(id, clock.startTimer(delayNanos(delay), fire));
      return id;
    },
    setInterval: (callback, delay, ...args) => {
      const call = guarded(callback, args);
      const period = delayNanos(delay) || MILLI;
      const id = ++lastId;
      let due = clock.now() + period;
      const fire = (): void => {
        // Keeping to the timetable stops lateness from adding up. Calls that were missed altogether are dropped.
        const now = clock.now();
        due = due + period > now ? due + period : now + period;
        cancels.set(id, clock.startTimer(due - now, fire));
        call();
      };
      cancels.set(id, clock.startTimer(period, fire));
      return id;
    },
    clearTimeout: clear,
    clearInterval: clear,
    sleep: (delay) => {
      const nanos = delayNanos(delay);
      return new Promise((resolve) => clock.startTimer(nanos, resolve));
    },
  };
}

function delayNanos(delay: Delay): bigint {
  const isDuration =
    typeof delay === "object" ? delay !== null : typeof delay === "string" && Number.isNaN(Number(delay));
  if (isDuration) {
    return toDurationNanos(delay as DurationLike);
  }
  const millis = Math.min(Number(delay), Number.MAX_SAFE_INTEGER);
  return millis > 0 ? BigInt(Math.round(millis * 1e6)) : 0n;
}
