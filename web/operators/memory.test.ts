import { expect, test } from "vitest";
import * as api from "../api/aggregation/aggregation-functions.ts";
import { mixedAggregations } from "./testing/aggregate-model.ts";
import { expectFlatMemory } from "./testing/blink-history.ts";
import { FEED_TYPES } from "./testing/feed.ts";
import { createRig } from "./testing/rig.ts";

const ROWS_IN_A_CYCLE = 200;
const [aggregations] = mixedAggregations(api);

/**
 * What the soak's few rows and its queries do not reach: trees and pages that split and join, one group that lasts, and
 * a blink table's ungroup. The rings differ in length, so keys reach the two sides of a join at different times.
 */
const QUERIES = {
  joins: (a, b, { fullOuterJoin }) => fullOuterJoin(b, a.aj(b, "Sym, Id", "Y = X"), "Sym", "Y"),
  "aggBy without keys": (a) => a.aggBy([...aggregations, api.AggDistinct("AllSyms = Sym")]),
  "lazyUpdate, sort and merge": (a, b, { merge }) => merge(a.sort("Sym"), b.reverse()).lazyUpdate("Long = Sym + `!`"),
  "a blink table": (_, __, { blink }) => blink.update("Parts = Sym.split(` `)").ungroup().lastBy(),
};

test.each(Object.entries(QUERIES))("%s: memory stays flat while ever new keys pass through", async (name, query) => {
  const rig = await createRig();
  const { table: blink, publisher } = rig.tablePublisher(name, FEED_TYPES);
  const result = query(rig.ringTable(blink, 700), rig.ringTable(blink, 300), { ...rig, blink });
  const rowOf = (Id) => ({ Id, Sym: `key ${Id >> 1}`, Key: Id >> 3, X: Id % 9 ? Id / 7 : Number.NaN, N: Id });
  const step = (cycle) =>
    publisher.add(Array.from({ length: ROWS_IN_A_CYCLE }, (_, row) => rowOf(cycle * ROWS_IN_A_CYCLE + row)));
  await expectFlatMemory(rig, step, 45);
  expect(result.size).toBeGreaterThan(0);
});

test("an operation that fails halfway leaves neither a table nor memory behind", async () => {
  const rig = await createRig();
  const rows = rig.emptyTable(10_000).update("Id = i", "K = `k` + i % 9999", "V = new int[]{1}", "W = new int[]{1, 2}");
  const t = rig.inputTable(rows, { keyCols: "Id" });
  const failing = [
    () => t.naturalJoin(t, "K", "Other = Id"),
    () => rig.multiJoin(t, "K"),
    () => t.ungroup(),
    () => t.selectDistinct("R = 1 % (Id - 9000)"),
    () => t.aggBy([rig.AggMed("Id"), rig.AggPartition("Rows"), rig.AggFormula("R = 1 % (Id[0] - 9000)")], "K"),
    () => t.updateBy(rig.CumCountWhere("N", "1 % (Id - 9000) > 0"), "K"),
  ];
  const failAll = () => {
    for (const operation of failing) expect(operation).toThrow(/more than one row|differ in length|by zero/);
    return rig.engine.stats();
  };
  // The pool's tables keep the size that the first round gave them.
  const first = failAll();
  expect(failAll()).toEqual({ ...first, nodes: 1 });
});
