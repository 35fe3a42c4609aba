import { expect, test } from "vitest";
import { readCells } from "../../models/grid/viewport.ts";
import { renumber } from "../../operators/row-keys/renumber.ts";
import { expectRows, forEachHistory, property } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { validate } from "../../operators/testing/validator.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { derive } from "../table/table-handle.ts";

property("renumber", { query: (t) => derive(t, renumber), model: (rows) => rows });

test("flatten keeps the rows, and a column source then reads them by position", () =>
  forEachHistory("flatten", {}, ({ feeds: [feed], random }) => {
    const flat = feed.table.flatten();
    const source = flat.updateView("Copy = Id").getColumnSource("Copy");
    const checkUpdates = validate(flat);
    const keys = feed.isAppendOnly ? flat.view("K = k") : null;
    return (_, place) => {
      const { rows } = feed;
      expectRows(flat.toRows(), rows, place);
      checkUpdates();
      expect(flat.isFlat()).toBe(true);
      for (const key of [-1, 0, random.below(rows.length + 1), rows.length - 1, rows.length]) {
        expect(source.get(key), place).toBe(rows[key]?.Id ?? null);
      }
      if (keys) expect(keys.toColumns().K, place).toEqual(rows.map((_, position) => position));
    };
  }));

test.each([false, true])("a data index lists each key's rows (flattened: %s)", (isFlattened) =>
  forEachHistory(`index ${isFlattened}`, { largest: 600 }, ({ rig, feeds: [feed] }) => {
    const table = isFlattened ? feed.table.flatten() : feed.table;
    const index = rig.DataIndexer.getOrCreateDataIndex(table, "Key").table();
    const [ids, checkUpdates] = [table.getColumnSource("Id"), validate(index)];
    const order = table.countBy("N", "Key");
    return (cycle, place) => {
      const { rows } = feed;
      const actual = index.toRows().map(({ Key, dh_row_set }) => [Key, dh_row_set.map((key) => ids.get(key))]);
      const keys = [...new Set(rows.map(({ Key }) => Key))];
      const expected = keys.map((key) => [key, rows.filter(({ Key }) => Key === key).map(({ Id }) => Id)]);
      expect(new Map(actual), place).toEqual(new Map(expected));
      if (cycle === 0 || !isFlattened) expect(index.toColumns().Key, place).toEqual(order.toColumns().Key);
      checkUpdates();
    };
  }),
);

flatWork("flatten", { query: (t) => t.sort("X").flatten() });
flatWork("flatten of a filter that appends", { query: (t) => t.where("Id % 2 == 0").flatten(), appendOnly: true });
flatWork("a data index", { query: (t, { DataIndexer }) => DataIndexer.getOrCreateDataIndex(t, "Sym").table() });

test("which tables are flat", async () => {
  const { emptyTable, newTable, timeTable, inputTable } = await createRig();
  const [ticking, some] = [timeTable("PT1S"), emptyTable(4).where("i > 0")];
  const flat = [emptyTable(0), newTable({ X: [1] }), ticking.update("X = i"), inputTable({ X: "int" })];
  const keyed = inputTable({ X: "int" }, { keyCols: "X" });
  const others = [some, ticking.where("true"), ticking.reverse(), timeTable("PT1S", { blinkTable: true }), keyed];
  expect(flat.map((table) => [table.isFlat(), table.flatten() === table])).toEqual(flat.map(() => [true, true]));
  expect(others.map((table) => [table.isFlat(), table.flatten().isFlat()])).toEqual(others.map(() => [false, true]));
  expect(() => ticking.reverse().flatten().update("K = k")).toThrow("rows can move");
});

test("a flattened blink table counts from 0 in each cycle", async () => {
  const { tablePublisher, tick } = await createRig();
  const { table, publisher } = tablePublisher("P", { X: "int" });
  const flat = table.where("X > 0").flatten().update("K = k");
  const checkUpdates = validate(flat);
  for (const X of [[0, 1, 2], [3, 0, 4, 5], [], [6]]) {
    publisher.add({ X });
    await tick();
    expect(flat.toRows()).toEqual(X.filter(Boolean).map((X, K) => ({ X, K })));
    checkUpdates();
  }
  expect(flat.isBlink()).toBe(true);
});

test("a column source goes by the keys that formulas see, and has null constants", async () => {
  const rig = await createRig();
  const base = rig.emptyTable(5).update("X = i == 4 ? NULL_INT : i", "L = (long) X", "D = X / 2", "C = (char) X");
  for (const table of [base.where("X != 1"), base.sortDescending("X")]) {
    for (const { K, X } of table.update("K = k").toRows()) expect(table.getColumnSource("X").get(K)).toBe(X);
  }
  const source = (name) => base.where("X != 1").getColumnSource(name);
  expect([1, 2n, 4, 2 ** 40].map((key) => source("X").getInt(key))).toEqual([
    rig.NULL_INT,
    2,
    rig.NULL_INT,
    rig.NULL_INT,
  ]);
  expect([source("L").getLong(4), source("D").getDouble(4), source("C").getChar(4)]).toEqual([
    rig.NULL_LONG,
    rig.NULL_DOUBLE,
    rig.NULL_CHAR,
  ]);
  expect(() => source("D").getInt(0)).toThrow('"D" is double, not int');
  expect(() => source("X").get("0")).toThrow("A row key must be a whole number");
  expect(() => source("Y")).toThrow('Unknown column "Y"');
});

test("an index is found by its set of keys, and prints its rows as ranges", async () => {
  const { emptyTable, DataIndexer, timeTable } = await createRig();
  const table = emptyTable(5000).update("A = i < 3 || i == 7", "B = 1");
  expect([DataIndexer.hasDataIndex(table, "A", "B"), DataIndexer.getDataIndex(table, "A", "B")]).toEqual([false, null]);
  const index = DataIndexer.getOrCreateDataIndex(table, "A", "B");
  expect(DataIndexer.getDataIndex(table, ["B", "A"])).toBe(index);
  expect(DataIndexer.getOrCreateDataIndex(table, "B", "A").keyColumnNames()).toEqual(["A", "B"]);
  expect(DataIndexer.hasDataIndex(table, "A")).toBe(false);
  expect(String(index.table())).toMatch(/\{0-2,7\}\n.*\{3-6,8-4999\}/);
  expect(readCells(index.table(), 0, 1, ["dh_row_set"])[0].texts).toEqual(["{0-2,7}"]);
  expect(index.table().view("N = len(dh_row_set)").toColumns().N).toEqual([4, 4996]);
  expect(index.table().head(1).ungroup().toColumns().dh_row_set).toEqual([0, 1, 2, 7]);
  expect(await index.table().head(1).toCsv()).toContain("7");
  expect(() => DataIndexer.getOrCreateDataIndex(table)).toThrow("at least one key");
  expect(() => DataIndexer.hasDataIndex(table, "Z")).toThrow('Unknown column "Z"');
  const blink = timeTable("PT1S", { blinkTable: true });
  expect(() => DataIndexer.getOrCreateDataIndex(blink, "Timestamp")).toThrow("A data index does not work on a blink");
});

test("an index goes with its liveness scope", async () => {
  const { timeTable, DataIndexer, livenessScope, engine } = await createRig();
  const table = timeTable("PT1S");
  livenessScope(() => void DataIndexer.getOrCreateDataIndex(table, "Timestamp"));
  expect([DataIndexer.hasDataIndex(table, "Timestamp"), engine.stats().nodes]).toEqual([false, 1]);
  const index = DataIndexer.getOrCreateDataIndex(table, "Timestamp");
  livenessScope(() => void DataIndexer.getDataIndex(table, "Timestamp"));
  expect(index.table().size).toBe(table.size);
});
