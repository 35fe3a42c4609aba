import type { Clock } from "./clock.ts";
import { type DurationLike, MILLI, toDurationNanos } from "./duration.ts";
import { continuationsSettled, nextTask } from "./event-loop.ts";

interface Timer {
  readonly due: bigint;
  readonly callback: () => void;
}

interface Cycles {
  due: bigint;
  readonly period: bigint;
  readonly cycle: () => void;
}

export const DEFAULT_START = "2024-01-01T00:00:00Z";

/** The real time for which a long advance may hold the event loop. Finalizers only run between tasks. */
const TURN_MILLIS = 4;

/**
 * A clock that moves only in `advance`. It stops at each moment when a timer or a cycle is due, and there
 * runs the timers, then the cycles. Promise continuations settle after each of them.
 */
export class ManualClock implements Clock {
  #now: bigint;
  /** In the order in which they fire. */
  readonly #timers: Timer[] = [];
  readonly #cycles: Set<Cycles> = new Set();
  readonly #followers: Set<() => void> = new Set();
  readonly #awaited: Set<Promise<unknown>> = new Set();
  #lastAdvance: Promise<unknown> = Promise.resolve();
  #turnEnd: number = 0;
  #advancing: boolean = false;
  #closed: boolean = false;

  constructor(startNanos: bigint = 0n) {
    this.#now = startNanos;
  }

  get hasTimers(): boolean {
    return this.#timers.length > 0;
  }

  now(): bigint {
    return this.#now;
  }

  startCycles(periodNanos: bigint, cycle: () => void): () => void {
    if (periodNanos <= 0n) {
      throw new RangeError("The period of a cycle must be positive.");
    }
    const cycles: Cycles = { due: this.#now + periodNanos, period: periodNanos, cycle };
    this.#cycles.add(cycles);
    return () => {
      this.#cycles.delete(cycles);
    };
  }

  startTimer(delayNanos: bigint, callback: () => void): () => void {
    // Timers that start each other with no delay would otherwise hold time still for ever.
    const shortest = this.#advancing ? MILLI : 0n;
    const timer: Timer = { due: this.#now + (delayNanos > 0n ? delayNanos : shortest), callback };
    const place = this.#timers.findLastIndex((other) => other.due <= timer.due) + 1;
    this.#timers.splice(place, 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) {
        this.#timers.splice(index, 1);
      }
    };
  }

  /**
   * Moves time on. The cycle that was started first sets the steps, so it also runs after a last, shorter
   * step; the others keep to their own periods. `advance(0)` runs each cycle once. Calls take turns.
   */
  async advance(duration: DurationLike): Promise<void> {
    const nanos = toDurationNanos(duration);
    if (nanos < 0n) {
      throw new RangeError(`Cannot advance by ${String(duration)}: time only moves forward.`);
    }
    await this.#inTurn(() => this.#advanceBy(nanos));
  }

  /** Moves time on to a moment, unless the advances before this one get there. */
  reach(moment: bigint): Promise<void> {
    return this.#inTurn(async () => (moment > this.#now ? this.#advanceBy(moment - this.#now) : undefined));
  }

  async moveUntil(work: Promise<unknown>): Promise<void> {
    let isOver = false;
    const end = (): void => {
      isOver = true;
    };
    work.then(end, end);
    const step = async (): Promise<void> => {
      await this.settle();
      const next = this.#timers[0];
      if (isOver || next === undefined) end();
      else await this.#advanceBy(next.due - this.#now);
    };
    while (!isOver) await this.#inTurn(step);
  }

  /** Holds time still until the work, which must not need this clock, is over. */
  waitFor(work: Promise<unknown>): void {
    const forget = (): void => void this.#awaited.delete(over);
    const over = work.then(forget, forget);
    this.#awaited.add(over);
  }

  /** Calls `follower` at each step, after the timers and before the cycles. Returns the function that stops it. */
  onStep(follower: () => void): () => void {
    this.#followers.add(follower);
    return () => {
      this.#followers.delete(follower);
    };
  }

  /** Resolves once promise continuations have run, and the work given to `waitFor` is over. */
  async settle(): Promise<void> {
    await this.#yield();
    while (this.#awaited.size > 0) {
      await Promise.all(this.#awaited);
      await this.#yield();
    }
  }

  close(): void {
    this.#closed = true;
    this.#timers.length = 0;
    this.#cycles.clear();
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const turn = this.#lastAdvance.then(work);
    this.#lastAdvance = turn.catch(() => undefined);
    return turn;
  }

  async #advanceBy(nanos: bigint): Promise<void> {
    await this.settle();
    this.#advancing = true;
    try {
      await this.#stepThrough(nanos);
    } finally {
      this.#advancing = false;
    }
  }

  async #stepThrough(nanos: bigint): Promise<void> {
    const end = this.#now + nanos;
    while (!this.#closed) {
      this.#now = this.#nextStop(end);
      while (this.#timers[0] && this.#timers[0].due <= this.#now) {
        this.#timers.shift()?.callback();
        await this.settle();
      }
      const atEnd = this.#now === end;
      let setsSteps = true;
      for (const cycles of this.#cycles) {
        if (cycles.due <= this.#now || nanos === 0n || (atEnd && setsSteps)) {
          // An extra cycle leaves the others' timetable alone.
          if (setsSteps || cycles.due <= this.#now) {
            cycles.due = this.#now + cycles.period;
          }
          if (setsSteps && this.#followers.size > 0) {
            await this.#leadFollowers();
          }
          if (this.#cycles.has(cycles)) {
            cycles.cycle();
          }
          await this.settle();
        }
        setsSteps = false;
      }
      if (atEnd) {
        return;
      }
    }
  }

  #leadFollowers(): Promise<void> {
    for (const follower of this.#followers) {
      follower();
    }
    return this.settle();
  }

  #nextStop(end: bigint): bigint {
    const timerDue = this.#timers[0]?.due ?? end;
    let stop = timerDue < end ? timerDue : end;
    for (const { due } of this.#cycles) {
      if (due < stop) {
        stop = due;
      }
    }
    return stop;
  }

  #yield(): Promise<void> {
    const realNow = performance.now();
    if (realNow < this.#turnEnd) {
      return continuationsSettled();
    }
    this.#turnEnd = realNow + TURN_MILLIS;
    return nextTask();
  }
}
