import { expect, test } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";
import { pretendSmallHeap } from "../../operators/testing/small-heap.ts";

const MEGABYTE = 2 ** 20;

/** The most objects that the pool held in 60 cycles, each of which brings one, beside a table of 12 MB. */
async function mostHeld(make, bound = (_, table) => table) {
  const rig = await createRig({ make });
  const { kernels, pool } = rig.engine.wasm;
  kernels.heapAllocate(kernels.ownerCreate(), 12 * MEGABYTE);
  const table = bound(rig, rig.timeTable("PT0.1S", { blinkTable: true }).update("O = make(Timestamp)"));
  let most = 0;
  for (let cycle = 0; cycle < 60; cycle++) {
    await rig.advance("PT0.1S");
    most = Math.max(most, pool.objectsByCode.size);
  }
  expect(table.toColumns().O.at(-1)).toBeTruthy();
  return most;
}

test.each([
  ["a typed array", () => new Uint8Array(MEGABYTE)],
  ["an array in a record", () => ({ id: 1, body: { values: new Array(MEGABYTE / 8).fill(0) } })],
  ["a text in a map", () => new Map([["text", "x".repeat(MEGABYTE)]])],
])("a blink table lets go of large objects: %s", async (_, make) => {
  expect(await mostHeld(make)).toBeLessThan(12);
});

test("so does a ring", async () => {
  const ring = (rig, table) => rig.ringTable(table, 5);
  expect(await mostHeld(() => new ArrayBuffer(MEGABYTE), ring)).toBeLessThan(17);
});

test("what a closure holds is noticed by the growth of the heap", async () => {
  let made = 0;
  pretendSmallHeap(() => made * MEGABYTE);
  const make = () => {
    made++;
    return () => made;
  };
  expect(await mostHeld(make)).toBeLessThan(12);
});

test("a part that all objects share sets off no sweeps, and no getter runs", async () => {
  const shared = new Uint8Array(MEGABYTE);
  let reads = 0;
  const make = () => ({
    shared,
    get counted() {
      return reads++;
    },
  });
  expect(await mostHeld(make)).toBeGreaterThan(55);
  expect(reads).toBe(0);
});

test("stats() leaves the objects that the run holds where they are", async () => {
  const rig = await createRig({ make: () => ({}) });
  rig.timeTable("PT0.1S", { blinkTable: true }).update("O = make(Timestamp)");
  await rig.advance("PT2S");
  const { objectsByCode } = rig.engine.wasm.pool;
  const held = objectsByCode.size;
  rig.engine.stats();
  expect([held > 15, objectsByCode.size]).toEqual([true, held]);
});
