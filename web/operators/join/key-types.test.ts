import { expect, test } from "vitest";
import { compareValues, sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

/** Each is a key's formula, and its value in a row. Longs and doubles meet where the doubles have run out of digits. */
const KEYS = {
  int: ["Key", ({ Key }) => Key],
  short: ["(short) Key", ({ Key }) => Key],
  long: ["Id % 3 == 0 ? (long) Key : N", ({ Id, Key, N }) => (Id % 3 === 0 ? Key : N)],
  double: [
    "Id % 3 == 0 ? Key / 2 : Id % 3 == 1 ? X : N",
    ({ Id, Key, X, N }) => [Key === null ? null : Key / 2, X, N === null ? null : Number(N)][Id % 3],
  ],
};

for (const [leftType, rightType] of [
  ["int", "long"],
  ["long", "short"],
  ["int", "double"],
  ["long", "double"],
  ["double", "long"],
]) {
  const [[leftKey, ofLeft], [rightKey, ofRight]] = [KEYS[leftType], KEYS[rightType]];
  const options = { inputs: 2, largest: 60 };
  const sides = (left, right) => [left.view("Id", `K = ${leftKey}`), right.view("Other = Id", `K = ${rightKey}`)];
  const equalTo = (row, others) => others.filter((other) => compareValues(ofLeft(row), ofRight(other)) === 0);

  property(`lookups match a ${leftType} with a ${rightType} by value`, {
    ...options,
    query: (l, r, { NaturalJoinType }) => {
      const [left, right] = sides(l, r);
      return left
        .naturalJoin(right, "K", "Other", NaturalJoinType.LAST_MATCH)
        .aj(right, "K", "Before = Other")
        .raj(right, "K < K", "After = Other")
        .dropColumns("K");
    },
    model: (left, right) => {
      const sorted = sortRows(
        right.map((row) => ({ ...row, K: ofRight(row) })),
        ["K"],
      );
      return left.map((row) => ({
        Id: row.Id,
        Other: equalTo(row, right).at(-1)?.Id ?? null,
        Before: sorted.findLast(({ K }) => compareValues(K, ofLeft(row)) <= 0)?.Id ?? null,
        After: sorted.find(({ K }) => compareValues(K, ofLeft(row)) > 0)?.Id ?? null,
      }));
    },
  });

  property(`join and whereIn match a ${leftType} with a ${rightType} by value`, {
    ...options,
    query: (l, r) => {
      const [left, right] = sides(l, r);
      return left.whereIn(right, "K").join(right, "K").dropColumns("K");
    },
    model: (left, right) => left.flatMap((row) => equalTo(row, right).map(({ Id }) => ({ Id: row.Id, Other: Id }))),
  });
}

test("a key that both sides fill has a type that holds both, or says that none does", async () => {
  const { newTable, intCol, longCol, doubleCol, fullOuterJoin, multiJoin } = await createRig();
  const ints = newTable(intCol("K", 1, 2), intCol("A", 1, 2));
  const longs = newTable(longCol("K", 2, 2n ** 53n + 1n), intCol("B", 3, 4));
  const expected = { K: [1, 2, 2n ** 53n + 1n], A: [1, 2, null], B: [null, 3, 4] };
  expect(fullOuterJoin(ints, longs, "K").toColumns()).toEqual(expected);
  expect(multiJoin([ints, longs], "K").table().toColumns()).toEqual(expected);
  const doubles = newTable(doubleCol("K", 2, 2.5));
  expect(fullOuterJoin(ints, doubles, "K").toColumns().K).toEqual([1, 2, 2.5]);
  expect(() => fullOuterJoin(longs, doubles, "K")).toThrow("no double holds the long 9007199254740993");
  expect(() => multiJoin([doubles, longs], "K")).toThrow("no double holds the long 9007199254740993");
});

test("a range has bounds of any numeric types", async () => {
  const { newTable, intCol, longCol, doubleCol, AggGroup } = await createRig();
  const big = 2n ** 53n;
  const left = newTable(intCol("K", 1, 1), longCol("From", 1, big + 1n), doubleCol("To", 2.5, 2 ** 53 + 2));
  const right = newTable(longCol("K", 1, 1, 1, 1, 1), longCol("V", 1, 2, big, big + 1n, big + 3n));
  expect(left.rangeJoin(right, ["K", "From <= V <= To"], AggGroup("V")).toColumns().V).toEqual([[1, 2], [big + 1n]]);
});
