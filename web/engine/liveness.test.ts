import { expect, test } from "vitest";
import { collectGarbage } from "../operators/testing/collect.ts";
import { createRig } from "../operators/testing/rig.ts";

/** Collects garbage until the finalizers have nothing more to release. */
async function settledStats(engine) {
  await collectGarbage();
  const { nodes, usedBytes } = engine.stats();
  return { nodes, usedBytes };
}

test("dropped tables give back every node and byte, and a live table keeps its parents", async () => {
  const rig = await createRig({ label: (value) => `label ${value}` });
  const before = await settledStats(rig.engine);
  const held = [];
  const build = () => {
    const source = rig.timeTable("PT0.001S").update("S = (String) label(i % 700)", "X = random()").view("S", "X");
    const sums = rig.merge(source.where("X > 0.5").sort("S").tail(500), source.lastBy("S")).sumBy("S");
    held.push(sums.snapshotWhen(rig.timeTable("PT1S")));
  };
  build();
  expect((await settledStats(rig.engine)).nodes).toBe(11);
  await rig.advance("PT3S");
  expect(held[0].size).toBe(700);
  held.pop();
  expect(await settledStats(rig.engine)).toEqual(before);
});

test("a static result that has its own copy lets its source go", async () => {
  const { emptyTable, engine } = await createRig();
  const total = emptyTable(1_000_000).update("X = ii").sumBy();
  expect((await settledStats(engine)).usedBytes).toBeLessThan(20_000);
  expect(total.toRows()).toEqual([{ X: 499_999_500_000 }]);
});

test("a bounded query with ever new keys and strings stays in flat memory", async () => {
  const { inputTable, merge, tick, engine } = await createRig();
  const source = inputTable({ Key: "String", Text: "String", X: "double" }, { keyCols: "Key" });
  const results = [
    source.sort("Text").head(3),
    source.lastBy("Text"),
    merge(source, source).view("Key", "X").sumBy("Key"),
  ];
  const used = [];
  for (let cycle = 0; cycle < 3000; cycle++) {
    source.add([{ Key: `key ${cycle}`, Text: `${cycle}`.padEnd(1000, "."), X: cycle }]);
    source.delete([{ Key: `key ${cycle - 5}` }]);
    await tick();
    used.push(engine.wasm.usedBytes);
  }
  expect(results.map((table) => table.size)).toEqual([3, 5, 5]);
  expect(Math.max(...used.slice(1000))).toBeLessThan(Math.max(...used.slice(0, 1000)) * 1.05);
});

test("an operation that does not fit fails cleanly, and addresses above 2 GB work", async () => {
  const { emptyTable, engine } = await createRig();
  // Memory that is never touched costs nothing.
  const occupy = (bytes) => engine.wasm.kernels.heapAllocate(0, bytes);
  occupy(2 ** 31);
  const large = emptyTable(4_000_000).update("X = ii");
  const high = emptyTable(10_000).update("S = i % 2 == 0 ? `even` : `odd`", "Y = i").sortDescending("S");
  const before = engine.stats().usedBytes;
  occupy(2 ** 32 - engine.wasm.kernels.memory.buffer.byteLength - 2 ** 20);
  expect(() => large.update("A = X + 1", "B = X + 2", "C = X + 3")).toThrow(/Out of memory/);
  expect(engine.stats().usedBytes).toBeLessThanOrEqual(before);
  expect(large.tail(1).toRows()).toEqual([{ X: 3_999_999 }]);
  expect(high.sumBy("S").toColumns()).toEqual({ S: ["odd", "even"], Y: [25_000_000, 24_995_000] });
});
