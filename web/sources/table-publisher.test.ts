import { expect, test } from "vitest";
import { nodeOf } from "../api/table/table-handle.ts";
import { blinkProperty, expectFlatMemory } from "../operators/testing/blink-history.ts";
import { collectGarbage } from "../operators/testing/collect.ts";
import { createRig } from "../operators/testing/rig.ts";

blinkProperty("a publisher's rows show for one cycle, in call order", { query: (t) => t, model: (rows) => rows });

test("add takes columns by name and ignores the others, and a refused add leaves nothing", async () => {
  const { tablePublisher, emptyTable, tick } = await createRig();
  const { table, publisher } = tablePublisher("P", { X: "int", Y: "String" });
  publisher.add(emptyTable(1).update("Z = 0.5", "Y = `a`", "X = 1"));
  expect(() => publisher.add([{ X: 9 }])).toThrow('"P" cannot take these rows: the column "Y" is missing');
  expect(() => publisher.add(emptyTable(1).update("X = 9L", "Y = `z`"))).toThrow('"X" is long instead of int');
  expect(() => publisher.add({ X: [9, 9], Y: ["z", 9] })).toThrow('Column "Y", row 1');
  publisher.add([{ X: 2, Y: null, "not a name": {} }]);
  expect([table.size, table.isBlink(), publisher.table() === table]).toEqual([0, true, true]);
  await tick();
  expect(table.toColumns()).toEqual({ X: [1, 2], Y: ["a", null] });
  expect(publisher.definition().columns).toEqual(table.columns);
});

test("what onFlush adds shows in the same cycle, after the earlier rows", async () => {
  const { TablePublisher, tick } = await createRig();
  let flushes = 0;
  const publisher = TablePublisher.of("P", { X: "int" }, (own) => own.add({ X: [++flushes] }), null);
  publisher.add({ X: [0] });
  expect(flushes).toBe(0);
  await tick();
  expect(publisher.table().toColumns().X).toEqual([0, 1]);
  await tick();
  expect(publisher.table().toColumns().X).toEqual([2]);
});

test("publishFailure fails the table and its dependents, shuts down once, and mutes later adds", async () => {
  const { tablePublisher, failures, tick } = await createRig();
  const calls = [];
  const options = { onFlush: () => calls.push("flush"), onShutdown: () => calls.push("shutdown") };
  const { table, publisher } = tablePublisher("P", { X: "int" }, options);
  const dependent = table.where("X > 0");
  expect(publisher.isAlive()).toBe(true);
  const error = new Error("gone");
  publisher.publishFailure(error);
  publisher.publishFailure(new Error("again"));
  expect(publisher.isAlive()).toBe(false);
  await tick();
  publisher.add({ X: [1] });
  await tick();
  expect([table.error, dependent.error, failures, calls]).toEqual([error, error, [error], ["shutdown"]]);
});

test("a publisher also shuts down when onFlush throws, or when its table is released", async () => {
  const { tablePublisher, failures, tick } = await createRig();
  const closed = [];
  const onFlush = () => {
    throw new Error("no feed");
  };
  const failing = tablePublisher("A", { X: "int" }, { onFlush, onShutdown: () => closed.push("A") });
  const released = tablePublisher("B", { X: "int" }, { onShutdown: () => closed.push("B") });
  nodeOf(released.table).release();
  released.publisher.add({ X: [1] });
  await tick();
  expect(closed).toEqual(["B", "A"]);
  expect([failing.publisher.isAlive(), released.publisher.isAlive()]).toEqual([false, false]);
  expect(failures.map((error) => error.message)).toEqual(["no feed"]);
  expect(() => tablePublisher("C", { X: "int" }, { onFlush: 1 })).toThrow("onFlush must be a function");
  expect(() => tablePublisher({ X: "int" })).toThrow("Expected the publisher's name");
});

test("a publisher uses its ids and strings again", async () => {
  const rig = await createRig();
  const { table, publisher } = rig.tablePublisher("P", { S: "String" });
  const { rows } = nodeOf(table);
  await expectFlatMemory(rig, (cycle) => {
    if (rows.size > 0) expect(rows.idAt(rows.size - 1)).toBeLessThan(3 * 100);
    publisher.add({ S: Array.from({ length: 1 + ((cycle * 37) % 100) }, (_, row) => `${cycle} ${row}`) });
  });
});

test("a dropped publisher feeds its dependents through onFlush, and shuts down with the last of them", async () => {
  const { tablePublisher, ringTable, engine, tick } = await createRig();
  let shutdowns = 0;
  const options = { onFlush: (publisher) => publisher.add({ X: [1] }), onShutdown: () => shutdowns++ };
  const held = [];
  const build = () => held.push(ringTable(tablePublisher("P", { X: "int" }, options).table, 9));
  const collectAndTick = async () => {
    await collectGarbage();
    await tick();
  };
  build();
  await collectAndTick();
  expect([held[0].size, shutdowns]).toEqual([1, 0]);
  held.pop();
  await collectAndTick();
  expect([engine.stats().nodes, shutdowns]).toEqual([0, 1]);
});
