import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { createGlobals } from "../../api/globals.ts";
import { Engine } from "../../engine/engine.ts";
import { UNSEEN_TASK } from "../../engine/host.ts";
import { toInstantNanos } from "../../time/instant.ts";
import { ManualClock } from "../../time/manual-clock.ts";

export const KERNELS = readFileSync(new URL("../../../dist/wasm/kernels.wasm", import.meta.url));
const COMPILED = new WebAssembly.Module(KERNELS);
export const CHECKED_KERNELS = new WebAssembly.Module(
  readFileSync(new URL("../../../dist/wasm/checked.wasm", import.meta.url)),
);
const SOILED_BYTES = 256 * 1024;

/** New memory is zero, which would hide a kernel that reads what it never wrote. */
function soilHeap({ kernels }) {
  const owner = kernels.ownerCreate();
  const address = kernels.heapAllocate(owner, SOILED_BYTES);
  new Uint8Array(kernels.memory.buffer, address >>> 0, SOILED_BYTES).fill(0x5b);
  kernels.ownerClear(owner);
}

/** An engine on the manual clock, with the script globals as properties. It closes with the test. */
export async function createRig(...args) {
  const rig = await openRig(...args);
  onTestFinished(() => rig.engine.close());
  return rig;
}

/** The same, for the caller to close. */
export async function openRig(variables = {}, seed = 1, wasm = COMPILED) {
  const clock = new ManualClock(toInstantNanos("2024-01-02T14:30:00Z"));
  const failures = [];
  const warnings = [];
  const logs = [];
  const scope = new Map(Object.entries(variables));
  const host = {
    log: (_level, text) => logs.push(text),
    startTask: () => UNSEEN_TASK,
    readFile: (name) => Promise.reject(new Error(`No file ${name}`)),
  };
  const engine = await Engine.create({
    wasm,
    clock,
    host,
    seed,
    variables: scope,
    onFailure: (error) => failures.push(error),
    onWarning: ({ message }) => warnings.push(message),
  });
  soilHeap(engine.wasm);
  return Object.assign(createGlobals(engine), {
    engine,
    failures,
    warnings,
    logs,
    scope,
    tick: () => clock.advance(0n),
    advance: (duration) => clock.advance(duration),
  });
}
