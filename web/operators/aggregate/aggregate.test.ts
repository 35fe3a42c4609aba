import { expect, test } from "vitest";
import * as api from "../../api/aggregation/aggregation-functions.ts";
import { longSumOf, mixedAggregations, valuesOf } from "../testing/aggregate-model.ts";
import { blinkProperty } from "../testing/blink-history.ts";
import { isNearly } from "../testing/exact.ts";
import { groupModel, groupRows, keyOf } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

const [aggregations, summarise] = mixedAggregations(api);

for (const keys of [[], ["Sym"], ["Key"]]) {
  property(`aggBy(${keys}) with every aggregation`, {
    query: (t) => t.aggBy(aggregations, keys),
    createModel: () => groupModel(keys, summarise),
    same: isNearly,
    largest: keys[0] === "Key" ? 1000 : 4000,
  });
}

blinkProperty("aggBy of a blink table covers every row that it has seen", {
  query: (t) => t.aggBy(aggregations, "Sym"),
  model: (_, seen) =>
    Array.from(groupRows(seen, ["Sym"]).values(), (rows) => ({ Sym: rows[0].Sym, ...summarise(rows) })),
  same: isNearly,
  largest: 500,
});

property("preserveEmpty keeps emptied groups in their places", {
  query: (t) => t.aggBy(aggregations, true, null, "Sym"),
  createModel: () => {
    const known = new Map();
    return (rows, { actual }) => {
      const groups = groupRows(rows, ["Sym"]);
      for (const row of actual) if (groups.has(keyOf(row, ["Sym"]))) known.set(keyOf(row, ["Sym"]), row.Sym);
      expect([...groups.keys()].filter((key) => !known.has(key))).toEqual([]);
      return Array.from(known, ([key, Sym]) => ({ Sym, ...summarise(groups.get(key) ?? []) }));
    };
  },
  same: isNearly,
  largest: 300,
});

for (const keys of [["Sym"], ["Key"]]) {
  property(`groupBy(${keys})`, {
    query: (t) => t.view("Sym", "Key", "X").groupBy(keys),
    createModel: () => {
      const other = keys[0] === "Sym" ? "Key" : "Sym";
      return groupModel(keys, (rows) => ({ [other]: rows.map((row) => row[other]), X: rows.map((row) => row.X) }));
    },
    largest: 2000,
  });
}

property("AggFormula sees keys as values and the rest as vectors", {
  query: (t) =>
    t.aggBy(
      [api.AggFormula("A = sum(N) + Key"), api.AggFormula("B", "X[0]"), api.AggFormula("len(each)", "each", "C = Sym")],
      "Key",
    ),
  createModel: () =>
    groupModel(["Key"], (rows) => {
      const sum = longSumOf(valuesOf(rows, "N"));
      return {
        A: sum === null || rows[0].Key === null ? null : longSumOf([sum, rows[0].Key]),
        B: rows[0].X,
        C: rows.length,
      };
    }),
});

property("selectDistinct", {
  query: (t) => t.selectDistinct("Sym", "X"),
  createModel: () => groupModel(["Sym", "X"], () => ({})),
});

property("AggFreeze keeps a group's first value until the group leaves", {
  query: (t) => t.aggBy(api.AggFreeze("N"), "Key"),
  createModel: () => {
    let frozen = new Map();
    const model = groupModel(["Key"], ([row]) => ({ N: frozen.get(row.Key) }));
    return (rows, facts) => {
      const firsts = Array.from(groupRows(rows, ["Key"]).values(), ([row]) => row);
      frozen = new Map(firsts.map(({ Key, N }) => [Key, frozen.has(Key) ? frozen.get(Key) : N]));
      return model(rows, facts);
    };
  },
  largest: 300,
});

async function createSample() {
  const rig = await createRig();
  const types = { K: "String", I: "int", F: "float", B: "byte", W: "int" };
  const sample = rig.newTable(
    { K: ["a", "a", "a", "a"], I: [2, 4, 6, 8], F: [2, 4, 6, 8], B: [2, 4, 6, 8], W: [1, 1, 1, 5] },
    { types },
  );
  return { ...rig, sample };
}

const described = (table) =>
  table.columns.map(({ name, type }, index) => `${type} ${name} ${Object.values(table.toRows()[0])[index]}`).join(", ");

test.each([
  ["absSumBy", "long I 20, float F 20, long B 20"],
  ["avgBy", "double I 5, double F 5, double B 5"],
  ["varBy", `double I ${20 / 3}, double F ${20 / 3}, double B ${20 / 3}`],
  ["stdBy", ["I", "F", "B"].map((name) => `double ${name} ${Math.sqrt(20 / 3)}`).join(", ")],
  ["medianBy", "double I 5, float F 5, byte B 6"],
  ["minBy", "int I 2, float F 2, byte B 2"],
  ["maxBy", "int I 8, float F 8, byte B 8"],
  ["firstBy", "int I 2, float F 2, byte B 2"],
  ["groupBy", "int[] I 2,4,6,8, float[] F 2,4,6,8, byte[] B 2,4,6,8"],
])("%s gives the keys, then the other columns", async (method, expected) => {
  const { sample } = await createSample();
  expect(described(sample.view("I", "K", "F", "B")[method]("K"))).toBe(`String K a, ${expected}`);
});

test("the other forms", async () => {
  const { sample, AggSpec, AggPct, AggMed, AggTDigest, AggUnique, Sentinel } = await createSample();
  expect(described(sample.wsumBy("W", "K"))).toBe("String K a, long I 52, double F 52, long B 52");
  expect(described(sample.view("I", "W").wavgBy("W"))).toBe("double I 6.5");
  expect(described(sample.countBy("N", "K"))).toBe("String K a, long N 4");
  expect(described(sample.aggBy([AggPct(0.5, "I"), AggMed(false, "F"), AggPct(0.5, true, "A = I")]))).toBe(
    "int I 6, float F 6, double A 5",
  );
  expect(described(sample.view("K", "I").aggAllBy(AggSpec.percentile(1), "K"))).toBe("String K a, int I 8");
  expect(described(sample.view("I", "W").aggAllBy(AggSpec.wavg("W")))).toBe("double I 6.5");
  expect(described(sample.view("I").aggAllBy(AggSpec.formula("max(each) - 1")))).toBe("int I 7");
  expect(described(sample.view("S = `s` + W", "K").aggBy(AggUnique(false, Sentinel("many"), "S", "K")))).toBe(
    "String S many, String K a",
  );
  for (const sentinel of ["many", Sentinel("many")]) {
    expect(described(sample.view("S = `s` + W").aggAllBy(AggSpec.unique(false, sentinel)))).toBe("String S many");
  }
  const [{ I: digest }] = sample.aggBy(AggTDigest("I")).toRows();
  expect([digest.length, digest[0], digest[50], digest[100]]).toEqual([101, 2, 6, 8]);
});

test("with no keys an empty table gives no row, or one with preserveEmpty", async () => {
  const { sample, AggSum, AggCount } = await createSample();
  const list = [AggSum("I"), AggCount("N")];
  expect(sample.head(0).aggBy(list).size).toBe(0);
  expect(sample.head(0).aggBy(list, true).toRows()).toEqual([{ I: null, N: 0 }]);
});

test("initial groups take the first places, and show while empty only with preserveEmpty", async () => {
  const { sample, newTable, AggCount, ColumnName } = await createSample();
  const initialGroups = newTable({ W: [7, 5] }, { types: { W: "int" } });
  const counts = (...args) => sample.aggBy(AggCount("N"), ...args).toColumns();
  expect(counts(true, initialGroups, [ColumnName.of("W")])).toEqual({ W: [7, 5, 1], N: [0, 1, 3] });
  expect(counts({ by: "W", initialGroups })).toEqual({ W: [5, 1], N: [1, 3] });
  expect(() => counts(true, newTable({ W: [1] }), "W")).toThrow('"W" is double instead of int');
});

test("a variance is exact for equal values, and survives a large mean and a removed outlier", async () => {
  const { inputTable, newTable, tick } = await createRig();
  const source = inputTable(newTable({ Id: [1, 2, 3, 4], X: [1e18, 0.1, 0.1, 0.1] }), { keyCols: "Id" });
  const std = source.view("X").stdBy();
  source.delete({ Id: [1] });
  await tick();
  expect(std.toRows()).toEqual([{ X: 0 }]);
  expect(
    newTable({ X: [1e12 + 1, 1e12 + 2, 1e12 + 3] })
      .varBy()
      .toRows(),
  ).toEqual([{ X: 1 }]);
  expect(
    newTable({ X: [1e-20, 2e-20, 3e-20] })
      .stdBy()
      .toRows()[0].X * 1e20,
  ).toBeCloseTo(1, 14);
});

test("a long sum wraps, and a mean of longs does not", async () => {
  const { newTable } = await createRig();
  const table = newTable({ X: [2n ** 62n, 2n ** 62n, 2n ** 62n] });
  expect([table.sumBy().toRows(), table.avgBy().toRows()]).toEqual([[{ X: -(2n ** 62n) }], [{ X: 2 ** 62 }]]);
});

test("a row is uncounted by the verdict that it was counted by", async () => {
  const { inputTable, emptyTable, AggCountWhere, tick } = await createRig();
  const rows = emptyTable(200).update("Id = i");
  const source = inputTable(rows, { keyCols: "Id" });
  const counts = source.aggBy(AggCountWhere("N", "randomBool()"), true);
  source.delete(rows);
  await tick();
  expect(counts.toRows()).toEqual([{ N: 0 }]);
});

test("wrong aggregations are refused at the call", async () => {
  const { sample, timeTable, AggSum, AggAvg, AggPct, AggMin, AggGroup, AggFormula, AggPartition } =
    await createSample();
  expect(() => sample.aggBy([])).toThrow(/at least one aggregation/);
  expect(() => AggSum()).toThrow(/at least one column/);
  expect(() => AggPct(1.5, "I")).toThrow(/from 0 to 1/);
  expect(() => sample.aggBy([AggSum("I"), AggAvg("I")])).toThrow('two columns named "I"');
  expect(() => sample.aggBy(AggSum("K = I"), "K")).toThrow('two columns named "K"');
  expect(() => sample.aggBy(AggAvg("Mean = K"))).toThrow('The String column "K" cannot be averaged');
  expect(() => sample.aggBy(AggSum("I, F"))).toThrow(/argument of its own/);
  expect(() => sample.update("P = 'P1M'").aggBy(AggMin("P"))).toThrow(/has no order/);
  const blink = timeTable("PT1S", { blinkTable: true });
  for (const agg of [AggGroup("Timestamp"), AggFormula("N = len(Timestamp)"), AggPartition("Rows")]) {
    expect(() => blink.aggBy(agg)).toThrow(/does not work on a blink table/);
  }
});
