import { expect, test } from "vitest";
import { groupRows, keyOf, keyValues } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

function model(keys, kind) {
  const pair = (left, right) => ({
    ...(left ?? { Id: null, Sym: null, Key: null, X: null, N: null, ...keyValues(right, keys) }),
    RId: right?.Id ?? null,
    RX: right?.X ?? null,
  });
  return (left, right) => {
    const [lefts, rights] = [groupRows(left, keys), groupRows(right, keys)];
    const paired = left.flatMap((row) =>
      (rights.get(keyOf(row, keys)) ?? (kind === "inner" ? [] : [null])).map((other) => pair(row, other)),
    );
    const lonely = kind === "full" ? right.filter((row) => !lefts.has(keyOf(row, keys))) : [];
    return [...paired, ...lonely.map((row) => pair(null, row))];
  };
}

const ADDS = "RId = Id, RX = X";

property("join", { inputs: 2, query: (a, b) => a.join(b, "Key", ADDS), model: model(["Key"], "inner"), largest: 400 });
property("the cross join", {
  inputs: 2,
  query: (a, b) => a.join(b.tail(3), "", ADDS, 10),
  model: (left, right) => model([], "inner")(left, right.slice(-3)),
  largest: 1000,
});
property("leftOuterJoin", {
  inputs: 2,
  query: (a, b, { OuterJoinTools }) => OuterJoinTools.leftOuterJoin(a, b, ["Key", "Sym"], ["RId = Id", "RX = X"]),
  model: model(["Key", "Sym"], "left"),
  largest: 1000,
});
property("fullOuterJoin", {
  inputs: 2,
  query: (a, b, { fullOuterJoin }) => fullOuterJoin(a, b, "Key, Sym", ADDS),
  model: model(["Key", "Sym"], "full"),
  largest: 1000,
});

test("in a right-only row, a key with another name is null", async () => {
  const { newTable, fullOuterJoin } = await createRig();
  const joined = fullOuterJoin(newTable([{ A: 1, B: 1 }]), newTable([{ A: 2, C: 2 }]), "A, B = C");
  expect(joined.toColumns()).toEqual({ A: [1, 2], B: [1, null], C: [null, 2] });
});
