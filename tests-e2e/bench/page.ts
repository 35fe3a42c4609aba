// Measures in the browser. The runner opens a new page for each engine and row, so none inherits another's heap.

import { type Checksum, checksumOf } from "./checksum.ts";
import { makeData } from "./data.ts";
import { expectedChecksum } from "./expected.ts";
import type { Commands as PythonCommands } from "./python/tickpad-worker.ts";
import type { Commands as StoredCommands } from "./stored/tickpad-worker.ts";
import type { SummarySetup, SummaryTimes } from "./summaries/measure.ts";
import type { Choice, Outcome } from "./sweep/measure.ts";
import { type Phase, repeat, timed } from "./timing.ts";
import type { EngineName, Prepare } from "./trial.ts";
import type { Call } from "./worker-calls.ts";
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
  parquetwasm: () => import("./engines/parquet-wasm.ts"),
};

const WARM_UP: Phase = { least: 1, count: 30, millis: 1_000 };
const MEASURED: Phase = { least: 3, count: 31, millis: 1_500 };

async function measure(engine: EngineName, { workload, rows, batches }: Setup): Promise<Measurement | null> {
  const data = makeData(workload, rows, batches);
  const trial = await (await ADAPTERS[engine]()).prepare(workload, data);
  if (trial === null) return null;
  const times: number[] = [];
  if (workload.kind === "ticking") {
    for (const batch of data.batches) times.push(await timed(() => trial.run(batch)));
  } else {
    const [run, discard] = [() => trial.run(data.trades), () => trial.discard?.()];
    await repeat(run, discard, WARM_UP);
    times.push(...(await repeat(run, discard, MEASURED)));
  }
  return { times, checksum: checksumOf(workload, await trial.result()) };
}

const bench = {
  measure,
  measureQuery: async (choice: Choice): Promise<Outcome> => (await import("./sweep/measure.ts")).measureQuery(choice),
  measureSummary: async (setup: SummarySetup): Promise<SummaryTimes> =>
    (await import("./summaries/measure.ts")).measureSummary(setup),
  storedWorker: async (): Promise<Call<StoredCommands>> => (await import("./stored/measure.ts")).storedWorker(),
  pythonWorker: async (): Promise<Call<PythonCommands>> => (await import("./python/measure.ts")).pythonWorker(),
  checkAgreement: async (): Promise<Record<string, number>> =>
    (await import("./summaries/agreement.ts")).checkAgreement(),
  expected: ({ workload, rows, batches }: Setup): Checksum =>
    expectedChecksum(workload, makeData(workload, rows, batches)),
  memory: async ({ workload, rows }: Setup): Promise<readonly [trades: number, filter: number]> =>
    (await import("./engines/tickpad.ts")).measureMemory(workload, makeData(workload, rows, 0)),
};

declare global {
  var benchmark: typeof bench;
}

globalThis.benchmark = bench;
