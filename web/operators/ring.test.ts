import { expect, test } from "vitest";
import { blinkProperty, expectFlatMemory } from "./testing/blink-history.ts";
import { property } from "./testing/property.ts";
import { createRig } from "./testing/rig.ts";
import { flatWork } from "./testing/work.ts";

for (const capacity of [3, 4500]) {
  blinkProperty(`a ring of ${capacity} over a blink table`, {
    query: (t, { ringTable }) => ringTable(t, capacity),
    model: (_, seen) => seen.slice(-capacity),
  });
}

property("a ring over a table that grows", {
  shapes: ["static", "appendOnly", "sparse"],
  largest: 300,
  query: (t, { ringTable }) => ringTable(t, 100),
  model: (rows) => rows.slice(-100),
});

flatWork("a ring", { appendOnly: true, query: (t, { ringTable }) => ringTable(t, t.size) });

test("a ring ignores removals, fails on a modification, and may start empty", async () => {
  const { inputTable, newTable, ringTable, RingTableTools, tick } = await createRig();
  const initial = newTable({ K: [1, 2, 3] });
  const source = inputTable(initial, { keyCols: "K" });
  const rings = [
    ringTable(source, 2),
    ringTable(source, 2, { initialize: false }),
    RingTableTools.of(source, 2, false),
  ];
  source.delete({ K: [3] });
  source.add({ K: [4] });
  await tick();
  expect(rings.map((ring) => ring.toColumns().K)).toEqual([[3, 4], [4], [4]]);
  source.add({ K: [4] });
  await tick();
  expect(rings[0].error.message).toMatch(/rows are modified/);
  expect(() => ringTable(initial, 2, false)).toThrow(/static table needs initialize/);
  expect(() => ringTable(initial, 0)).toThrow(/must be positive/);
});

test("a ring copies only the rows that fit, and stays in flat memory", async () => {
  const rig = await createRig();
  const { memory } = rig.engine.wasm.kernels;
  const before = memory.buffer.byteLength;
  const huge = rig.emptyTable(5_000_000).view("X = ii");
  expect(rig.ringTable(huge, 2).toColumns().X).toEqual([4_999_998, 4_999_999]);
  expect(memory.buffer.byteLength - before).toBeLessThan(20_000_000);

  const { table, publisher } = rig.tablePublisher("P", { S: "String" });
  const ring = rig.ringTable(table, 500);
  await expectFlatMemory(rig, (cycle) =>
    publisher.add({ S: Array.from({ length: 70 }, (_, row) => `${cycle} ${row}`) }),
  );
  expect(ring.size).toBe(500);
});
