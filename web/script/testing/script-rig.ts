import { onTestFinished } from "vitest";
import { createRuntime } from "../index.ts";

/** A runtime on the manual clock that closes with the test. `lines` is its console. */
export async function createScriptRig(options = {}) {
  const lines = [];
  const runtime = await createRuntime({
    clock: "manual",
    now: "2024-01-02T14:30:00Z",
    seed: 1,
    onLog: (line) => lines.push(line),
    ...options,
  });
  onTestFinished(() => runtime.close());
  /** Runs a script that may sleep, and moves the clock beside it. */
  const runFor = (duration, script) => Promise.all([runtime.run(script), runtime.advance(duration)]);
  return { ...runtime, lines, runFor };
}
