import { expect, test } from "vitest";
import { collectGarbage } from "../../operators/testing/collect.ts";
import { createRig } from "../../operators/testing/rig.ts";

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

test("cycles free the strings that are gone, though nothing asks for the statistics", async () => {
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
