import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { DAY, MILLI } from "./duration.ts";
import { RealClock } from "./real-clock.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("cycles that a slow one overran become a single cycle, after a rest", () => {
  const starts = [];
  const origin = performance.now();
  new RealClock().startCycles(100n * MILLI, () => {
    starts.push(performance.now() - origin);
    if (starts.length === 2) {
      vi.advanceTimersByTime(550);
    }
  });
  for (let count = 0; count < 4; count++) {
    vi.advanceTimersToNextTimer();
  }
  expect(starts).toEqual([100, 200, 754, 854]);
});

test("a delay too long for setTimeout is waited out", () => {
  const callback = vi.fn();
  new RealClock().startTimer(30n * DAY, callback);
  vi.advanceTimersByTime(30 * 86_400_000 - 1);
  expect(callback).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1);
  expect(callback).toHaveBeenCalledOnce();
});

test("closing from inside a cycle leaves no timer behind", () => {
  const clock = new RealClock();
  clock.startTimer(DAY, () => {});
  clock.startCycles(MILLI, () => clock.close());
  vi.advanceTimersByTime(1);
  expect(vi.getTimerCount()).toBe(0);
});
