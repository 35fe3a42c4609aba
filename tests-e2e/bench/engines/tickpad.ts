// Tickpad is timed through a worker, as DuckDB and Perspective are.

import type { Result } from "../checksum.ts";
import type { Data } from "../data.ts";
import { csvOf, jsonOf, resultOfJson } from "../files.ts";
import type { Trial } from "../trial.ts";
import { type Call, callerOf } from "../worker-calls.ts";
import type { Workload } from "../workloads.ts";
import { parquetOf, resultOfParquet } from "./parquet-wasm.ts";
import type { Commands } from "./tickpad-worker.ts";

function startWorker(): Call<Commands> {
  return callerOf(new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" }));
}

/** The bytes that a workload reads, if any. */
async function fileOf({ query }: Workload, { trades }: Data): Promise<Uint8Array | undefined> {
  if (query === "readParquet") return parquetOf(trades);
  if (query !== "readCsv" && query !== "readJson") return undefined;
  return new TextEncoder().encode(query === "readCsv" ? csvOf(trades) : jsonOf(trades));
}

async function resultOf({ query }: Workload, call: Call<Commands>): Promise<Result> {
  if (query === "writeJson") return resultOfJson((await call("written")) as string);
  return query === "writeParquet" ? resultOfParquet((await call("written")) as Uint8Array) : call("result");
}

export async function prepare(workload: Workload, data: Data): Promise<Trial> {
  const call = startWorker();
  const result = (): Promise<Result> => resultOf(workload, call);
  const file = await fileOf(workload, data);
  if (file === undefined) await call("load", workload, { ...data, batches: [] });
  else await call("loadFile", workload, file);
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
