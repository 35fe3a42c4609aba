// Counts work instead of timing it. A copy of the kernels adds one to a counter at each function call and loop turn,
// so a pass over a table shows whether it is inside a kernel or made of many calls from JavaScript. V8 counts the
// calls of JavaScript functions. A loop that calls nothing, or runs inside one of the language's own, is not seen.

import { Session } from "node:inspector/promises";
import binaryen from "assemblyscript/binaryen";
import { afterAll, expect, test } from "vitest";
import { FEATURES } from "../../build/split-kernels.ts";
import { KERNELS, openRig } from "./rig.ts";

const SIZES = [10_000, 1_000_000];
const CHANGED_ROWS = 10;
const CYCLES = 7;
/** A hundred times the rows make trees about half as deep again. */
const MOST_GROWTH = 3;

let instrumented = null;

function instrument() {
  const module = binaryen.readBinary(KERNELS);
  module.setFeatures(FEATURES);
  module.runPasses(["log-execution"]);
  module.removeFunction("log_execution");
  module.addGlobal("work", binaryen.i32, true, module.i32.const(0));
  const increment = module.global.set(
    "work",
    module.i32.add(module.global.get("work", binaryen.i32), module.i32.const(1)),
  );
  module.addFunction("log_execution", binaryen.i32, binaryen.none, [], increment);
  module.addGlobalExport("work", "work");
  module.runPasses(["inlining"]);
  return new WebAssembly.Module(module.emitBinary());
}

/** Id counts up, Sym has 100 values, Key names about 10 rows, and Time ascends by a second for each Id. */
function rowsOf(rig, count, id) {
  return rig
    .emptyTable(count)
    .update(
      `Id = (int) (${id})`,
      "Sym = symbols[Id % 100]",
      "Key = (int) (Id / 10)",
      "X = randomDouble(0, 1)",
      "N = randomLong(0, 1000000)",
      "Time = '2024-01-01T00:00Z' + Id * SECOND",
    );
}

/** Filling the sources takes longer than most queries do, so the tests of a file share them. */
const benches = new Map();

async function benchOf(size) {
  if (!benches.has(size)) {
    instrumented ??= instrument();
    const rig = await openRig({ symbols: Array.from({ length: 100 }, (_, index) => `S${index}`) }, 1, instrumented);
    benches.set(size, { rig, initial: rowsOf(rig, size, "i"), keyed: [], appendOnly: [], cycles: 0 });
  }
  return benches.get(size);
}

export function closeBenches() {
  for (const { rig } of benches.values()) rig.engine.close();
  benches.clear();
}

/** A static table of the same rows, and a function that gives the kernels' work for each row in a query of it. */
export async function staticBench(size) {
  const { rig, initial } = await benchOf(size);
  const workPerRow = (query) => {
    const { work } = rig.engine.wasm.kernels;
    work.value = 0;
    query();
    return work.value / size;
  };
  return { rig, table: initial, workPerRow };
}

async function countCalls(work) {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.startPreciseCoverage", { callCount: true });
  try {
    await work();
    const { result } = await session.post("Profiler.takePreciseCoverage");
    const own = result.filter(({ url }) => url.includes("/web/") && !url.includes("/node_modules/"));
    return own.flatMap(({ functions }) => functions).reduce((total, { ranges }) => total + ranges[0].count, 0);
  } finally {
    await session.post("Profiler.stopPreciseCoverage");
    session.disconnect();
  }
}

async function workOf(size, { query, inputs = 1, appendOnly = false, skipsFirstCycle = false }) {
  const bench = await benchOf(size);
  const { rig, initial } = bench;
  const made = appendOnly ? bench.appendOnly : bench.keyed;
  while (made.length < inputs) made.push(rig.inputTable(initial, { keyCols: appendOnly ? [] : "Id" }));
  const sources = made.slice(0, inputs);
  const scope = new rig.LivenessScope();
  const result = scope.open(() => query(...sources, rig));
  const counts = [];
  const runCycle = async () => {
    const cycle = bench.cycles++;
    const scattered = `i * ${size / CHANGED_ROWS + 1} + ${cycle * 2}`;
    // Left to the collector, the batches would be freed in some cycle, and count as its work.
    const batches = new rig.LivenessScope();
    batches.open(() => {
      for (const source of sources) {
        source.add(rowsOf(rig, CHANGED_ROWS, `${size + cycle * CHANGED_ROWS} + i`));
        if (appendOnly) continue;
        source.add(rowsOf(rig, CHANGED_ROWS, `${scattered} + 500`));
        source.delete(rowsOf(rig, CHANGED_ROWS, scattered).view("Id"));
      }
    });
    batches.release();
    rig.engine.wasm.kernels.work.value = 0;
    await rig.tick();
    counts.push(rig.engine.wasm.kernels.work.value);
  };
  if (skipsFirstCycle) {
    await runCycle();
    counts.length = 0;
  }
  const javaScript = await countCalls(async () => {
    while (counts.length < CYCLES) await runCycle();
  });
  expect(rig.failures.splice(0)).toEqual([]);
  expect(result.isRefreshing()).toBe(true);
  scope.release();
  counts.sort((a, b) => a - b);
  return { median: counts[CYCLES >> 1], worst: counts.at(-1), javaScript };
}

/**
 * How many times more work ten-row edits take on the large table than on the small one: in the kernels for the median
 * cycle and for the worst, and in JavaScript for all cycles together.
 */
export async function workGrowth(options) {
  const [large, small] = [await workOf(SIZES[1], options), await workOf(SIZES[0], options)];
  return Object.fromEntries(Object.keys(large).map((measure) => [measure, large[measure] / small[measure]]));
}

/**
 * Tests that ten rows added, and unless `appendOnly` ten modified and ten removed, cost about the same at any size.
 * `skipsFirstCycle` is for a query whose first update holds the whole table.
 * `growsIn` lists the measures by which the query is known not to. The test fails once that is no longer so.
 */
export function flatWork(name, { growsIn = [], ...options }) {
  afterAll(closeBenches);
  const exception = growsIn.length === 0 ? "" : `, except by the measure ${growsIn.join(" and ")}`;
  test(`${name} costs about the same on 1,000,000 rows as on 10,000${exception}`, { tags: ["work"] }, async () => {
    const growth = await workGrowth(options);
    const grown = Object.keys(growth).filter((measure) => !(growth[measure] < MOST_GROWTH));
    expect(grown, JSON.stringify(growth)).toEqual(growsIn);
  });
}
