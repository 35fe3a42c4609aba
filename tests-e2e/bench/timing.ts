/** Repeats until the count or the time is reached, but at least `least` times. */
export interface Phase {
  readonly least: number;
  readonly count: number;
  readonly millis: number;
}

export async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** `discard` comes before each run, and is not timed. */
export async function repeat(run: () => Promise<unknown>, discard: () => unknown, phase: Phase): Promise<number[]> {
  const times: number[] = [];
  const end = performance.now() + phase.millis;
  while (times.length < phase.least || (times.length < phase.count && performance.now() < end)) {
    await discard();
    times.push(await timed(run));
  }
  return times;
}

export function percentile(times: readonly number[], share: number): number {
  return times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1] as number;
}

export function median(times: readonly number[]): number {
  return percentile(times, 0.5);
}
