import { expect, test } from "vitest";
import { groupRows, keyOf } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

function lookUp(keys, choose) {
  return (left, right) => {
    const groups = groupRows(right, keys);
    return left.map((row) => {
      const match = choose(groups.get(keyOf(row, keys)) ?? []);
      return { ...row, RId: match?.Id ?? null, RX: match?.X ?? null, RSym: match?.Sym ?? null };
    });
  };
}

const ADDS = "RId = Id, RX = X, RSym = Sym";

property("naturalJoin", {
  inputs: 2,
  query: (a, b) => a.naturalJoin(b, "Id", ADDS),
  model: lookUp(["Id"], (rows) => rows[0]),
});

property("naturalJoin with the first match", {
  inputs: 2,
  query: (a, b, { NaturalJoinType }) => a.naturalJoin(b, "Key", ADDS, NaturalJoinType.FIRST_MATCH),
  model: lookUp(["Key"], (rows) => rows[0]),
});

property("naturalJoin of a table to itself, with the last match of two keys", {
  query: (t, { NaturalJoinType }) => t.naturalJoin(t, ["Sym", "X"], ADDS, NaturalJoinType.LAST_MATCH),
  model: (rows) => lookUp(["Sym", "X"], (matches) => matches.at(-1))(rows, rows),
});

property("exactJoin to a table's own groups", {
  query: (t) => t.exactJoin(t.lastBy("Key"), "Key", ADDS),
  model: (rows) => lookUp(["Key"], (matches) => matches.at(-1))(rows, rows),
  largest: 1000,
});

for (const [method, keeps] of [
  ["whereIn", true],
  ["whereNotIn", false],
]) {
  property(method, {
    inputs: 2,
    query: (a, b) => a[method](b.renameColumns("Other = Key").where("N > 20"), "Key = Other", "Sym"),
    model: (left, right) => {
      const set = groupRows(
        right.filter((row) => row.N > 20),
        ["Key", "Sym"],
      );
      return left.filter((row) => set.has(keyOf(row, ["Key", "Sym"])) === keeps);
    },
    largest: 1000,
  });
}

test("a duplicate key that arrives later fails the join by name, and its parents go on", async () => {
  const { inputTable, newTable, tick } = await createRig();
  const right = inputTable(newTable({ K: ["K7", "unused", "unused"], V: [1, 2, 3] }));
  const joined = newTable({ K: ["K7", "absent"] }).naturalJoin(right, "K");
  expect(joined.toColumns()).toEqual({ K: ["K7", "absent"], V: [1, null] });
  right.add([{ K: "K7", V: 4 }]);
  await tick();
  expect(joined.error.message).toBe("The right table has more than one row for the key K = K7.");
  expect(right.size).toBe(4);
});

test("the columns to add, and the refusals", async () => {
  const { newTable, NaturalJoinType } = await createRig();
  const left = newTable([{ Id: 1, Day: 2 }]);
  const right = newTable([{ Px: 9, D: 2, Id: 1 }]);
  expect(left.naturalJoin(right, "Id, Day = D").toRows().map(Object.entries)).toEqual([
    [
      ["Id", 1],
      ["Day", 2],
      ["Px", 9],
      ["D", 2],
    ],
  ]);
  expect(left.naturalJoin(right, "", "Px").toRows()).toEqual([{ Id: 1, Day: 2, Px: 9 }]);
  expect(left.naturalJoin(right, { on: ["Id"], joins: ["D"] }).toRows()).toEqual([{ Id: 1, Day: 2, D: 2 }]);
  expect(() => left.naturalJoin(right, "Day = D")).toThrow('two columns named "Id"');
  expect(() => left.update("Id = `1`").naturalJoin(right, "Id")).toThrow(
    '"Id" on the left is String and "Id" on the right is double',
  );
  expect(() => left.naturalJoin(right, "Day")).toThrow('In the right table: Unknown column "Day"');
  expect(() => left.exactJoin(right, "Id = Px", "D")).toThrow("no row for the key Id = 1");
  expect(() => left.naturalJoin(right, "Id = Px", "D", NaturalJoinType.EXACTLY_ONE_MATCH)).toThrow(/no row/);
  expect(() => left.whereIn(right, "Id, Day")).toThrow(/argument of its own/);
});
