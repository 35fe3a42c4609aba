import { expect, test } from "vitest";
import { EMPTY_QUERY } from "../../models/query/table-query.ts";
import { property } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { flatWork } from "../../operators/testing/work.ts";
import { openGrid } from "../../worker/testing/grid-rig.ts";

const factsOf = (parts) => [
  parts.keyColumnNames(),
  parts.uniqueKeys(),
  parts.constituentChangesPermitted(),
  parts.constituentColumnName(),
  parts.constituentDefinition().columns.map(({ name }) => name),
];

property("ofTables", {
  inputs: 2,
  query: (a, b, { PartitionedTableFactory }) =>
    PartitionedTableFactory.ofTables(a, [b, a]).proxy().tail(5).target().merge(),
  model: (a, b) => [a, b, a].flatMap((rows) => rows.slice(-5)),
  largest: 300,
});

const FIXED = { Id: -1, Sym: "z", Key: -9, X: 0, N: 0 };

/** A listing cannot start empty, so it has one more row. */
function listedByKey(t, { merge, newTable, PartitionedTableFactory }) {
  const types = Object.fromEntries(t.columns.map(({ name, type }) => [name, type]));
  const listing = merge(newTable([FIXED], { types }), t)
    .partitionBy("Key")
    .table();
  return PartitionedTableFactory.of(listing.renameColumns("Part = __CONSTITUENT__"));
}

property("a listing that ticks", {
  query: (t, rig) => listedByKey(t, rig).sort("Key").proxy().head(2).target().merge(),
  model: (rows) => {
    const keys = [...new Set(rows.map(({ Key }) => Key))].sort((a, b) => (a ?? -99) - (b ?? -99));
    const groups = keys.map((key) => rows.filter(({ Key }) => Key === key).slice(0, 2));
    return keys[0] === null ? [...groups[0], FIXED, ...groups.slice(1).flat()] : [FIXED, ...groups.flat()];
  },
  largest: 300,
});

flatWork("ofTables", { inputs: 2, query: (a, b, api) => api.PartitionedTableFactory.ofTables(a, b).merge() });

test("a partitioned table describes itself", async () => {
  const { newTable, inputTable, PartitionedTableFactory: factory } = await createRig();
  const table = newTable({ K: ["a", "b"], V: [1, 2] });
  const parts = inputTable(table).partitionBy(true, "K");
  expect(factsOf(parts)).toEqual([["K"], true, true, "__CONSTITUENT__", ["V"]]);
  const transformed = table
    .partitionBy("K")
    .filter("true")
    .transform((each) => each.view("W = V"));
  expect(factsOf(transformed)).toEqual([["K"], true, false, "__CONSTITUENT__", ["W"]]);
  expect(factsOf(factory.of(parts.table()))).toEqual([["K"], false, true, "__CONSTITUENT__", ["V"]]);
  expect(factsOf(factory.ofTables(inputTable(table)))).toEqual([[], false, false, "__CONSTITUENT__", ["K", "V"]]);
});

test("a listing may hold a script's tables, and fails on one that does not fit", async () => {
  const { newTable, inputTable, PartitionedTableFactory: factory, tick } = await createRig();
  const [one, two] = [newTable({ V: [1] }), inputTable(newTable({ V: [2] }))];
  const listing = inputTable({ K: "String", T: "Object" }, { keyCols: "K" });
  listing.add([{ K: "a", T: one }]);
  await tick();
  const parts = factory.of(listing);
  const merged = parts.partitionedTransform(parts, (own, other) => own.join(other, "V")).merge();
  expect(factsOf(parts)).toEqual([["K"], false, true, "T", ["V"]]);
  listing.add([{ K: "b", T: two }]);
  await tick();
  two.add({ V: [3] });
  await tick();
  expect([parts.constituentFor("b").size, parts.filter("K == `a`").constituents().length]).toEqual([2, 1]);
  expect(parts.merge().toColumns().V).toEqual([1, 2, 3]);
  expect(merged.toColumns().V).toEqual([1, 2, 3]);
  listing.add([{ K: "a", T: newTable({ W: [1] }) }]);
  await tick();
  expect(parts.table().error.message).toContain('the column "V" is missing');
});

test("the factory names what is wrong, and leaves nothing behind", async () => {
  const { newTable, inputTable, PartitionedTableFactory: factory, engine } = await createRig();
  const table = inputTable({ V: "int" });
  expect(() => factory.ofTables()).toThrow("at least one table");
  expect(() => factory.ofTables(table, 1)).toThrow("Expected a table, but got 1");
  expect(() => factory.ofTables(table, newTable({ V: [1.5] }))).toThrow('"V" is double instead of int');
  expect(() => factory.of(table)).toThrow("The listing is empty");
  expect(() => factory.of(newTable({ V: [1] }))).toThrow("has none");
  expect(() => factory.of(newTable({ A: [table], B: [table] }))).toThrow("has A, B");
  expect(() => factory.of(newTable({ A: [table, null] }))).toThrow('"A" must hold a table in every row, but has null');
  expect(engine.stats().nodes).toBe(1);
});

test("a panel shows all the constituents that share a key", async () => {
  const grid = await openGrid(`_b = inputTable(newTable({ V: [2] }));
    t = PartitionedTableFactory.ofTables(newTable({ V: [1] }), _b);`);
  await grid.send({ type: "query", panel: "t", query: EMPTY_QUERY });
  await grid.run("_b.add({ V: [3] })");
  await grid.advance("PT1S");
  expect(grid.content().cells).toEqual([["1", "2", "3"]]);
  expect(grid.last("partitionKeys").keys.listed).toMatchObject([{ label: "All rows" }]);
});
