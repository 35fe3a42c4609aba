import { expect, test } from "vitest";
import { property } from "../../operators/testing/property.ts";
import { createRig } from "../../operators/testing/rig.ts";

const VARIABLES = {
  some: ["Bolt", null],
  none: [],
  one: "acme",
  numbers: [1, 2.5, 2 ** 32 + 2],
  set: new Set([2]),
  half: 2.5,
  tenth: 0.1,
  start: "2024-01-02T00:00Z",
  many: Array.from({ length: 10_000 }, (_, index) => index + 3),
};

async function createTable() {
  const { newTable } = await createRig(VARIABLES);
  const columns = {
    S: ["acme", "Bolt", "a\\n, b", null],
    I: [1, 2, 3, null],
    L: [9007199254740992n, 9007199254740993n, -1n, null],
    F: [0.1, -0, Number.NaN, null],
    C: ["a", "b", "c", null],
    B: [true, false, true, null],
    T: ["2024-01-01T00:00Z", "2024-01-02T00:00Z", "2024-01-03T00:00Z", null],
    P: ["PT24H", "PT1H", "PT2H", null],
  };
  const types = { I: "int", F: "float", C: "char", T: "Instant", P: "Duration" };
  return newTable(columns, { types }).update("Row = i");
}

test.each([
  ["S in `acme`, \"Bolt\", 'x'", [0, 1]],
  ["S in `a\\n, b`", [2]],
  ["S not in `acme`", [1, 2, 3]],
  ["S NOT IN null", [0, 1, 2]],
  ["S icase in `BOLT`, one", [0, 1]],
  ["S ICase not in `BOLT`", [0, 2, 3]],
  ["S in some", [1, 3]],
  ["S in none", []],
  ["I icase in 1,3", [0, 2]],
  ["I in numbers", [0]],
  ["I in set, NULL_INT", [1, 3]],
  ["I not in many", [0, 1, 3]],
  ["L in 9007199254740993, -1", [1, 2]],
  ["F in 0.1, 0", [0, 1]],
  ["F in NaN", [2]],
  ["F not in 0.1", [1, 2, 3]],
  ["C in 'a', `c`", [0, 2]],
  ["B in false, null", [1, 3]],
  ["T in '2024-01-01T00:00 UTC', start", [0, 1]],
  ["S includes `cm`, `ol`", [0, 1]],
  ["S includes all `a`, `b`", [2]],
  ["S icase includes any `B`", [1, 2]],
  ["S not includes `a`", [1]],
  ["S includes one", [0]],
  ["F == 0.1", [0]],
  ["0.1 >= F", [0, 1, 3]],
  ["F == tenth", [0]],
  ["F == 0.1 && true", []],
  ["I >= half", [2]],
  ["I >= 2.5", [2]],
  ["I == numbers", [0]],
  ["some != S", [0, 2]],
  ["C = `b`", [1]],
  ["T > start", [2]],
  ["P == 'P1D'", [0]],
  ["B", [0, 2]],
])("%s keeps the rows %j", async (filter, rows) => {
  expect((await createTable()).where(filter).toColumns().Row).toEqual(rows);
});

test.each([
  ["I in 5L", "5L is neither a variable nor a literal of type int.", 5],
  ["I in 1, 2.5", "2.5 is neither a variable nor a literal of type int.", 8],
  ["I in Row", 'A match filter cannot list the column "Row". Compare with == instead.', 5],
  ["I in 1 + 1", 'Expected a comma, && or ||, but found "+".', 7],
  ["I + 1 in 1, 2", "Here, use in(X, a, b).", 6],
  ["I in (1, 2", 'Expected a comma or ")".', 10],
  ["S not icase in `a`", "Here, use in(X, a, b).", 2],
  ["I in 1,", "Expected a literal or a variable to match.", 7],
  ["I in `1`", 'but got "1".', 5],
  ["S in ACME", 'Unknown variable "ACME". Text goes in backticks: `ACME`.', 5],
  ["s in `a`", 'Unknown column "s". Did you mean "S"?', 0],
  ["I includes `1`", 'includes needs a String column, but "I" is int.', 0],
  ["S includes null", "includes looks for text, and this is none.", 11],
])("%s is refused", async (filter, problem, offset) => {
  const table = await createTable();
  expect(() => table.where(filter)).toThrow(`${problem}\n  ${filter}\n  ${" ".repeat(offset)}^`);
});

test("a match filter copies its list", async () => {
  const list = ["a"];
  const { inputTable, tick } = await createRig({ list });
  const source = inputTable({ S: "String" });
  const result = source.where("S in list");
  list[0] = "b";
  source.add({ S: ["a", "b"] });
  await tick();
  expect(result.toColumns().S).toEqual(["a"]);
});

property("match filters", {
  largest: 150,
  query: (t) => t.where("Sym not in `s1`, `s2`, `ab`", "Key not in 0, null", "Sym icase includes `b`, `S`"),
  model: (rows) => rows.filter(({ Sym, Key }) => !["s1", "s2", "ab"].includes(Sym) && Key && /b|s/i.test(Sym ?? "")),
});
