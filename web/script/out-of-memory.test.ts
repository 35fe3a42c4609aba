// Ballast that is never touched fills the address space at no cost, so these run on the real 4 GB limit.

import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { QUERIES, SOURCES } from "../operators/testing/every-operator.ts";
import { createScriptRig } from "./testing/script-rig.ts";

const OUT_OF_MEMORY = /Out of memory: there is no room for another \d+ MB/;

/** Takes every gap below 2 GB. */
function fillLowMemory(kernels) {
  for (const size of [2 ** 28, 2 ** 20, 2 ** 12, 16]) {
    while (kernels.heapAllocate(0, size) >>> 0 < 2 ** 31);
  }
}

async function start(prepare = () => {}) {
  const rig = await createScriptRig();
  await rig.run("probe = emptyTable(0)");
  const { kernels } = nodeOf(rig.get("probe")).engine.wasm;
  prepare(kernels);
  await rig.run(SOURCES);
  let cycle = 0;
  const feed = () => rig.get("step")(cycle++);
  const tick = async (count) => {
    for (let left = count; left > 0; left--) {
      feed();
      await rig.advance("PT0.1S");
    }
  };

  /** Takes all memory but `spare` bytes, and returns the function that gives it back. */
  function fill(spare) {
    const gap = kernels.heapAllocate(0, spare);
    const blocks = [];
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    for (let size = 2 ** 31; size >= 16; size /= 2) {
      try {
        for (;;) blocks.push(kernels.heapAllocate(0, size));
      } catch {}
    }
    Error.stackTraceLimit = stackTraceLimit;
    if (spare > 0) kernels.heapFree(gap);
    else blocks.push(gap);
    return () => blocks.map((block) => kernels.heapFree(block));
  }
  await tick(10);
  return { ...rig, kernels, feed, tick, fill };
}

const textOf = (table) =>
  JSON.stringify(table.toRows(), (_, value) => (typeof value === "bigint" ? `${value}` : value));
const sourcesOf = (rig) => ["long", "short", "edited"].map((name) => rig.get(name));

test.each(Object.entries(QUERIES))("%s give the same answers above 2 GB", async (_, query) => {
  const [low, high] = [await start(), await start(fillLowMemory)];
  for (const rig of [low, high]) {
    await rig.run(`tables = ${query}`);
    await rig.tick(20);
  }
  expect(high.get("tables").map(textOf)).toEqual(low.get("tables").map(textOf));
});

test.each(Object.entries(QUERIES))("%s that do not fit fail, and take nothing with them", async (_, query) => {
  const [free, tight] = [await start(), await start()];
  await tight.run(`build = () => livenessScope(() => void ${query})`);
  const build = tight.get("build");
  build();
  await Promise.all([free.tick(1), tight.tick(1)]);
  const { nodes } = tight.stats();
  let failures = 0;
  for (let spare = 0; ; spare += 96 + 16 * Math.floor(spare / 256)) {
    const release = tight.fill(spare);
    try {
      build();
      break;
    } catch (error) {
      expect(error.message).toMatch(OUT_OF_MEMORY);
      failures++;
    } finally {
      release();
    }
    expect(tight.stats().nodes).toBe(nodes);
  }
  expect(failures).toBeGreaterThan(10);
  await Promise.all([free.tick(10), tight.tick(10)]);
  expect(sourcesOf(tight).map(textOf)).toEqual(sourcesOf(free).map(textOf));
  // A block may be rounded up into a small gap beside it.
  expect(tight.stats().usedBytes).toBeLessThan(free.stats().usedBytes + 200);
});

test.each(Object.entries(QUERIES))("%s that run out in a cycle fail, or else stay right", async (_, query) => {
  const outcomes = new Set();
  const free = await start();
  await free.run(`tables = ${query}`);
  await free.tick(8);
  const expected = [...sourcesOf(free), ...free.get("tables")].map(textOf);
  for (const spare of [1500, 6000, 12_000, 25_000, 50_000]) {
    const tight = await start();
    await tight.run(`tables = ${query}`);
    await tight.tick(4);
    tight.feed();
    const release = tight.fill(spare);
    await tight.advance("PT0.1S");
    release();
    const isFed = tight.get("edited").error === null && tight.get("blink").error === null;
    if (!isFed) continue;
    await tight.tick(3);
    for (const [index, table] of [...sourcesOf(tight), ...tight.get("tables")].entries()) {
      outcomes.add(table.error === null);
      if (table.error === null) expect(textOf(table)).toBe(expected[index]);
      else expect(table.error.message).toMatch(OUT_OF_MEMORY);
    }
    await tight.close();
  }
  expect(outcomes).toEqual(new Set([true, false]));
});

test("strings that nothing holds are freed before they fill the memory that is left", async () => {
  const rig = await start();
  // Counted as in use, as a large table would be.
  rig.kernels.heapAllocate(rig.kernels.ownerCreate(), 3 * 2 ** 30);
  rig.kernels.heapAllocate(rig.kernels.ownerCreate(), 2 ** 32 - rig.kernels.memory.buffer.byteLength - 2 ** 24);
  await rig.run(`
    let lengths = 0;
    for (let round = 0; round < 60; round++) livenessScope(() => {
      const texts = emptyTable(500).update("S = \`" + round + ":\` + ii + \`x\`.repeat(1000)");
      lengths += texts.view("N = S.length()").sumBy().toRows()[0].N;
    });`);
  expect(rig.get("lengths")).toBeGreaterThan(60 * 500 * 1000);
});

test("the pool is swept even when no byte is free", async () => {
  const rig = await start();
  const { pool } = nodeOf(rig.get("probe")).engine.wasm;
  // The strings lie between blocks that stay, so freeing them leaves no gap for the pool's smaller tables.
  for (let count = 0; count < 1000; count++) {
    pool.internText(`unused ${count}`);
    rig.kernels.heapAllocate(0, 32);
  }
  const before = rig.kernels.heapUsedBytes();
  rig.fill(0);
  expect(rig.stats().usedBytes).toBeLessThan(before - 40_000);
});
