/** A runtime's only source of time. All times are in nanoseconds. */
export interface Clock {
  /** The time since the epoch. It never goes back. */
  now(): bigint;

  /** Calls `cycle` once in each period, from one period on. Returns the function that stops it. */
  startCycles(periodNanos: bigint, cycle: () => void): () => void;

  /** Calls `callback` once, after the delay. Returns the function that cancels it. */
  startTimer(delayNanos: bigint, callback: () => void): () => void;

  /** A clock that can stand still does so until the work, which must not need the clock, is over. */
  waitFor?(work: Promise<unknown>): void;

  /** Only a clock that does not move by itself has this. It moves on to a moment. */
  reach?(moment: bigint): Promise<void>;

  /** It comes with `reach`, and moves on from timer to timer until the work is over or no timer is left. */
  moveUntil?(work: Promise<unknown>): Promise<void>;

  /** Stops every cycle and timer. Any that is started later never runs. */
  close(): void;
}
