import { expect, test } from "vitest";
import * as exact from "../testing/exact.ts";
import { isClose, property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";
import { greater, lesser, running, soFar, updateByModel } from "../testing/update-by-model.ts";

const minusLongs = (a, b) => exact.asLong(BigInt(a) - BigInt(b));

const differenceOf =
  (name, first, minus = (a, b) => a - b) =>
  (rows) =>
    rows.map(({ [name]: value }, index) => {
      const previous = rows[index - 1]?.[name] ?? null;
      return value === null ? null : previous === null ? first(value) : minus(value, previous);
    });

const OUTPUTS = {
  MinX: running("X", (least, x) => (Number.isNaN(x) ? least : Math.min(least, x))),
  MinSym: running("Sym", lesser),
  MaxN: running("N", greater),
  MaxSym: running("Sym", greater),
  Large: (rows) => {
    let count = 0;
    return rows.map(({ X, N }) => (N > 0 && X > 10 ? ++count : count));
  },
  N: running("N", (_, n) => n),
  FillSym: running("Sym", (_, sym) => sym),
  DeltaX: differenceOf("X", () => null),
  DeltaN: differenceOf("N", (n) => n, minusLongs),
  DeltaKey: differenceOf("Key", () => 0),
};

for (const keys of [[], ["Sym"], ["Key", "Sym"]]) {
  property(`the cumulative operations by [${keys}]`, {
    query: (t, { CumMin, CumMax, CumCountWhere, Fill, Delta, DeltaControl }) =>
      t.updateBy(
        [
          CumMin("MinX = X", "MinSym = Sym"),
          CumMax(["MaxN = N", "MaxSym = Sym"]),
          CumCountWhere("Large", "N > 0", "X > 10 && !isNaN(X)"),
          Fill("N", "FillSym = Sym"),
          Delta("DeltaX = X"),
          Delta(DeltaControl.VALUE_DOMINATES, "DeltaN = N"),
          Delta(DeltaControl.ZERO_DOMINATES, "DeltaKey = Key"),
        ],
        keys,
      ),
    model: (rows) => updateByModel(rows, keys, OUTPUTS),
    largest: keys.length === 1 ? 2500 : 150,
  });
}

for (const keys of [[], ["Key"]]) {
  property(`each running sum by [${keys}] is the nearest to the exact one`, {
    query: (t, { CumSum }) => t.updateBy(CumSum("SumX = X", "SumN = N"), keys),
    model: (rows) =>
      updateByModel(rows, keys, {
        SumX: soFar("X", exact.sum),
        SumN: running("N", (sum, n) => exact.longSum([sum, n])),
      }),
    largest: keys.length === 1 ? 2500 : 60,
  });

  property(`a running product by [${keys}] leaves the range of doubles only while the exact one does`, {
    query: (t, { CumProd }) => t.updateBy(CumProd("Prod = X"), keys),
    model: (rows) => updateByModel(rows, keys, { Prod: soFar("X", exact.product) }),
    same: isClose,
    largest: keys.length === 1 ? 2500 : 60,
  });
}

test("longs keep every digit, and wrap when they overflow", async () => {
  const { newTable, longCol, CumSum, CumProd } = await createRig();
  const t = newTable(longCol("N", 9007199254740993n, 2, null, 1024)).updateBy([CumSum("S = N"), CumProd("P = N")]);
  expect(t.toColumns().S).toEqual([9007199254740993n, 9007199254740995n, 9007199254740995n, 9007199254742019n]);
  expect(t.toColumns().P).toEqual([9007199254740993n, 18014398509481986n, 18014398509481986n, 2048]);
});

test("CumSum counts trues", async () => {
  const { newTable, booleanCol, CumSum } = await createRig();
  const t = newTable(booleanCol("B", null, false, true, null, true)).updateBy(CumSum("B"));
  expect(t.toColumns()).toEqual({ B: [null, 0, 1, 1, 2] });
});

test("a NaN sticks in CumMin and CumMax only if it comes first, and Fill takes it as a value", async () => {
  const { newTable, doubleCol, CumMin, CumMax, Fill } = await createRig();
  const t = newTable(doubleCol("A", null, NaN, 1, null), doubleCol("B", 2, NaN, null, 3));
  expect(t.updateBy(CumMin()).toColumns()).toEqual({ A: [null, NaN, NaN, NaN], B: [2, 2, 2, 2] });
  expect(t.updateBy(CumMax()).toColumns()).toEqual({ A: [null, NaN, NaN, NaN], B: [2, 2, 2, 3] });
  expect(t.updateBy(Fill()).toColumns()).toEqual({ A: [null, NaN, 1, 1], B: [2, NaN, NaN, 3] });
});

test("Delta looks at the previous row, not the previous value", async () => {
  const { newTable, intCol, Delta, DeltaControl } = await createRig();
  const deltas = (...control) =>
    newTable(intCol("N", 3, 7, null, 9, 10))
      .updateBy(Delta(...control, "N"))
      .toColumns().N;
  expect(deltas()).toEqual([null, 4, null, null, 1]);
  expect(deltas(DeltaControl.NULL_DOMINATES)).toEqual([null, 4, null, null, 1]);
  expect(deltas(DeltaControl.VALUE_DOMINATES)).toEqual([3, 4, null, 9, 1]);
  expect(deltas(DeltaControl.ZERO_DOMINATES)).toEqual([0, 4, null, 0, 1]);
});

test("Instants have a running maximum, and differences in nanoseconds", async () => {
  const { newTable, instantCol, CumMax, Delta } = await createRig();
  const t = newTable(instantCol("T", "2024-01-01T00:00:02Z", "2024-01-01T00:00:01Z"));
  const { Latest, Gap } = t.updateBy([CumMax("Latest = T"), Delta("Gap = T")]).toColumns();
  expect(Latest.map(String)).toEqual(["2024-01-01T00:00:02Z", "2024-01-01T00:00:02Z"]);
  expect(Gap).toEqual([null, -1e9]);
});

test("CumCountWhere takes a Filter, and asks a user's function once for each row", async () => {
  let calls = 0;
  const isOdd = (n) => {
    calls++;
    return n % 2 === 1;
  };
  const { inputTable, CumCountWhere, Filter, tick } = await createRig({ isOdd });
  const source = inputTable({ Id: "int" }, { keyCols: "Id" });
  const t = source.updateBy(CumCountWhere("C", Filter.or("isOdd(Id)", "Id == 4")));
  source.add({ Id: [0, 1, 2, 3, 4] });
  await tick();
  source.delete({ Id: [1] });
  await tick();
  expect(t.toColumns().C).toEqual([0, 0, 1, 2]);
  expect(calls).toBe(5);
});
