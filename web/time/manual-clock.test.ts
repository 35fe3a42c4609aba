import { expect, test } from "vitest";
import { MILLI } from "./duration.ts";
import { ManualClock } from "./manual-clock.ts";

function recording() {
  const clock = new ManualClock();
  const events = [];
  const record = (name) => () => events.push(`${name}@${clock.now() / MILLI}`);
  clock.startCycles(100n * MILLI, record("cycle"));
  return { clock, events, record };
}

test("timers run at their own times, before the cycle of that moment", async () => {
  const { clock, events, record } = recording();
  clock.startTimer(100n * MILLI, record("b"));
  clock.startTimer(100n * MILLI, record("c"));
  clock.startTimer(30n * MILLI, record("a"));
  clock.startTimer(40n * MILLI, record("cancelled"))();
  await clock.advance("PT0.25S");
  await clock.advance(0);
  expect(events).toEqual(["a@30", "b@100", "c@100", "cycle@100", "cycle@200", "cycle@250", "cycle@250"]);
});

test("a slower cycle keeps its own period across short advances", async () => {
  const { clock, events, record } = recording();
  clock.startCycles(250n * MILLI, record("slow"));
  await Promise.all([clock.advance("PT0.2S"), clock.advance("PT0.1S")]);
  expect(events).toEqual(["cycle@100", "cycle@200", "slow@250", "cycle@300"]);
});

test("a long chain of continuations settles before the cycle", async () => {
  const { clock, events, record } = recording();
  clock.startTimer(100n * MILLI, async () => {
    for (let turn = 0; turn < 1000; turn++) {
      await null;
    }
    record("settled")();
  });
  await clock.advance("PT0.1S");
  expect(events).toEqual(["settled@100", "cycle@100"]);
});

test("timers that restart themselves with no delay let time pass", async () => {
  const clock = new ManualClock();
  let calls = 0;
  const again = () => {
    calls++;
    clock.startTimer(0n, again);
  };
  clock.startTimer(0n, again);
  await clock.advance("PT0.01S");
  expect(calls).toBe(11);
});

test("a million steps let other tasks run", async () => {
  const clock = new ManualClock();
  let cycles = 0;
  let cyclesAtTask = 0;
  clock.startCycles(MILLI, () => {
    if (++cycles === 10) {
      setImmediate(() => {
        cyclesAtTask = cycles;
      });
    }
  });
  await clock.advance("PT1000S");
  expect(cycles).toBe(1_000_000);
  expect(cyclesAtTask).toBeGreaterThanOrEqual(10);
  expect(cyclesAtTask).toBeLessThan(500_000);
});

test("closing ends an advance, and time never goes back", async () => {
  const { clock, events } = recording();
  await expect(clock.advance(-1)).rejects.toThrow("only moves forward");
  clock.startTimer(150n * MILLI, () => clock.close());
  await clock.advance("PT1H");
  expect(events).toEqual(["cycle@100"]);
});
