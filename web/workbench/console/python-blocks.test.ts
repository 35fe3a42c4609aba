import { expect, test } from "vitest";
import { continuationOf } from "./python-blocks.ts";

test.each([
  ["t.size", null],
  ["x = 1\ny = 2", null],
  ['print(":")  # why:', null],
  ['print("open', null],
  ["def f(x):", "    "],
  ["def f(x):\n    if x:", "        "],
  ["def f(x):\n    return x", "    "],
  ["def f(x):\n    return x\n    ", null],
  ["def f(x):\n    return x\nf(1)", null],
  ["@ui.component", ""],
  ["t.update([", "    "],
  ['t.update([\n    "X = 1",', "    "],
  ['t.update([\n    "X = 1"])', null],
  ["oops(\n    ", null],
  ['text = """a\n', ""],
  ["x = 1 + \\", ""],
])("after %j, Enter starts a line with %j", (text, next) => {
  expect(continuationOf(text)).toBe(next);
});
