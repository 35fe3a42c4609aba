import { expect, test } from "vitest";
import { compareValues, groupRows, keyOf, sortRows } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";

const CASES = [
  ["aj", ["Sym"], "X", ">=", (order) => order >= 0],
  ["aj", [], "Key", ">", (order) => order > 0],
  ["raj", ["Key"], "Sym", "<=", (order) => order <= 0],
  ["raj", ["Sym"], "N", "<", (order) => order < 0],
];

for (const [method, keys, stamp, operator, holds] of CASES) {
  property(`${method} by (${keys}) on ${stamp} ${operator}`, {
    inputs: 2,
    query: (a, b) => a[method](b, [...keys, `${stamp} ${operator} ${stamp}`], "RId = Id, RX = X"),
    model: (left, right) => {
      const groups = groupRows(sortRows(right, [stamp]), keys);
      return left.map((row) => {
        const fits = (other) => holds(compareValues(row[stamp], other[stamp]));
        const match = (groups.get(keyOf(row, keys)) ?? [])[method === "aj" ? "findLast" : "find"](fits);
        return { ...row, RId: match?.Id ?? null, RX: match?.X ?? null };
      });
    },
    largest: keys[0] === "Key" ? 4000 : 500,
  });
}

test("the right's matched columns come first if the left lacks their names", async () => {
  const { newTable } = await createRig();
  const left = newTable([{ K: "a", T: 5 }]);
  const right = newTable([{ V: 1, R: 4, RK: "a", T: 3 }]);
  const namesOf = (...args) =>
    left
      .aj(right, ...args)
      .columns.map((column) => column.name)
      .join(" ");
  expect(namesOf("K = RK, T >= R")).toBe("K T RK R V");
  expect(namesOf("K = RK, T >= R", "V")).toBe("K T RK R V");
  expect(namesOf("T >= R", "V, New = R")).toBe("K T New V");
  expect(namesOf("T")).toBe("K T V R RK");
  expect(left.aj(right, "T", "RightT = T").toRows()).toEqual([{ K: "a", T: 5, RightT: 3 }]);
  for (const match of ["T = R", "T <= R", "T < R", ""]) expect(() => left.aj(right, match)).toThrow(/last match of aj/);
  expect(() => left.raj(right, "T >= R")).toThrow(/last match of raj/);
  expect(() => left.aj(right, "T >= R, T")).toThrow(/Expected "Name" or "Left = Right"/);
});
