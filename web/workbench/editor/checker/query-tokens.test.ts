import { expect, test } from "vitest";
import { assignedName, openCall, queryTokens } from "./query-tokens.ts";

test.each([
  [
    "Größe = (int) abs (X_[i]) * 1.5e3",
    "name symbol symbol keyword symbol function symbol name symbol name symbol symbol symbol number",
  ],
  ["Sym in `A (`, 'b'", "name keyword text symbol text"],
  ['S == \\"a\\" || S == \\`b\\`', "name symbol symbol text symbol symbol name symbol symbol text"],
  ["S == `half typed", "name symbol symbol text"],
])("%s", (text, kinds) => {
  expect(queryTokens(text, 0).map(({ kind }) => kind)).toEqual(kinds.split(" "));
});

test("only an assignment makes a column", () => {
  expect(["X = 1", "X == 1", "X"].map((text) => assignedName(queryTokens(text, 0)))).toEqual([
    "X",
    undefined,
    undefined,
  ]);
});

test.each([
  ["max(1, abs(2), ", { name: "max", argument: 2 }],
  ["max(`,`, (1 + ", { name: "max", argument: 1 }],
  ["max(1, abs(", { name: "abs", argument: 0 }],
  ["Sym.contains(", undefined],
  ["max(1) + ", undefined],
])("the open call of %s", (text, call) => {
  expect(openCall(queryTokens(`${text}9)`, 5), 5 + text.length)).toEqual(call);
});
