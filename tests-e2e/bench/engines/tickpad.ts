// Tickpad is timed through a worker, as DuckDB and Perspective are.

import { csvOf, type Data } from "../data.ts";
import type { Trial } from "../trial.ts";
import { type Call, callerOf } from "../worker-calls.ts";
import type { Workload } from "../workloads.ts";
import type { Commands } from "./tickpad-worker.ts";

function startWorker(): Call<Commands> {
  return callerOf(new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" }));
}

export async function prepare(workload: Workload, data: Data): Promise<Trial> {
  const call = startWorker();
  const result = (): ReturnType<Trial["result"]> => call("result");
  if (workload.kind === "csv") {
    await call("loadCsv", workload, new TextEncoder().encode(csvOf(data.trades)));
  } else {
    await call("load", workload, { ...data, batches: [] });
  }
  if (workload.kind !== "ticking") return { run: () => call("query"), discard: () => call("discard"), result };
  await call("follow");
  return { run: (batch) => call("tick", batch), result };
}

/** The bytes that the trades take, and that a filter of them adds. */
export async function measureMemory(workload: Workload, data: Data): Promise<[trades: number, filter: number]> {
  const call = startWorker();
  await call("load", workload, data);
  const loaded = await call("usedBytes");
  await call("query");
  return [loaded, (await call("usedBytes")) - loaded];
}
