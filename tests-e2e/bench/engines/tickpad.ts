// Tickpad is timed through a worker, as DuckDB and Perspective are.

import { csvOf, type Data } from "../data.ts";
import type { Trial } from "../trial.ts";
import type { Workload } from "../workloads.ts";
import type { Commands } from "./tickpad-worker.ts";

type Call = <Name extends keyof Commands>(
  name: Name,
  ...args: Parameters<Commands[Name]>
) => Promise<Awaited<ReturnType<Commands[Name]>>>;

function startWorker(): Call {
  const worker = new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" });
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent): void => ("error" in data ? reject(data.error) : resolve(data.value));
      worker.onerror = reject;
      worker.postMessage([name, args]);
    });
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
