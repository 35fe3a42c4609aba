// A static table takes other paths than one that ticks, and must get the same answers.

import { expect, test } from "vitest";
import { mixedAggregations, valuesOf } from "./testing/aggregate-model.ts";
import * as exact from "./testing/exact.ts";
import { FEED_TYPES } from "./testing/feed.ts";
import { groupRows } from "./testing/model.ts";
import { createCheckableRig, expectRows } from "./testing/property.ts";
import { createRandom } from "./testing/random.ts";

/** Around the longest run that is scanned, the first table of hashes that fills, and a batch. */
const GROUP_SIZES = [1, 2, 8, 9, 2047, 2049, 4500];
const ODD = [null, 0, -0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];

/** Groups in runs, so that some batches are of one group, and then short ones that are mixed and full of odd values. */
function createRows() {
  const { below, pick, chance } = createRandom(7);
  const long = GROUP_SIZES.toReversed().flatMap((size) =>
    Array.from({ length: size }, (_, row) => ({ Key: size, X: row === 3 ? null : (row * 7919) % 4001, N: below(9) })),
  );
  const short = Array.from({ length: 400 }, () => ({
    Key: chance(0.02) ? null : -below(150),
    X: chance(0.05) ? Number.NaN : pick(ODD),
    N: pick([null, null, 1, 2n ** 63n - 1n, 1n - 2n ** 63n]),
  }));
  return [...long, ...short].map((row, Id) => ({ Id, Sym: chance(0.05) ? null : `s${below(3000)}`, ...row }));
}

const ROWS = createRows();
const onePass = (api) => [
  ...[api.AggMin, api.AggMax, api.AggAvg, api.AggSum].map((make, at) =>
    make(`X${at} = X`, `N${at} = N`, `I${at} = Id`),
  ),
  api.AggVar("Var = X"),
  api.AggCount("Count"),
];
const few = (t) => t.where("Id % 97 == 0").view("Sym", "Key", "Other = Id");

const QUERIES = {
  "every aggregation": (t, api) => t.aggBy(mixedAggregations(api)[0], "Key"),
  "every aggregation of a sorted table": (t, api) => t.sortDescending("Sym").aggBy(mixedAggregations(api)[0], "Key"),
  "aggregations in one pass": (t, api) => t.aggBy(onePass(api), "Key"),
  "aggregations in one pass with no keys": (t, api) => t.where("Key > 0").aggBy(onePass(api)),
  "aggregations of a sorted table in any order": (t, api) =>
    t.sort("Sym").aggBy([api.AggMed("X"), api.AggDistinct(true, "Xs = X"), api.AggMax("N")], "Key"),
  "initial groups": (t, api) => {
    const initial = api.newTable([{ Key: 77 }, { Key: 9 }], { types: { Key: "int" } });
    return t.aggBy([...onePass(api), api.AggMed("M = Id"), api.AggUnique("U = Id")], true, initial, "Key");
  },
  "packed keys": (t) => t.update("Low = Id % 3", "Tag = `t` + Id % 2").lastBy("Sym", "Low", "Tag", "Key"),
  "elements of vectors": (t) =>
    t.groupBy("Key").view("Size = len(X)", "A = X[0]", "B = Sym[8]", "C = N[-1]", "Low = min(X)", "Sum = sum(Id)"),
  ungroup: (t) => t.groupBy("Key").ungroup(),
  "headBy and tailBy": (t) => t.headBy(2048, "Key").tailBy(9, "Key"),
  "a join of a few rows with many": (t) => few(t).join(t, "Sym", "Id"),
  "a join with more pairs than wait at once": (t) =>
    t.where("Key == 2049").head(33).view("Key", "Other = Id").join(t, "Key", "Id").where("(Id + Other) % 61 == 0"),
  "a left join with lone partners": (t, api) => api.leftOuterJoin(t.view("Id"), few(t), "Id = Other", "Sym"),
  "a full join": (t, api) => api.fullOuterJoin(few(t), t.tail(3000), "Sym", "Id"),
  "lookups of a few rows in many": (t, api) =>
    few(t).naturalJoin(t, "Sym", "Id", api.NaturalJoinType.LAST_MATCH).aj(t, "Key, Other > Id", "X"),
  "whereIn and whereNotIn": (t) => t.whereNotIn(few(t), "Sym").whereIn(t.tail(30), "X", "N"),
};

test.each(Object.entries(QUERIES))("%s: a static table gives what a ticking one does", async (name, query) => {
  const rig = await createCheckableRig();
  const table = rig.newTable(ROWS, { types: FEED_TYPES });
  const [actual, expected] = [table, rig.inputTable(table, { keyCols: "Id" })].map((source) => query(source, rig));
  rig.engine.stats();
  expect([actual.isRefreshing(), expected.isRefreshing()]).toEqual([false, true]);
  expect(actual.size).toBeGreaterThan(0);
  expectRows(actual.toRows(), expected.toRows(), name);
});

test.each([
  ["byte", 127],
  ["short", 32_767],
  ["int", 2 ** 31 - 1],
  ["float", 2 ** 20],
])("the mean of a %s column is exact when it comes from the column's sum", async (type, largest) => {
  const { newTable, AggAvg, AggSum } = await createCheckableRig();
  const { below, chance } = createRandom(largest);
  const rows = ROWS.map(({ Key }) => ({ Key, V: chance(0.2) ? null : largest - below(2 * largest) }));
  const table = newTable(rows, { types: { Key: "int", V: type } });
  const expected = Array.from(groupRows(rows, ["Key"]).values(), (group) => {
    const values = valuesOf(group, "V");
    return { Mean: values.length === 0 ? null : exact.mean(values) };
  });
  expectRows(
    table
      .aggBy([AggSum("Sum = V"), AggAvg("Mean = V")], "Key")
      .view("Mean")
      .toRows(),
    expected,
    type,
  );
});

test("a static set of another type filters a ticking table after the set is released", async () => {
  const rig = await createCheckableRig();
  const source = rig.inputTable(rig.emptyTable(3).update("Id = i", "Key = i", "Sym = `a`"), { keyCols: "Id" });
  const scope = new rig.LivenessScope();
  const set = scope.open(() => rig.emptyTable(500).update("Key = 2L * i", "Sym = `k` + i"));
  const results = [source.whereIn(set, "Key"), source.whereIn(set, "Sym"), source.whereIn(set, "Sym", "Key")];
  scope.release();
  rig.engine.stats();
  source.add([
    { Id: 0, Key: 1, Sym: "other" },
    { Id: 1, Key: 800, Sym: "k400" },
  ]);
  await rig.tick();
  expect(results.map((table) => table.toRows().map(({ Id }) => Id))).toEqual([[1, 2], [1], [1]]);
});
