import { expect, test } from "vitest";
import { groupModel } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

property("multiJoin", {
  inputs: 2,
  query: (a, b, { MultiJoinFactory, MultiJoinInput }) =>
    MultiJoinFactory.of(
      MultiJoinInput.of(a, "K = Id", "X, Sym"),
      MultiJoinInput.of(b.view("N", "Other = Id"), "K = Other"),
    ).table(),
  createModel: () => {
    const model = groupModel(["K"], (rows) =>
      Object.assign({ X: null, Sym: null, N: null }, ...rows.map(({ values }) => values)),
    );
    return (a, b, facts) =>
      model(
        [
          ...a.map(({ Id, X, Sym }) => ({ K: Id, values: { X, Sym } })),
          ...b.map(({ Id, N }) => ({ K: Id, values: { N } })),
        ],
        facts,
      );
  },
});

test("shared keys, and the refusals", async () => {
  const { newTable, multiJoin, MultiJoinFactory } = await createRig();
  const [a, b] = [newTable({ K: [1, 2], L: ["x", "y"], A: [1, 2] }), newTable({ B: [3], L: ["z"], K: [1] })];
  const joined = MultiJoinFactory.of("K, L", a, b);
  expect(joined.keyColumns()).toEqual(["K", "L"]);
  expect(joined.table().toColumns()).toEqual({ K: [1, 2, 1], L: ["x", "y", "z"], A: [1, 2, null], B: [null, null, 3] });
  expect(() => multiJoin([a, b], "K")).toThrow('two columns named "L"');
  expect(() => multiJoin([a, b.view("K = `1`")], "K")).toThrow('in input 2 the column "K" is String instead of double');
  expect(() => multiJoin([b, newTable({ K: [7, 7] })], "K")).toThrow(
    "Input 2 has more than one row for the key K = 7.",
  );
});
