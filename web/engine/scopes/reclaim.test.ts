// What a failure or a released table leaves behind must not stay in the way. Ballast that is never touched fills the
// address space at no cost.

import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

const MEGABYTE = 2 ** 20;
/** 40 kB for each row. */
const LONG_TEXT = "S = `x`.repeat(20000) + ii";

/** A runtime with so many megabytes free, and the rest in use, as if by a large table. */
async function rigWithRoom(megabytes, variables) {
  const rig = await createRig(variables);
  const { kernels } = rig.engine.wasm;
  const owner = kernels.ownerCreate();
  kernels.heapAllocate(owner, 2 ** 31);
  kernels.heapAllocate(owner, 2 ** 32 - kernels.memory.buffer.byteLength - megabytes * MEGABYTE);
  return rig;
}

const numbers = (rig, megabytes) => rig.emptyTable((megabytes * MEGABYTE) / 8).updateView("X = ii");

/** It takes a megabyte more in each cycle. */
const growingTable = (rig) => rig.timeTable(763).update("X = ii");

test.each([
  ["an input table", (rig) => rig.inputTable({ X: "long" })],
  ["a keyed input table", (rig) => rig.inputTable({ X: "long" }, { keyCols: "X" })],
  ["a publisher", (rig) => rig.tablePublisher("Rows", { X: "long" })],
])("an add to %s that does not fit gives back what it took", async (_, create) => {
  const rig = await rigWithRoom(16);
  const source = create(rig);
  const { table = source, publisher = source } = source;
  publisher.add({ X: [7] });
  const tooMany = numbers(rig, 20);
  const before = rig.engine.stats().usedBytes;
  expect(() => publisher.add(tooMany)).toThrow("Out of memory");
  expect(rig.engine.stats().usedBytes).toBeLessThan(before + 50_000);
  publisher.add({ X: [8] });
  await rig.tick();
  expect(table.toColumns()).toEqual({ X: [7, 8] });
});

test("an index of a static sort that does not fit is given back", async () => {
  const rig = await rigWithRoom(32);
  const sorted = rig.emptyTable(500_000).updateView("X = -i").sort("X");
  const { kernels } = rig.engine.wasm;
  // One megabyte is left, and the index from ids to places takes two.
  const spare = kernels.heapAllocate(0, MEGABYTE);
  const ballast = kernels.ownerCreate();
  for (let size = 2 ** 24; size >= 2 ** 12; size /= 2) {
    expect(() => {
      for (;;) kernels.heapAllocate(ballast, size);
    }).toThrow("Out of memory");
  }
  kernels.heapFree(spare);
  const before = rig.engine.stats().usedBytes;
  const previous = () => sorted.updateView("Y = X_[i - 1]").toColumns().Y.slice(0, 2);
  expect(previous).toThrow("Out of memory");
  expect(rig.engine.stats().usedBytes).toBeLessThan(before + 50_000);
  kernels.ownerClear(ballast);
  expect(previous()).toEqual([null, -499_999]);
});

test("the strings of an operation that did not fit are freed before the next cycle", async () => {
  const rig = await rigWithRoom(16);
  const ticking = growingTable(rig);
  await rig.tick();
  expect(() => rig.emptyTable(1000).update(LONG_TEXT)).toThrow("Out of memory");
  await rig.advance("PT0.3S");
  expect(ticking.error).toBe(null);
  expect(ticking.size).toBeGreaterThan(250_000);
});

/** Leaves 12 MB of strings that outlived a sweep, and that nothing holds now. */
function dropStrings(rig) {
  const scope = new rig.LivenessScope();
  scope.open(() => rig.emptyTable(300).update(LONG_TEXT));
  rig.engine.stats();
  scope.release();
}

test("the strings of a released table make way for a table that grows", async () => {
  const rig = await rigWithRoom(20);
  dropStrings(rig);
  const ticking = growingTable(rig);
  await rig.advance("PT1.2S");
  expect(ticking.error).toBe(null);
  expect(ticking.size).toBeGreaterThan(1_400_000);
});

test("an operation that such strings were in the way of fits when it is tried again", async () => {
  const rig = await rigWithRoom(60);
  dropStrings(rig);
  const source = numbers(rig, 52);
  expect(() => source.snapshot()).toThrow("Out of memory");
  expect(source.snapshot().size).toBe(source.size);
});

test.each([
  [
    "is made by a formula",
    (rig) => expect(() => rig.emptyTable(1).update(`S = m${" + m + i".repeat(20)}`)).toThrow("Out"),
  ],
  ["comes from a script", (rig) => rig.livenessScope(() => void rig.newTable({ S: ["x".repeat(3.5 * MEGABYTE)] }))],
])("the room for a long text that %s is given back", async (_, spell) => {
  const rig = await rigWithRoom(20, { m: "x".repeat(MEGABYTE / 2) });
  const source = numbers(rig, 15);
  spell(rig);
  expect(source.snapshot().size).toBe(source.size);
});

test("objects that no cell holds any more are let go, however much memory the other tables use", async () => {
  const rig = await createRig({ wrap: (id) => ({ id }) });
  const { kernels, pool } = rig.engine.wasm;
  kernels.heapAllocate(kernels.ownerCreate(), 60 * MEGABYTE);
  const objects = rig.timeTable("PT0.0001S", { blinkTable: true }).update("O = wrap(Timestamp == null)");
  await rig.advance("PT5S");
  expect(objects.size).toBe(1000);
  expect(pool.objectsByCode.size).toBeLessThan(15_000);
});
