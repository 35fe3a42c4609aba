import { expect, test } from "vitest";
import { groupModel, groupRows, sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

function stacked(key, transform) {
  const model = groupModel([key], (rows) => ({ rows }));
  return (rows, facts) => model(rows, facts).flatMap((group) => transform(group.rows));
}

property("partitionBy and merge", {
  query: (t) => t.partitionBy("Key").merge(),
  createModel: () => stacked("Key", (rows) => rows),
  largest: 1000,
});

property("transform", {
  query: (t) =>
    t
      .partitionBy("Sym")
      .transform((part) => part.sort("X").tail(3))
      .merge(),
  createModel: () => stacked("Sym", (rows) => sortRows(rows, ["X"]).slice(-3)),
  largest: 1000,
});

property("a proxy, with a sorted and filtered listing", {
  query: (t) => t.partitionBy("Key").filter("Key != 1").sort("Key").proxy().where("N > 0").head(2).target().merge(),
  model: (rows) =>
    [...groupRows(sortRows(rows, ["Key"]), ["Key"]).values()]
      .filter(([{ Key }]) => Key !== 1)
      .flatMap((group) => group.filter((row) => row.N > 0).slice(0, 2)),
  largest: 300,
});

property("partitionedTransform", {
  inputs: 2,
  query: (a, b) =>
    a
      .partitionBy("Sym")
      .sort("Sym")
      .partitionedTransform(b.partitionBy("Sym"), (own, other) => own.naturalJoin(other.tail(1), "", "RId = Id"))
      .merge(),
  model: (left, right) =>
    sortRows(left, ["Sym"]).flatMap((row) => {
      const match = right.findLast(({ Sym }) => Sym === row.Sym);
      return match === undefined ? [] : [{ ...row, RId: match.Id }];
    }),
  largest: 150,
});

async function createSource(variables) {
  const rig = await createRig(variables);
  return { ...rig, source: rig.inputTable(rig.newTable({ Id: [1, 2, 3], K: ["b", "a", "b"] }), { keyCols: "Id" }) };
}

test("the listing and its constituents follow the keys", async () => {
  const { source, tick } = await createSource();
  const parts = source.partitionBy("K");
  const held = parts.constituentFor("a");
  expect(parts.table().columns).toEqual([
    { name: "K", type: "String" },
    { name: "__CONSTITUENT__", type: "Object" },
  ]);
  expect(parts.keyColumnNames()).toEqual(["K"]);
  expect(parts.constituents().map((table) => table.toColumns().Id)).toEqual([[1, 3], [2]]);
  source.add([{ Id: 2, K: "c" }]);
  await tick();
  expect(parts.keys().toColumns()).toEqual({ K: ["b", "c"] });
  expect([held.size, parts.constituentFor("a"), parts.constituentFor("c").size]).toEqual([0, null, 1]);
  expect(() => parts.constituentFor("a", 1)).toThrow(/Expected 1 key values/);
  expect(String(source.partitionBy({ by: "K", dropKeys: true }).table())).toMatch(/^b +Table$/m);
  expect(source.partitionBy(true, "K").merge().toColumns()).toEqual({ Id: [1, 3, 2] });
});

test("aggregations beside the constituents", async () => {
  const { source, AggCount, AggPartition } = await createSource();
  const listing = source.partitionedAggBy([AggCount("N")], false, null, "K").table();
  expect(listing.toRows().map((row) => [row.K, row.N, row.__CONSTITUENT__.size])).toEqual([
    ["b", 2, 2],
    ["a", 1, 1],
  ]);
  const [row] = source.aggBy([AggPartition("Rows", false), AggCount("N")], "K").toRows();
  expect([Object.keys(row), row.Rows.toColumns()]).toEqual([["K", "Rows", "N"], { Id: [1, 3] }]);
});

test("a proxy keeps the variables of its call for later constituents", async () => {
  const { source, scope, tick } = await createSource({ factor: 2 });
  const merged = source.partitionBy("K").proxy().view("Y = Id * factor").target().merge();
  scope.set("factor", 100);
  source.add([{ Id: 4, K: "new" }]);
  await tick();
  expect(merged.toColumns().Y).toEqual([2, 6, 4, 8]);
});

test("proxies join key by key, and can check that they may", async () => {
  const { source, newTable, tick } = await createSource();
  const parts = source.partitionBy("K");
  const fewer = source.where("K == `b`").partitionBy("K").proxy();
  expect(() => parts.proxy().join(fewer, "Id, K")).toThrow(/different keys/);
  expect(parts.proxy(false).join(fewer, "Id, K").target().merge().size).toBe(2);
  expect(
    parts
      .proxy()
      .naturalJoin(newTable([{ Id: 2, V: 7 }]), "Id")
      .target()
      .merge()
      .toColumns().V,
  ).toEqual([null, null, 7]);

  const keyed = source.update("J = Id % 10").partitionBy("K").proxy(true, true);
  const joined = keyed.join(keyed, "J", "Other = Id").target().merge();
  source.add([{ Id: 11, K: "a" }]);
  await tick();
  expect(joined.error.message).toBe("The join key J = 1 is in more than one constituent.");
});

test("a transform that goes wrong fails its own results alone", async () => {
  const { source, tick } = await createSource();
  const parts = source.partitionBy("K");
  expect(() => parts.transform(() => 5)).toThrow(/must return a table/);
  expect(() => parts.transform((table) => (table.size === 0 ? table : table.view("Id")))).toThrow(
    'the column "K" is missing',
  );
  expect(() => parts.filter("__CONSTITUENT__ != null")).toThrow(/Unknown column/);
  expect(() => parts.sort("__CONSTITUENT__")).toThrow(/no order/);
  const failing = parts.transform((table) => table.update("R = 1 % (int) (Id - 9)")).merge();
  const sound = parts.merge();
  source.add([{ Id: 9, K: "a" }]);
  await tick();
  expect(failing.error.message).toMatch(/Division by zero/);
  expect(sound.size).toBe(4);
});
