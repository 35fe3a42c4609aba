// The soak of the engine. The unit tests run it briefly on the sources, and `npm run soak` at length on the built library.

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { QUERIES, SOURCES } from "../../operators/testing/every-operator.ts";

const SAMPLES = 10;

/** Also gives the runtime's WebAssembly memory, whose size counts the gaps and scratch space that `stats` does not. */
async function startWatched(createRuntime, options) {
  const { instantiate } = WebAssembly;
  let memory = null;
  WebAssembly.instantiate = async (...args) => {
    const instance = await instantiate(...args);
    memory = instance.exports.memory;
    return instance;
  };
  try {
    return { runtime: await createRuntime(options), memory };
  } finally {
    WebAssembly.instantiate = instantiate;
  }
}

/** Gives ten evenly spaced samples, the console, and the sizes of the result tables at the end. */
export async function soakOperators(createRuntime, cycles, onSample = () => {}) {
  setFlagsFromString("--expose-gc");
  const collectGarbage = runInNewContext("gc");
  const lines = [];
  const options = { clock: "manual", now: "2024-01-02T14:30:00Z", seed: 1, onLog: (line) => lines.push(line) };
  const { runtime, memory } = await startWatched(createRuntime, options);
  try {
    await runtime.run(`${SOURCES}; tables = [${Object.values(QUERIES)}].flat()`);
    const step = runtime.get("step");
    const samples = [];
    for (let cycle = 0; cycle < cycles; cycle++) {
      step(cycle);
      await runtime.advance("PT0.1S");
      if ((cycle + 1) % (cycles / SAMPLES) !== 0) continue;
      collectGarbage();
      const heapBytes = process.memoryUsage().heapUsed;
      samples.push({ ...runtime.stats(), wasmBytes: memory.buffer.byteLength, heapBytes });
      onSample(samples.at(-1));
    }
    return { samples, lines, sizes: runtime.get("tables").map((table) => table.size) };
  } finally {
    await runtime.close();
  }
}

/** How far the median of the second half of the samples is above that of the first. */
export function growthOf(samples, name) {
  const median = (part) => part.map((sample) => sample[name]).sort((a, b) => a - b)[Math.floor(part.length / 2)];
  const half = Math.floor(samples.length / 2);
  return median(samples.slice(-half)) - median(samples.slice(0, half));
}
