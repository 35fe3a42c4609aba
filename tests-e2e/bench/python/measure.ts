import { type Call, callerOf } from "../worker-calls.ts";
import type { Commands } from "./tickpad-worker.ts";

export function pythonWorker(): Call<Commands> {
  return callerOf<Commands>(new Worker(new URL("./tickpad-worker.ts", import.meta.url), { type: "module" }));
}
