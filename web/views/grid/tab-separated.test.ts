import { expect, test } from "vitest";
import { tabSeparated } from "./tab-separated.ts";

const field = (type, text, escapesFormulas = true) =>
  tabSeparated([{ name: "A", type }], [[text]], { hasHeader: false, escapesFormulas }).text;

test.each([
  ["String", "=1+1", "'=1+1"],
  ["String", "-5", "'-5"],
  ["String", "\t=1", '"\'\t=1"'],
  ["String", "a,=1+1", '"a,=1+1"'],
  ["String", 'say "hi"\nthen', '"say ""hi""\nthen"'],
  ["String", "a, b", "a, b"],
  ["String", null, ""],
  ["Object", "@SUM(A1)", "'@SUM(A1)"],
  ["double", "-1.5e-7", "-1.5e-7"],
  ["double", "-1+cmd", "'-1+cmd"],
  ["Duration", "-PT1.5S", "-PT1.5S"],
])("the %s %j is copied as %j", (type, text, expected) => {
  expect(field(type, text)).toBe(expected);
});

test("escaping can be turned off, and covers the header", () => {
  expect(field("String", "=1+1", false)).toBe("=1+1");
  const columns = ["=A", "B"].map((name) => ({ name, type: "int" }));
  const cells = [
    ["1", "2"],
    [null, "4"],
  ];
  expect(tabSeparated(columns, cells, { hasHeader: true, escapesFormulas: true })).toEqual({
    text: "'=A\tB\n1\t\n2\t4",
    escapedCount: 1,
  });
});
