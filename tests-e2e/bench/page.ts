// Measures in the browser. The runner opens a new page for each engine and row, so none inherits another's heap.

import { type Checksum, checksumOf } from "./checksum.ts";
import { type Data, makeData } from "./data.ts";
import { expectedChecksum } from "./expected.ts";
import type { EngineName, Prepare, Trial } from "./trial.ts";
import type { Workload } from "./workloads.ts";

export interface Setup {
  readonly workload: Workload;
  readonly rows: number;
  readonly batches: number;
}

export interface Measurement {
  /** In milliseconds. */
  readonly times: readonly number[];
  readonly checksum: Checksum;
}

const ADAPTERS: Record<EngineName, () => Promise<{ prepare: Prepare }>> = {
  tickpad: () => import("./engines/tickpad.ts"),
  perspective: () => import("./engines/perspective.ts"),
  duckdb: () => import("./engines/duckdb.ts"),
  arquero: () => import("./engines/arquero.ts"),
  dbivm: () => import("./engines/db-ivm.ts"),
};

/** Repeats until the count or the time is reached, but at least `least` times. */
interface Phase {
  readonly least: number;
  readonly count: number;
  readonly millis: number;
}

const WARM_UP: Phase = { least: 1, count: 30, millis: 1_000 };
const MEASURED: Phase = { least: 3, count: 31, millis: 1_500 };

async function timed(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function repeat(trial: Trial, data: Data, { least, count, millis }: Phase): Promise<number[]> {
  const times: number[] = [];
  const end = performance.now() + millis;
  while (times.length < least || (times.length < count && performance.now() < end)) {
    await trial.discard?.();
    times.push(await timed(() => trial.run(data.trades)));
  }
  return times;
}

async function measure(engine: EngineName, { workload, rows, batches }: Setup): Promise<Measurement | null> {
  const data = makeData(workload, rows, batches);
  const trial = await (await ADAPTERS[engine]()).prepare(workload, data);
  if (trial === null) return null;
  const times: number[] = [];
  if (workload.kind === "ticking") {
    for (const batch of data.batches) times.push(await timed(() => trial.run(batch)));
  } else {
    await repeat(trial, data, WARM_UP);
    times.push(...(await repeat(trial, data, MEASURED)));
  }
  return { times, checksum: checksumOf(workload, await trial.result()) };
}

const bench = {
  measure,
  expected: ({ workload, rows, batches }: Setup): Checksum =>
    expectedChecksum(workload, makeData(workload, rows, batches)),
  memory: async ({ workload, rows }: Setup): Promise<readonly [trades: number, filter: number]> =>
    (await import("./engines/tickpad.ts")).measureMemory(workload, makeData(workload, rows, 0)),
};

declare global {
  var benchmark: typeof bench;
}

globalThis.benchmark = bench;
