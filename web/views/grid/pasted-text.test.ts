import fc from "fast-check";
import { expect, test } from "vitest";
import { linesOf, placeCells } from "./pasted-text.ts";
import { tabSeparated } from "./tab-separated.ts";

test.each([
  [
    "a\tb\r\nc\td\r\n",
    [
      ["a", "b"],
      ["c", "d"],
    ],
  ],
  ["a\rb", [["a"], ["b"]]],
  [
    "a\t\n\tb\n\n",
    [
      ["a", ""],
      ["", "b"],
    ],
  ],
  ["1\r\n\r\n", [["1"], [""]]],
  ['"two\r\nlines"\t"say ""hi"""\t"a\tb"\r\n', [["two\nlines", 'say "hi"', "a\tb"]]],
  ['"5" nails\t"open\t6"', [['"5" nails', "open\t6"]]],
  ['"open\tb', [['"open', "b"]]],
  ["'=1\t'tis", [["=1", "'tis"]]],
])("%j has the cells %j", (text, lines) => {
  expect(linesOf(text, true)).toEqual(lines);
});

test("what is copied is pasted as it was", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a ",\t\n=-'), minLength: 1 });
  const columns = ["A", "B"].map((name) => ({ name, type: "String" }));
  const property = fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
    const cells = columns.map((_, across) => rows.map((row) => row[across]));
    const { text } = tabSeparated(columns, cells, { hasHeader: false, escapesFormulas: true });
    expect(linesOf(text, true)).toEqual(rows);
  });
  fc.assert(property, { seed: 1 });
});

test("a header places the cells, and otherwise their order does", () => {
  const all = ["Sym", "Unit_Price", "Note"].map((name) => ({ name }));
  const place = (text) => placeCells(linesOf(text, true), all.slice(1), all);
  expect(place("unit price\tSYM\n1\tA")).toEqual({ columns: ["Unit_Price", "Sym"], lines: [["1", "A"]], firstLine: 2 });
  expect(place("1\tNote")).toEqual({ columns: ["Unit_Price", "Note"], lines: [["1", "Note"]], firstLine: 1 });
  expect(() => place("1\t2\t3")).toThrow("Each line has 3 cells, but from Unit_Price on there is room for 2.");
  expect(() => place("1\t2\n3")).toThrow("Line 1 has 2 cells, but line 2 has 1.");
  expect([place("sym\nA").firstLine, place("unit price\n1").firstLine, place("note\tx\nA\ty").firstLine]).toEqual([
    1, 2, 1,
  ]);
  expect(() => place("Sym\tPrize\tNote\nA\t1\tx")).toThrow(
    'Line 1 looks like a header, but the table has no column "Prize".',
  );
});
